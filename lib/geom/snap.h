/* Makes rings that are meant to touch do so exactly. */
#ifndef GMLCONF_GEOM_SNAP_H
#define GMLCONF_GEOM_SNAP_H

#include "base/arena.h"
#include "geom/point.h"

/* By x and y: a vertex within `reach` of an earlier ring's vertex moves onto it, and a side within
 * `reach` of another ring's vertex is led through it. The rings are replaced by ones in `scratch`.
 * False if nothing changed. */
bool snap_rings(Path *rings, size_t ring_count, double reach, Arena *scratch);

#endif
