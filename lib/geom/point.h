/* Points and vectors as plain values. */
#ifndef GMLCONF_GEOM_POINT_H
#define GMLCONF_GEOM_POINT_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define FULL_TURN (2 * M_PI)
#define RADIANS_PER_DEGREE (M_PI / 180)
/* Beyond this, a double is too coarse for a millimetre, and shapes are not judged. */
#define LONGEST_REACH 1e12

/* As read from a document, x, y and z are the CRS's first, second and third axis; z is 0 in 2D. */
typedef struct Point {
    double x, y, z;
} Point;

/* A run of points, which it borrows. A ring repeats its first point at the end. */
typedef struct Path {
    const Point *points;
    size_t count;
} Path;

static inline bool point_equal(Point a, Point b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static inline bool point_equal_in_plan(Point a, Point b)
{
    return a.x == b.x && a.y == b.y;
}

static inline bool point_is_in_reach(Point a)
{
    return fabs(a.x) <= LONGEST_REACH && fabs(a.y) <= LONGEST_REACH && fabs(a.z) <= LONGEST_REACH;
}

static inline Point point_add(Point a, Point b)
{
    return (Point){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Point point_sub(Point a, Point b)
{
    return (Point){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Point point_scale(Point a, double factor)
{
    return (Point){a.x * factor, a.y * factor, a.z * factor};
}

static inline Point point_in_plan(Point a)
{
    return (Point){a.x, a.y, 0};
}

/* These four work ordinate by ordinate. */
static inline Point point_times(Point a, Point b)
{
    return (Point){a.x * b.x, a.y * b.y, a.z * b.z};
}

static inline Point point_over(Point a, Point b)
{
    return (Point){a.x / b.x, a.y / b.y, a.z / b.z};
}

static inline Point point_min(Point a, Point b)
{
    return (Point){a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y, a.z < b.z ? a.z : b.z};
}

static inline Point point_max(Point a, Point b)
{
    return (Point){a.x > b.x ? a.x : b.x, a.y > b.y ? a.y : b.y, a.z > b.z ? a.z : b.z};
}

/* `a` at 0 and `b` at 1. */
static inline Point point_between(Point a, Point b, double fraction)
{
    return point_add(a, point_scale(point_sub(b, a), fraction));
}

static inline double point_dot(Point a, Point b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Point point_cross(Point a, Point b)
{
    return (Point){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double point_length(Point a)
{
    /* The squares overflow long before the length does; hypot() avoids that, but is slow. */
    double squared = point_dot(a, a);
    return squared < INFINITY ? sqrt(squared) : hypot(hypot(a.x, a.y), a.z);
}

static inline double point_distance(Point a, Point b)
{
    return point_length(point_sub(a, b));
}

/* The zero vector stays zero. */
static inline Point point_unit(Point a)
{
    double length = point_length(a);
    return length > 0 ? point_scale(a, 1 / length) : a;
}

/* The fraction, from 0 to 1, at which the side from `a` to `b` comes nearest to `point`. */
static inline double side_nearest(Point a, Point b, Point point)
{
    Point side = point_sub(b, a);
    double along = point_dot(point_sub(point, a), side), squared = point_dot(side, side);
    return along <= 0 ? 0 : along >= squared ? 1 : along / squared;
}

/* From there to `point`. */
static inline Point side_offset(Point a, Point b, Point point)
{
    return point_sub(point_sub(point, a), point_scale(point_sub(b, a), side_nearest(a, b, point)));
}

static inline double side_distance(Point a, Point b, Point point)
{
    return point_length(side_offset(a, b, point));
}

/* Axis 0, 1 or 2. */
static inline double point_ordinate(Point a, int axis)
{
    return axis == 0 ? a.x : axis == 1 ? a.y : a.z;
}

#endif
