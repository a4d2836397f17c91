/* Do the voids of a solid lie in its material? */
#ifndef GMLCONF_GEOM_MESH_VOIDS_H
#define GMLCONF_GEOM_MESH_VOIDS_H

#include "geom/mesh/facets.h"

typedef struct SolidShell {
    uint32_t first_face, face_count;
    double volume; /* signed, and not 0 */
} SolidShell;

typedef enum VoidFault {
    VOID_INSIDE,
    VOID_OUTSIDE,  /* wholly or in part outside the exterior */
    VOID_IN_OTHER, /* wholly or in part in another void */
    VOID_ON_FACE   /* it lies on a face of `other_shell` */
} VoidFault;

typedef struct VoidVerdict {
    VoidFault fault;
    uint32_t other_shell;
    Point spot;
} VoidVerdict;

/* `facets` holds valid shells, the exterior first. Gives a verdict for each, in the arena. */
VoidVerdict *voids_judge(Arena *arena, const Facets *facets, const SolidShell *shells,
                         uint32_t count, Margins margins);

#endif
