/* The quick proof that a ring is simple, which serves for most parcels and walls. */
#ifndef GMLCONF_GEOM_POLYGON_STAR_H
#define GMLCONF_GEOM_POLYGON_STAR_H

#include "geom/point.h"

/* Is some point seen to lie on the same side of every side, with the ring going round it once?
 * It is taken by x and y. The search starts at `guess`; the area is signed. */
bool ring_is_star(Path ring, Point guess, double twice_area);

#endif
