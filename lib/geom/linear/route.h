/* A directed curve that is measured along: from a distance to a point, and back.
 * Lengths are in metres, or in the units of the coordinates when the CRS is NULL. */
#ifndef GMLCONF_GEOM_LINEAR_ROUTE_H
#define GMLCONF_GEOM_LINEAR_ROUTE_H

#include "base/arena.h"
#include "base/vec.h"
#include "geom/arc.h"
#include "geom/crs/ground.h"

typedef enum Metric {
    METRIC_PLAN,
    METRIC_SLOPE, /* heights included */
    METRIC_COUNT
} Metric;

/* A straight line, a geodesic, or a short part of an arc. It is never of no length. */
typedef struct Leg {
    Point start, end;
    const Arc *arc;               /* in the metres of crs_to_cartesian(), or NULL */
    double arc_from, arc_to;      /* fractions of the arc */
    double reached[METRIC_COUNT]; /* the length of the route up to the leg's end */
} Leg;

typedef struct Route {
    const Crs *crs;
    int dimension;
    const Leg *legs;
    size_t leg_count;    /* at least one */
    double ground_scale; /* see route_ground_scale(); 0 until then */
} Route;

/* Set the first three members, add the parts in order, and finish. */
typedef struct RouteBuilder {
    const Crs *crs;
    int dimension;
    Arena *arena;
    VEC(Leg) legs;
} RouteBuilder;

/* In a geographic CRS a line follows the geodesic. */
void route_add_path(RouteBuilder *builder, Path path);
/* `start` is where the arc starts, in the CRS's own axes. */
void route_add_arc(RouteBuilder *builder, const Arc *arc, Point start);
/* Releases the builder. The route lies in its arena; NULL if it has no finite length above 0. */
Route *route_finish(RouteBuilder *builder);

static inline double route_length(const Route *route, Metric metric)
{
    return route->legs[route->leg_count - 1].reached[metric];
}

/* The metres on the ellipsoid to a metre of a map projection, on average; 1 in other systems. */
double route_ground_scale(Route *route);

typedef struct Spot {
    Point point;
    Point tangent; /* a step of one metre along the route */
} Spot;

Spot leg_spot(const Route *route, size_t index, double fraction);
double leg_distance(const Route *route, size_t leg, double fraction, Metric metric);

/* A distance past an end gives that end. At a vertex, and up to `tolerance` after it, the
 * direction is that of the part before the vertex (ISO 19148, 6.1.1.4.3). */
Spot route_spot(const Route *route, Metric metric, double distance, double tolerance);

typedef struct Foot {
    Spot spot;
    double distance[METRIC_COUNT]; /* from the start */
    double away;                   /* from the point asked about */
    double beyond; /* how far that point lies ahead of the end; negative behind the start; or 0 */
} Foot;

/* Where the route comes nearest to `point`; of equals, the first (ISO 19148, 6.2.9.3).
 * With METRIC_PLAN, heights are ignored. */
Foot route_nearest(const Route *route, Point point, Metric metric);
/* Where the route crosses, in plan, the normal through a spot of another route in the same CRS;
 * of several places, the nearest. False if it does not. */
bool route_crossing(const Route *route, Spot normal, double tolerance, Spot *crossing);

#endif
