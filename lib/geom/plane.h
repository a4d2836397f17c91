/* The planes of rings in space. */
#ifndef GMLCONF_GEOM_PLANE_H
#define GMLCONF_GEOM_PLANE_H

#include "geom/point.h"

typedef struct PlaneFit {
    Point normal;        /* of unit length; either of its two directions */
    double distance;     /* of the vertex that is farthest from the plane */
    size_t ring, vertex; /* which one that is */
} PlaneFit;

/* Each ring ends on its first point. Ordinates are multiplied by those of `scale` first.
 * The fit is by least squares, unless the plane across the first ring's area is within `enough`
 * of every vertex, or is nearer to the farthest one. */
PlaneFit plane_fit(const Path *rings, size_t ring_count, Point scale, double enough);

/* Of a ring with these corners: along its normal, and as long as twice its area. */
Point plane_doubled_area(const Point *corners, size_t count);

/* The axis along which a plane of this normal looks largest: 0, 1 or 2. */
int plane_facing_axis(Point normal);
/* Two unit vectors in the plane, such that first x second = normal. The first is level. */
void plane_axes(Point normal, Point *first, Point *second);

#endif
