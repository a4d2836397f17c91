/* Faces that cut through each other or lie on each other, away from their rims. */
#ifndef GMLCONF_GEOM_MESH_CONTACT_H
#define GMLCONF_GEOM_MESH_CONTACT_H

#include "geom/mesh/plate.h"
#include "geom/mesh/seams.h"

typedef enum ContactKind {
    CONTACT_NONE,
    CONTACT_CUT,  /* `face` passes through `other_face` */
    CONTACT_TOUCH /* a corner or side of `face` lies on `other_face` */
} ContactKind;

typedef struct Contact {
    ContactKind kind;
    uint32_t face, other_face;
    Point spot;
} Contact;

/* Within one closed shell: a cut if there is one, else a touch. */
Contact contact_within(Arena *arena, const Facets *facets, const Seams *seams, Margins margins);
/* Between faces of different shells, which may touch, but not over an area. `index` holds the
 * `extents` of all the `plates`, and each shell's faces have a hub of their own. */
Contact contact_between(Arena *arena, const Plate *plates, const Extent *extents,
                        const BoxIndex *index, Margins margins);

#endif
