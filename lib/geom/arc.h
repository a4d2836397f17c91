/* Circular arcs in a Cartesian space of two or three dimensions. */
#ifndef GMLCONF_GEOM_ARC_H
#define GMLCONF_GEOM_ARC_H

#include "geom/point.h"

/* Held by its start and not its centre, so that a nearly straight arc loses no precision. */
typedef struct Arc {
    Point start, end;
    Point tangent, inward; /* unit vectors at the start: along the arc, and toward the centre */
    double radius;
    double sweep; /* in radians, above 0 and at most a full turn */
} Arc;

/* Each is false if the three points are collinear or not distinct. */
bool arc_through(Point start, Point middle, Point end, Arc *arc);
bool circle_through(Point start, Point second, Point third, Arc *circle);

/* The same arc, run from its end. */
Arc arc_reversed(const Arc *arc);
Point arc_centre(const Arc *arc);
/* The point at a fraction of the length; the ends are exact. */
Point arc_point(const Arc *arc, double fraction);
double arc_length(const Arc *arc);
/* How many equal chords stay within `deviation` of the arc; at least 2 and at most `most`. */
size_t arc_chords(const Arc *arc, double deviation, size_t most);

#endif
