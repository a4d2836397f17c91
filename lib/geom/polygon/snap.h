/* Rings that touch each other, or are meant to. */
#ifndef GMLCONF_GEOM_POLYGON_SNAP_H
#define GMLCONF_GEOM_POLYGON_SNAP_H

#include "base/arena.h"
#include "geom/point.h"

/* By x and y: a vertex within `reach` of an earlier ring's vertex moves onto it, and a side within
 * `reach` of another ring's vertex is led through it. The rings are replaced by ones in `scratch`,
 * which have no point twice in a row; one that would collapse stays. False if nothing changed. */
bool snap_rings(Path *rings, size_t ring_count, double reach, Arena *scratch);

/* Do sides of two rings cross, or run together along a line? `*spot` receives a point of that.
 * The answer is exact: `reach` only widens the search. */
bool rings_overlap(const Path *rings, size_t ring_count, double reach, Point *spot);

#endif
