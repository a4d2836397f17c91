/* Positions as metres from a nearby origin, on the CRS's own axes. Unlike crs_to_cartesian(),
 * it keeps straight lines straight and the third axis upright, in a geographic CRS too. */
#ifndef GMLCONF_GEOM_CRS_LOCAL_AXES_H
#define GMLCONF_GEOM_CRS_LOCAL_AXES_H

#include "geom/crs/crs.h"

typedef struct LocalAxes {
    Point origin, scale;
    Point turn; /* a full turn on the axis of longitude; 0 on the others */
} LocalAxes;

/* An unknown CRS, NULL, is taken to be in metres. */
LocalAxes local_axes_at(const Crs *crs, Point origin);
Point local_point(const LocalAxes *axes, Point position);
Point local_position(const LocalAxes *axes, Point point);

/* The diagonal of the box around points on the local axes. It is infinite if they cannot be judged
 * on it: they span half the globe's longitudes, or are too far apart to compute with. */
double local_span(const LocalAxes *axes, const Point *points, size_t count);

#endif
