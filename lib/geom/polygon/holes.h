/* Do sound rings make a polygon in the plane of x and y, as ISO 19107 has it? */
#ifndef GMLCONF_GEOM_POLYGON_HOLES_H
#define GMLCONF_GEOM_POLYGON_HOLES_H

#include "geom/polygon/ring.h"

/* The rings are an exterior, then holes, with their turns. */
Flaw planar_polygon_flaw(const Outline *rings, const int *turns, size_t ring_count, Leeway leeway,
                         Arena *scratch);

#endif
