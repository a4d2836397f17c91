/* Searching a route. The legs from A to B, of length L, come no nearer to a point P than
 * (|PA| + |PB| - L) / 2, so halving the route finds a place without an index. */
#include "geom/linear/route.h"

/* Distances that differ by less count as equal. */
#define HAIR 1e-7
#define ROUNDS 60

typedef struct Search {
    const Route *route;
    Point point;
    Metric metric;
    bool found;
    size_t leg;
    double fraction, away;
    /* For a crossing: the direction across the normal, and by how much an end may miss it. */
    bool crossing;
    Point across;
    double tolerance;
} Search;

static Point in_metric(const Search *search, Point step)
{
    return search->metric == METRIC_SLOPE ? step : point_in_plan(step);
}

static Point step_to(const Search *search, Point to)
{
    return in_metric(search, ground_step(search->route->crs, search->point, to));
}

static void consider(Search *search, size_t leg, double fraction)
{
    double away = point_length(step_to(search, leg_spot(search->route, leg, fraction).point));
    bool equal = search->found && fabs(away - search->away) <= HAIR;
    if (equal ? leg < search->leg : !search->found || away < search->away) {
        search->found = true;
        search->leg = leg;
        search->fraction = fraction;
        search->away = away;
    }
}

/* How far the point lies ahead of a spot. */
static double lead_over(const Search *search, Spot spot)
{
    Point step = ground_step(search->route->crs, spot.point, search->point);
    return point_dot(in_metric(search, step), point_unit(in_metric(search, spot.tangent)));
}

/* Zero at the place sought, and of different signs on its two sides. */
static double miss_at(const Search *search, size_t leg, double fraction)
{
    Spot spot = leg_spot(search->route, leg, fraction);
    return search->crossing ? point_dot(step_to(search, spot.point), search->across)
                            : lead_over(search, spot);
}

/* By false position, which is exact at once on a straight leg. */
static double find_zero(const Search *search, size_t leg, double at_start, double at_end)
{
    double low = 0, high = 1, fraction = 0;
    for (int round = 0; round < ROUNDS; round++) {
        fraction = low + (high - low) * at_start / (at_start - at_end);
        double miss = miss_at(search, leg, fraction);
        if (!(fabs(miss) > HAIR / 10))
            break;
        if ((miss > 0) == (at_start > 0)) {
            low = fraction;
            at_start = miss;
        } else {
            high = fraction;
            at_end = miss;
        }
    }
    return fraction;
}

static void search_leg(Search *search, size_t leg)
{
    double at_start = miss_at(search, leg, 0), at_end = miss_at(search, leg, 1);
    bool inside = at_start > 0 && at_end < 0, start = !inside, end = !inside;
    if (search->crossing) {
        end = fabs(at_end) <= search->tolerance;
        start = !end && fabs(at_start) <= search->tolerance;
        inside = !start && !end && (at_start > 0) != (at_end > 0);
    }
    if (start)
        consider(search, leg, 0);
    if (inside)
        consider(search, leg, find_zero(search, leg, at_start, at_end));
    if (end)
        consider(search, leg, 1);
}

/* The legs from `first` to before `last`, with the steps from the point to their two ends. */
typedef struct Stretch {
    size_t first, last;
    Point to_start, to_end;
} Stretch;

/* How near the stretch can come; infinite if it cannot reach the normal. */
static double nearest_possible(const Search *search, const Stretch *stretch)
{
    double length = leg_distance(search->route, stretch->last - 1, 1, search->metric) -
                    leg_distance(search->route, stretch->first, 0, search->metric);
    if (search->crossing) {
        double ends = point_dot(point_add(stretch->to_start, stretch->to_end), search->across);
        if (fabs(ends) > length * 1.001 + 2 * search->tolerance)
            return INFINITY;
    }
    return (point_length(stretch->to_start) + point_length(stretch->to_end) - length) / 2;
}

/* The depth is the logarithm of the number of legs. */
static void search_stretch(Search *search, const Stretch *stretch)
{
    if (stretch->last - stretch->first == 1) {
        search_leg(search, stretch->first);
        return;
    }
    size_t middle = stretch->first + (stretch->last - stretch->first) / 2;
    Point to_middle = step_to(search, search->route->legs[middle].start);
    Stretch halves[2] = {{stretch->first, middle, stretch->to_start, to_middle},
                         {middle, stretch->last, to_middle, stretch->to_end}};
    double bounds[2] = {nearest_possible(search, &halves[0]), nearest_possible(search, &halves[1])};
    int nearer = bounds[1] < bounds[0];
    for (int turn = 0; turn < 2; turn++) {
        int half = turn ^ nearer;
        /* What lies after the best place so far must be nearer, not just as near. */
        double margin = halves[half].first > search->leg ? -HAIR : HAIR;
        if (bounds[half] < (search->found ? search->away + margin : INFINITY))
            search_stretch(search, &halves[half]);
    }
}

static void search_route(Search *search)
{
    const Route *route = search->route;
    Stretch whole = {0, route->leg_count, step_to(search, route->legs[0].start),
                     step_to(search, route->legs[route->leg_count - 1].end)};
    search_stretch(search, &whole);
}

Foot route_nearest(const Route *route, Point point, Metric metric)
{
    Search search = {.route = route, .point = point, .metric = metric, .away = INFINITY};
    search_route(&search);
    Foot foot = {.spot = leg_spot(route, search.leg, search.fraction), .away = search.away};
    for (int each = 0; each < METRIC_COUNT; each++)
        foot.distance[each] = leg_distance(route, search.leg, search.fraction, (Metric)each);
    if (search.leg == 0 && search.fraction == 0)
        foot.beyond = fmin(0, lead_over(&search, foot.spot));
    else if (search.leg == route->leg_count - 1 && search.fraction == 1)
        foot.beyond = fmax(0, lead_over(&search, foot.spot));
    return foot;
}

bool route_crossing(const Route *route, Spot normal, double tolerance, Spot *crossing)
{
    Search search = {.route = route,
                     .point = normal.point,
                     .metric = METRIC_PLAN,
                     .crossing = true,
                     .across = point_unit(point_in_plan(normal.tangent)),
                     .tolerance = tolerance};
    search_route(&search);
    if (search.found)
        *crossing = leg_spot(route, search.leg, search.fraction);
    return search.found;
}
