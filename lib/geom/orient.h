/* How points lie to lines. */
#ifndef GMLCONF_GEOM_ORIENT_H
#define GMLCONF_GEOM_ORIENT_H

#include "geom/point.h"

#include <float.h>

/* As orientation(), without the quick test in front. */
int orientation_exact(double ax, double ay, double bx, double by, double cx, double cy);

/* By x and y: 1 if `c` is left of the line from `a` to `b`, -1 if right, 0 if on it. Exact unless
 * a product of two ordinates overflows or underflows. */
static inline int orientation(Point a, Point b, Point c)
{
    double left = (b.x - a.x) * (c.y - a.y), right = (b.y - a.y) * (c.x - a.x);
    double rounding = 2 * DBL_EPSILON * (fabs(left) + fabs(right));
    if (fabs(left - right) > rounding)
        return left > right ? 1 : -1;
    return orientation_exact(a.x, a.y, b.x, b.y, c.x, c.y);
}

/* Each side is two points, taken by x and y. Do they cross, away from the ends of both? Exact. */
bool sides_cross(const Point *one, const Point *other);
/* Where two sides that cross or touch do so. */
Point sides_meet_at(const Point *one, const Point *other);

/* Do the three points lie on one line in space as written, although reading their decimal digits
 * may have moved them off it? */
bool points_collinear(Point a, Point b, Point c);

#endif
