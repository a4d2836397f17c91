/* Is a set of faces the boundary of a solid, as ISO 19107 has it? */
#ifndef GMLCONF_GEOM_MESH_SHELL_H
#define GMLCONF_GEOM_MESH_SHELL_H

#include "geom/mesh/facets.h"

/* In the order in which they are looked for: each test relies on those before it. */
typedef enum ShellFault {
    SHELL_VALID,
    SHELL_CROWDED_EDGE, /* `count` faces meet from `from` to `to` */
    SHELL_OPEN,         /* nothing meets `face` from `from` to `to`; see `gap` */
    SHELL_FLIPPED_FACE, /* `face`, one of `count`, faces the other way than the rest */
    SHELL_PINCHED,      /* `face` and `other_face` belong to two fans around `from` */
    SHELL_CUT,          /* `face` passes through `other_face` at `from` */
    SHELL_TOUCH,        /* `face` lies on `other_face` at `from` */
    SHELL_IN_PARTS,     /* `face` is not joined to `other_face` */
    SHELL_FLAT          /* it holds no volume */
} ShellFault;

typedef struct ShellVerdict {
    ShellFault fault;
    uint32_t face, other_face, count;
    Point from, to; /* on the local axes; the same point unless the fault has a length */
    double gap;     /* to the nearest side that might close the opening, or INFINITY */
    double volume;  /* of a valid shell: see facets_volume() */
} ShellVerdict;

/* `sense` is the sign that the volume should have, or 0 if that is not known. It only decides
 * which faces are blamed when they disagree. */
ShellVerdict shell_judge(Arena *scratch, const Facets *facets, Margins margins, int sense);

/* Only whether neighbours agree, for a surface that may be open: SHELL_FLIPPED_FACE, else
 * SHELL_VALID. The volume is 0 unless it is closed. */
ShellVerdict shell_judge_orientation(Arena *scratch, const Facets *facets, Margins margins,
                                     int sense);

#endif
