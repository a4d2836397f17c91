#include "unit.h"

#include "geom/linear/position.h"
#include "geom/linear/transition.h"

#define TOLERANCE 0.001
#define UTM "urn:ogc:def:crs:EPSG::25832"
#define GAUSS_KRUEGER "urn:ogc:def:crs:EPSG::31467" /* northing first */
#define GLOBE "urn:ogc:def:crs:EPSG::4326"
#define assert_point(point, ...)                                                                   \
    ck_assert_double_le(point_distance(point, (Point){__VA_ARGS__}), 1e-6)

static Arena arena;

static Route *route_through(const char *crs, int dimension, const Point *points, size_t count)
{
    RouteBuilder builder = {.crs = crs_find(crs), .dimension = dimension, .arena = &arena};
    route_add_path(&builder, (Path){points, count});
    return route_finish(&builder);
}

static LinearElement element_on(Route *route)
{
    LinearElement element = {.route = route};
    element_prepare(&element);
    return element;
}

static Point place(const LinearElement *element, const LinearMethod *method, double along,
                   Offsets offsets)
{
    LinearPosition position = {
        .element = element, .method = method, .along = {along, UNIT_METRE, 0}};
    Station station = position_station(&position, TOLERANCE);
    Point point;
    ck_assert_pstr_eq(element_place(element, method, &station, &offsets, TOLERANCE, &point), NULL);
    return point;
}

static const Point corner[] = {{0, 0, 10}, {100, 0, 10}, {100, 0, 10}, {100, 100, 10}};

START_TEST(at_a_vertex_the_part_before_it_counts)
{
    LinearElement road = element_on(route_through(UTM, 3, corner, COUNT_OF(corner)));
    LinearMethod method = method_make("chainage", "absolute", "m");
    assert_point(place(&road, &method, 100, (Offsets){.lateral = 5}), 100, -5, 10);
    assert_point(place(&road, &method, 100.0005, (Offsets){.lateral = 5}), 100, -4.9995, 10);
    assert_point(place(&road, &method, 101, (Offsets){.lateral = 5}), 105, 1, 10);
    assert_point(place(&road, &method, 0, (Offsets){.lateral = 5}), 0, -5, 10);
}
END_TEST

START_TEST(offsets_follow_the_method_and_the_axes)
{
    LinearElement road = element_on(route_through(UTM, 3, corner, COUNT_OF(corner)));
    LinearMethod method = method_make("chainage", "absolute", "m");
    Offsets offsets = {.lateral = 5, .vertical = 2, .longitudinal = 1};
    assert_point(place(&road, &method, 40, offsets), 41, -5, 12);
    LinearElement north_first = element_on(route_through(GAUSS_KRUEGER, 3, corner, 2));
    assert_point(place(&north_first, &method, 40, offsets), 41, 5, 12);
    LinearMethod reverse = method_make("reverse metres", "absolute", "m");
    assert_point(place(&road, &reverse, 160, offsets), 39, 5, 12);
    method.left_is_positive = method.down_is_positive = true;
    assert_point(place(&road, &method, 40, offsets), 41, 5, 8);

    Offsets vectors = {.vectors = {{.components = {1, 2, 3}},
                                   {.components = {0, 30, 40}, .has_length = true, .metres = 10}},
                       .vector_count = 2};
    assert_point(place(&road, &method, 40, vectors), 41, 8, 21);
}
END_TEST

START_TEST(an_offset_may_start_from_another_curve)
{
    LinearElement road = element_on(route_through(UTM, 3, corner, 2));
    LinearMethod method = method_make("chainage", "absolute", "m");
    static const Point kerb[] = {{80, -63, 12}, {0, -3, 12}}; /* against the road, and slanting */
    const Route *base = route_through(UTM, 3, kerb, 2);
    Offsets offsets = {.lateral = 5, .lateral_base = base, .vertical = 1, .vertical_base = base};
    assert_point(place(&road, &method, 40, offsets), 37, -37, 13);
    Spot crossing;
    ck_assert(!route_crossing(base, route_spot(road.route, METRIC_PLAN, 90, 0), 0, &crossing));
}
END_TEST

START_TEST(distances_are_prorated_to_the_measure)
{
    static const Point ramp[] = {{0, 0, 0}, {400, 0, 0}, {800, 0, 300}};
    LinearElement road = {.route = route_through(UTM, 3, ramp, 3), .has_measure = true};
    LinearMethod method = method_make("chainage", "absolute", "m");
    static const struct {
        double measure, vertex;
        bool differs;
    } rows[] = {{800, 400, false}, {900, 400, false}, {804, 402, false}, {1800, 800, true}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        road.measure = (Amount){rows[i].measure, UNIT_METRE, 0};
        element_prepare(&road);
        assert_point(place(&road, &method, rows[i].vertex, (Offsets){0}), 400, 0, 0);
        ck_assert(element_measure_differs(&road, TOLERANCE) == rows[i].differs);
    }
}
END_TEST

START_TEST(a_geographic_route_lies_on_the_ellipsoid)
{
    static const Point meridian[] = {{0, 20, 0}, {90, 20, 0}},
                       equator[] = {{0, 179, 0}, {0, -179, 0}};
    ck_assert_double_eq_tol(route_length(route_through(GLOBE, 2, meridian, 2), METRIC_PLAN),
                            10001965.729, 0.001);
    LinearElement road = element_on(route_through(GLOBE, 2, equator, 2));
    double degree = 6378137 * M_PI / 180;
    ck_assert_double_eq_tol(road.span, 2 * degree, 1e-6);
    LinearMethod method = method_make("chainage", "absolute", "m");
    Point point = place(&road, &method, 1.5 * degree, (Offsets){.lateral = 110.574});
    ck_assert_double_eq_tol(point.x, -0.001, 1e-8);
    ck_assert_double_eq_tol(remainder(point.y + 179.5, 360), 0, 1e-9);
}
END_TEST

START_TEST(of_equally_near_places_the_first_counts)
{
    static const Point hairpin[] = {{0, 0, 0}, {100, 0, 0}, {100, 20, 0}, {0, 20, 0}};
    const Route *route = route_through(UTM, 2, hairpin, 4);
    Foot foot = route_nearest(route, (Point){30, 10, 0}, METRIC_PLAN);
    ck_assert_double_eq_tol(foot.distance[METRIC_PLAN], 30, 1e-9);
    ck_assert_double_eq_tol(route_nearest(route, (Point){-7, 1, 0}, METRIC_PLAN).beyond, -7, 1e-9);
    ck_assert_double_eq_tol(route_nearest(route, (Point){-7, 21, 0}, METRIC_PLAN).beyond, 7, 1e-9);
}
END_TEST

/* Lines and arcs that keep heading one way, so that the route never comes near itself. */
static Route *random_route(uint64_t *seed, const char *name, Point start, int dimension)
{
    const Crs *crs = crs_find(name);
    RouteBuilder builder = {.crs = crs, .dimension = dimension, .arena = &arena};
    for (uint64_t parts = 1 + unit_random(seed) % 40; parts > 0; parts--) {
        double ahead = unit_uniform(seed, 50, 400), rise = dimension > 2 ? ahead / 20 : 0;
        Point step = {ahead, unit_uniform(seed, -30, 30), unit_uniform(seed, -1, 1) * rise};
        Point ends[2] = {start, ground_move(crs, start, step)};
        Point bulge = {0, unit_uniform(seed, 1, ahead / 8), 0};
        Point middle = ground_move(crs, start, point_add(point_scale(step, 0.5), bulge));
        Arc arc;
        if (unit_random(seed) % 2 &&
            arc_through(crs_to_cartesian(crs, start), crs_to_cartesian(crs, middle),
                        crs_to_cartesian(crs, ends[1]), &arc))
            route_add_arc(&builder, &arc, start);
        else
            route_add_path(&builder, (Path){ends, 2});
        start = ends[1];
    }
    return route_finish(&builder);
}

START_TEST(a_measure_goes_to_a_point_and_back)
{
    static const struct {
        const char *crs;
        Point start;
    } systems[] = {{UTM, {452000, 5531000, 0}},
                   {GAUSS_KRUEGER, {5531000, 3452000, 0}},
                   {"urn:ogc:def:crs:EPSG::2274", {1700000, 600000, 0}},
                   {GLOBE, {64, 179.95, 0}}};
    uint64_t seed = 19148;
    LinearMethod method = method_make("chainage", "absolute", "m");
    for (size_t round = 0; round < 80; round++) {
        size_t which = round % COUNT_OF(systems);
        int dimension = 2 + (int)(unit_random(&seed) % 2);
        LinearElement road =
            element_on(random_route(&seed, systems[which].crs, systems[which].start, dimension));
        for (int i = 0; i < 25; i++) {
            double along = unit_uniform(&seed, 0, road.span);
            ReferentPoint point = {place(&road, &method, along, (Offsets){0}), road.route->crs,
                                   dimension, 0};
            Projection projection;
            ck_assert_pstr_eq(element_project(&road, &point, &projection), NULL);
            ck_assert_double_eq_tol(projection.station, along, 1e-5);
            ck_assert_double_le(projection.foot.away, 1e-5);

            Station station = {.distance = along, .fraction = along / road.span};
            point.point = place(&road, &method, along, (Offsets){.lateral = 3});
            ck_assert_pstr_eq(element_project(&road, &point, &projection), NULL);
            ck_assert(projection_agrees(&road, &projection, &station, TOLERANCE));
            station.fraction = (station.distance += along > 20 ? -20 : 20) / road.span;
            ck_assert(!projection_agrees(&road, &projection, &station, TOLERANCE));
        }
        arena_free(&arena);
    }
}
END_TEST

START_TEST(the_search_finds_what_trying_every_leg_finds)
{
    uint64_t seed = 7;
    Point scribble[200];
    for (size_t i = 0; i < COUNT_OF(scribble); i++)
        scribble[i] = (Point){unit_uniform(&seed, 0, 1000), unit_uniform(&seed, 0, 1000), 0};
    const Route *route = route_through(UTM, 2, scribble, COUNT_OF(scribble));
    for (int round = 0; round < 200; round++) {
        Point point = {unit_uniform(&seed, -200, 1200), unit_uniform(&seed, -200, 1200), 0};
        double least = INFINITY;
        for (size_t i = 1; i < COUNT_OF(scribble); i++) {
            Point side = point_sub(scribble[i], scribble[i - 1]);
            double part =
                point_dot(point_sub(point, scribble[i - 1]), side) / point_dot(side, side);
            Point near = point_between(scribble[i - 1], scribble[i], fmax(0, fmin(1, part)));
            least = fmin(least, point_distance(point, near));
        }
        ck_assert_double_eq_tol(route_nearest(route, point, METRIC_PLAN).away, least, 1e-6);
    }
}
END_TEST

/* The point of a clothoid with parameter A at length L, by the series of the Fresnel integrals. */
static Point on_clothoid(double parameter, double length, double side)
{
    double turn = length * length / (2 * parameter * parameter);
    return (Point){length * (1 - pow(turn, 2) / 10 + pow(turn, 4) / 216 - pow(turn, 6) / 9360),
                   side * length * (turn / 3 - pow(turn, 3) / 42 + pow(turn, 5) / 1320), 0};
}

START_TEST(a_transition_turns_toward_the_next_segment)
{
    Transition clothoid = {TRANSITION_CLOTHOID, 80, 0, 1.0 / 125};
    for (int side = -1; side <= 1; side += 2) {
        RouteBuilder builder = {.dimension = 2, .arena = &arena};
        route_add_path(&builder, (Path){(Point[]){{-20, 0, 0}, {0, 0, 0}}, 2});
        ck_assert(!route_add_transitions(&builder, &clothoid, 1, (Point){80, 0, 0}));
        ck_assert(route_add_transitions(&builder, &clothoid, 1, on_clothoid(100, 80, side)));
        const Route *route = route_finish(&builder);
        ck_assert_double_eq_tol(route_length(route, METRIC_PLAN), 100, 1e-4);
        ck_assert_double_le(
            point_distance(route_spot(route, METRIC_PLAN, 71, 0).point, on_clothoid(100, 51, side)),
            2e-4);
    }
}
END_TEST

UNIT_SUITE("route", at_a_vertex_the_part_before_it_counts, offsets_follow_the_method_and_the_axes,
           an_offset_may_start_from_another_curve, distances_are_prorated_to_the_measure,
           a_geographic_route_lies_on_the_ellipsoid, of_equally_near_places_the_first_counts,
           a_measure_goes_to_a_point_and_back, the_search_finds_what_trying_every_leg_finds,
           a_transition_turns_toward_the_next_segment)
