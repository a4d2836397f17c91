#include "geom/linear/route.h"

/* Legs of arcs are kept this short so that they can be searched as if they were straight. */
#define LEGS_PER_TURN 32
#define SCALE_SAMPLES 64

static Point flattened(int dimension, Point point)
{
    return dimension > 2 ? point : point_in_plan(point);
}

static void add_leg(RouteBuilder *builder, Leg leg, double plan, double slope)
{
    if (slope == 0)
        return;
    const Leg *last = builder->legs.count ? &vec_last(&builder->legs) : NULL;
    leg.reached[METRIC_PLAN] = plan + (last ? last->reached[METRIC_PLAN] : 0);
    leg.reached[METRIC_SLOPE] = slope + (last ? last->reached[METRIC_SLOPE] : 0);
    vec_push(&builder->legs, leg);
}

/* The third axis of a geocentric CRS is no height, so there is no plan. */
static double plan_length(const Crs *crs, Point step)
{
    return crs && crs->facts.kind == CRS_GEOCENTRIC ? point_length(step) : step_in_plan(step);
}

void route_add_path(RouteBuilder *builder, Path path)
{
    for (size_t i = 1; i < path.count; i++) {
        Leg leg = {.start = flattened(builder->dimension, path.points[i - 1]),
                   .end = flattened(builder->dimension, path.points[i])};
        Point step = ground_step(builder->crs, leg.start, leg.end);
        add_leg(builder, leg, plan_length(builder->crs, step), point_length(step));
    }
}

static Point arc_position(const Crs *crs, int dimension, const Arc *arc, double part, Point near)
{
    return flattened(dimension, crs_from_cartesian(crs, arc_point(arc, part), near));
}

void route_add_arc(RouteBuilder *builder, const Arc *arc, Point start)
{
    const Arc *kept = arena_copy(builder->arena, arc, sizeof *arc);
    int count = (int)fmax(1, fmin(ceil(arc->sweep / FULL_TURN * LEGS_PER_TURN), LEGS_PER_TURN));
    double length = arc_length(arc) / count;
    Leg leg = {.end = flattened(builder->dimension, start), .arc = kept};
    for (int i = 1; i <= count; i++) {
        leg.start = leg.end;
        leg.arc_from = leg.arc_to;
        leg.arc_to = (double)i / count;
        leg.end = arc_position(builder->crs, builder->dimension, arc, leg.arc_to, leg.start);
        Point chord = ground_step(builder->crs, leg.start, leg.end);
        double flatness = chord.z == 0 ? 1 : plan_length(builder->crs, chord) / point_length(chord);
        add_leg(builder, leg, length * flatness, length);
    }
}

Route *route_finish(RouteBuilder *builder)
{
    Route *route = NULL;
    size_t count = builder->legs.count;
    if (count > 0 && isfinite(vec_last(&builder->legs).reached[METRIC_SLOPE])) {
        route = arena_new(builder->arena, Route, 1);
        *route =
            (Route){.crs = builder->crs,
                    .dimension = builder->dimension,
                    .legs = arena_copy(builder->arena, builder->legs.items, count * sizeof(Leg)),
                    .leg_count = count};
    }
    vec_free(&builder->legs);
    return route;
}

double route_ground_scale(Route *route)
{
    if (!route->crs || route->crs->facts.kind != CRS_PROJECTED)
        return 1;
    if (route->ground_scale > 0)
        return route->ground_scale;
    const Crs *globe = crs_find("urn:ogc:def:crs:EPSG::4326");
    double length = route_length(route, METRIC_PLAN), on_ground = 0, on_map = 0;
    for (int i = 0; i < SCALE_SAMPLES; i++) {
        Spot spot = route_spot(route, METRIC_PLAN, length * (i + 0.5) / SCALE_SAMPLES, 0);
        Point from = spot.point, to = ground_move(route->crs, from, spot.tangent);
        if (crs_transform(route->crs, globe, &from, NULL) &&
            crs_transform(route->crs, globe, &to, NULL)) {
            on_ground += step_in_plan(ground_step(globe, from, to));
            on_map += step_in_plan(spot.tangent);
        }
    }
    route->ground_scale = on_ground > 0 && on_map > 0 ? on_ground / on_map : 1;
    return route->ground_scale;
}

static Spot arc_spot(const Route *route, const Leg *leg, double fraction)
{
    double span = leg->arc_to - leg->arc_from, part = leg->arc_from + fraction * span;
    Point points[3];
    for (int i = 0; i < 3; i++)
        points[i] = arc_position(route->crs, route->dimension, leg->arc, part + (i - 1) * span / 2,
                                 leg->start);
    /* A chord is parallel to the tangent at the middle of its arc. */
    Point chord = point_sub(ground_step(route->crs, points[1], points[2]),
                            ground_step(route->crs, points[1], points[0]));
    return (Spot){points[1], point_unit(chord)};
}

Spot leg_spot(const Route *route, size_t index, double fraction)
{
    const Leg *leg = &route->legs[index];
    if (leg->arc)
        return arc_spot(route, leg, fraction);
    Point step = ground_step(route->crs, leg->start, leg->end), arriving = step;
    Point point = leg->start;
    if (fraction > 0)
        point = ground_follow(route->crs, leg->start, point_scale(step, fraction), &arriving);
    return (Spot){fraction == 1 ? leg->end : point, point_unit(arriving)};
}

double leg_distance(const Route *route, size_t leg, double fraction, Metric metric)
{
    double before = leg ? route->legs[leg - 1].reached[metric] : 0;
    return before + fraction * (route->legs[leg].reached[metric] - before);
}

/* The first leg that reaches the distance, or the last. */
static size_t leg_reaching(const Route *route, Metric metric, double distance)
{
    size_t low = 0, high = route->leg_count - 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (route->legs[middle].reached[metric] < distance)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Spot route_spot(const Route *route, Metric metric, double distance, double tolerance)
{
    size_t leg = leg_reaching(route, metric, distance);
    double before = leg_distance(route, leg, 0, metric);
    double length = route->legs[leg].reached[metric] - before;
    Spot spot =
        leg_spot(route, leg, length > 0 ? fmax(0, fmin(1, (distance - before) / length)) : 0);
    if (leg > 0 && distance - before <= tolerance)
        spot.tangent = leg_spot(route, leg - 1, 1).tangent;
    return spot;
}
