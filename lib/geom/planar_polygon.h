/* Do sound rings make a polygon in the plane of x and y, as ISO 19107 has it? */
#ifndef GMLCONF_GEOM_PLANAR_POLYGON_H
#define GMLCONF_GEOM_PLANAR_POLYGON_H

#include "geom/planar_ring.h"

/* The rings are an exterior, then holes, with their turns. */
Flaw planar_polygon_flaw(const Outline *rings, const int *turns, size_t ring_count, Leeway leeway,
                         Arena *scratch);

#endif
