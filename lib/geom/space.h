/* Points of a CRS in a Cartesian space of metres, where lengths and angles are true.
 * Every function allows NULL for an unknown CRS, whose units are then taken to be metres. */
#ifndef GMLCONF_GEOM_SPACE_H
#define GMLCONF_GEOM_SPACE_H

#include "geom/crs.h"
#include "geom/point.h"

/* Geocentric for a geographic CRS; otherwise the CRS's own axes, scaled to metres. */
Point space_to_metres(const Crs *crs, Point position);
/* The way back. Of the longitudes that mean the same, it gives the one nearest to `near`'s. */
Point space_from_metres(const Crs *crs, Point metres, Point near);
/* In metres. */
double space_distance(const Crs *crs, Point from, Point to);

#endif
