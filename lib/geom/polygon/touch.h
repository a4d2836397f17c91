/* GEOS compares the boxes of sides, which is quadratic on a long jagged ring. So in a large
 * polygon the points where rings touch are counted and then opened, and the sweep does the rest. */
#ifndef GMLCONF_GEOM_POLYGON_TOUCH_H
#define GMLCONF_GEOM_POLYGON_TOUCH_H

#include "base/arena.h"
#include "geom/polygon/flaw.h"

/* For rings that touch only at vertices of both. Finds a shared side or a split interior, and
 * unless it finds the former, replaces the rings by ones that are apart where they only touched.
 * Sets the kind and the x and y of the spot. */
Flaw planar_open_touches(Path *rings, const int *turns, size_t ring_count, Arena *scratch);

#endif
