/* The plane that fits a set of rings best. */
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

/* The axis along which a plane of this normal looks largest: 0, 1 or 2. */
int plane_facing_axis(Point normal);
/* Two unit vectors in the plane, such that first x second = normal. The first is level. */
void plane_axes(Point normal, Point *first, Point *second);

#endif
