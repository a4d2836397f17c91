/* Which faces of an open or closed surface hang together along edges. */
#ifndef GMLCONF_GEOM_MESH_CONNECTED_H
#define GMLCONF_GEOM_MESH_CONNECTED_H

#include "geom/mesh/facets.h"

/* Joins, in `groups` (see groups.h), faces with sides that run together within the margins; one
 * side may be met by several shorter ones. Returns the first face that is then not in the group
 * of face 0, or 0 if there is none. */
uint32_t first_unjoined_face(Arena *arena, const Facets *facets, Margins margins, uint32_t *groups);

#endif
