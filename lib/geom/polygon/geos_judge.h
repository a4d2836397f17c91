/* GEOS's verdict on a polygon. The library is loaded by the first call. */
#ifndef GMLCONF_GEOM_POLYGON_GEOS_JUDGE_H
#define GMLCONF_GEOM_POLYGON_GEOS_JUDGE_H

#include "geom/polygon/flaw.h"

/* The exterior, then the holes, by x and y; each has four points or more. Sets only the kind and
 * the x and y of the spot. Any contact that is a fault is FLAW_RINGS_CROSS. Thread-safe. */
Flaw geos_polygon_flaw(const Path *rings, size_t ring_count);

#endif
