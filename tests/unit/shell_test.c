#include "unit.h"

#include "base/vec.h"
#include "geom/groups.h"
#include "geom/mesh/connected.h"
#include "geom/mesh/plate.h"
#include "geom/mesh/shell.h"
#include "geom/mesh/voids.h"

#include <string.h>

#define TOLERANCE 0.001

/* Faces are first given as plain rings, so that a test can move or spoil them. */
typedef struct Ring {
    Point *points;
    size_t count;
    bool is_hole, reversed;
} Ring;

typedef struct Body {
    Arena arena;
    VEC(Ring) rings;
} Body;

static void add_ring(Body *body, const Point *points, size_t count)
{
    Point *copy = arena_take(&body->arena, (count + 1) * sizeof *copy);
    vec_push(&body->rings, (Ring){memcpy(copy, points, count * sizeof *copy), count, false, false});
}

#define ADD(body, ...) add_ring(body, (Point[]){__VA_ARGS__}, COUNT_OF(((Point[]){__VA_ARGS__})))

static Point at_height(Point point, double z)
{
    return (Point){point.x, point.y, z};
}

static void add_walls(Body *body, const Point *plan, size_t count, double low, double high)
{
    for (size_t i = 0; i < count; i++) {
        Point a = plan[i], b = plan[(i + 1) % count];
        ADD(body, at_height(a, low), at_height(b, low), at_height(b, high), at_height(a, high));
    }
}

static void add_level(Body *body, const Point *plan, size_t count, double z, bool down)
{
    add_ring(body, plan, count);
    vec_last(&body->rings).reversed = down;
    for (size_t i = 0; i < count; i++)
        vec_last(&body->rings).points[i].z = z;
}

/* The floor, the walls, and last the roof. */
static void add_prism(Body *body, const Point *plan, size_t count, double low, double high)
{
    add_level(body, plan, count, low, true);
    add_walls(body, plan, count, low, high);
    add_level(body, plan, count, high, false);
}

static void add_box(Body *body, Point low, Point high)
{
    Point plan[] = {low, {high.x, low.y, 0}, high, {low.x, high.y, 0}};
    add_prism(body, plan, 4, low.z, high.z);
}

static void add_cube(Body *body, double low, double high)
{
    add_box(body, (Point){low, low, low}, (Point){high, high, high});
}

/* Replaces the last face with a fan of triangles. */
static void raise_peak(Body *body, Point peak)
{
    Ring roof = body->rings.items[--body->rings.count];
    for (size_t i = 0; i < roof.count; i++)
        ADD(body, roof.points[i], roof.points[(i + 1) % roof.count], peak);
}

static Facets facets_of(Body *body)
{
    size_t corners = 0, count = body->rings.count;
    Path *paths = arena_new(&body->arena, Path, count);
    for (size_t i = 0; i < count; i++) {
        Ring *ring = &body->rings.items[i];
        ring->points[ring->count] = ring->points[0];
        paths[i] = (Path){ring->points, ring->count + 1};
        corners += ring->count;
    }
    Facets facets = facets_new(&body->arena, local_axes_at(NULL, (Point){0, 0, 0}), count, corners);
    for (size_t first = 0, end; first < count; first = end) {
        for (end = first + 1; end < count && body->rings.items[end].is_hole;)
            end++;
        facets_add(&facets, paths + first, end - first, body->rings.items[first].reversed);
    }
    return facets;
}

static Margins margins_of(const Facets *facets)
{
    return margins_for(TOLERANCE, local_span(&facets->axes, facets->corners, facets->corner_count));
}

static void empty(Body *body)
{
    vec_free(&body->rings);
    arena_free(&body->arena);
}

/* It leaves the body empty. */
static ShellVerdict judge(Body *body)
{
    Facets facets = facets_of(body);
    ShellVerdict verdict = shell_judge(&body->arena, &facets, margins_of(&facets), 1);
    empty(body);
    return verdict;
}

/* Turns the body at random, moves it far away, and rounds it to millimetres. */
static void survey(Body *body, uint64_t *seed)
{
    double yaw = unit_uniform(seed, 0, 7), pitch = unit_random(seed) % 2 ? 0 : yaw * 3;
    for (size_t ring = 0; ring < body->rings.count; ring++)
        for (size_t i = 0; i < body->rings.items[ring].count; i++) {
            Point *p = &body->rings.items[ring].points[i];
            Point q = {p->x, p->y * cos(pitch) - p->z * sin(pitch),
                       p->y * sin(pitch) + p->z * cos(pitch)};
            *p = (Point){round((q.x * cos(yaw) - q.y * sin(yaw) + 5e5) * 1000) / 1000,
                         round((q.x * sin(yaw) + q.y * cos(yaw) + 6e6) * 1000) / 1000,
                         round(q.z * 1000) / 1000};
        }
}

START_TEST(a_box_is_valid_and_its_volume_tells_which_way_it_faces)
{
    for (int sign = -1; sign <= 1; sign += 2) {
        Body body = {0};
        add_box(&body, (Point){1, 1, 1}, (Point){3, 4, 1 + sign * 4});
        ShellVerdict verdict = judge(&body);
        ck_assert_int_eq(verdict.fault, SHELL_VALID);
        ck_assert_double_eq_tol(verdict.volume, sign * 24, 1e-9);
    }
}
END_TEST

START_TEST(ends_meet_within_the_tolerance_and_no_farther)
{
    Body body = {0};
    for (int wide = 0; wide < 2; wide++) {
        add_cube(&body, 0, 10);
        vec_last(&body.rings).points[2].z += wide ? 0.0012 : 0.001;
        ShellVerdict verdict = judge(&body);
        ck_assert_int_eq(verdict.fault, wide ? SHELL_OPEN : SHELL_VALID);
        if (wide)
            ck_assert_double_eq_tol(verdict.gap, 0.0012, 1e-9);
    }
}
END_TEST

START_TEST(the_tolerance_neither_closes_nor_crushes_a_small_shape)
{
    Body body = {0};
    add_cube(&body, 0, 0.0004);
    ck_assert_int_eq(judge(&body).fault, SHELL_VALID);
    add_cube(&body, 0, 0.0004);
    body.rings.count--;
    ck_assert_int_eq(judge(&body).fault, SHELL_OPEN);
    add_box(&body, (Point){0, 0, 0}, (Point){10, 10, 0.0004});
    ck_assert_int_eq(judge(&body).fault, SHELL_VALID);
}
END_TEST

/* A box whose roof is three strips, which the walls know nothing of. */
static void add_striped_box(Body *body, double height)
{
    add_box(body, (Point){0, 0, 0}, (Point){9, 5, height});
    body->rings.count--;
    for (int x = 0; x < 9; x += 3)
        ADD(body, {x, 0, height}, {x + 3, 0, height}, {x + 3, 5, height}, {x, 5, height});
}

START_TEST(a_side_may_be_met_by_several_shorter_ones)
{
    uint64_t seed = 1;
    Body body = {0};
    add_striped_box(&body, 0.0004);
    ck_assert_int_eq(judge(&body).fault, SHELL_VALID);
    for (int round = 0; round < 2000; round++) {
        static const ShellFault faults[] = {SHELL_VALID, SHELL_OPEN, SHELL_FLIPPED_FACE};
        add_striped_box(&body, 4);
        body.rings.count -= round % 3 == 1;
        body.rings.items[6].reversed = round % 3 == 2;
        survey(&body, &seed);
        ShellVerdict verdict = judge(&body);
        ck_assert_int_eq(verdict.fault, faults[round % 3]);
        ck_assert_uint_eq(round % 3 == 2 ? verdict.face : 6, 6);
    }
}
END_TEST

START_TEST(the_faces_that_face_inward_are_blamed_even_if_they_are_most)
{
    Body body = {0};
    add_cube(&body, 0, 1);
    for (size_t face = 1; face < 6; face++)
        body.rings.items[face].reversed = true;
    ShellVerdict verdict = judge(&body);
    ck_assert_int_eq(verdict.fault, SHELL_FLIPPED_FACE);
    ck_assert_uint_eq(verdict.count, 5);
    ck_assert_uint_ne(verdict.face, 0);
}
END_TEST

START_TEST(two_bodies_are_no_shell_however_they_meet)
{
    static const struct {
        Point low;
        ShellFault fault;
    } second[] = {{{2, 2, 0}, SHELL_CROWDED_EDGE}, {{2, 0, 0}, SHELL_CROWDED_EDGE},
                  {{2, 2, 2}, SHELL_PINCHED},      {{1, 1, 1}, SHELL_CUT},
                  {{2, 1, 1}, SHELL_TOUCH},        {{3, 0, 0}, SHELL_IN_PARTS}};
    for (size_t i = 0; i < COUNT_OF(second); i++) {
        Body body = {0};
        add_cube(&body, 0, 2);
        add_box(&body, second[i].low, point_add(second[i].low, (Point){2, 2, 2}));
        ck_assert_int_eq(judge(&body).fault, second[i].fault);
    }
}
END_TEST

START_TEST(a_sunken_roof_may_come_near_the_floor_but_not_reach_it)
{
    static const struct {
        double height;
        ShellFault fault;
    } peaks[] = {{0.0005, SHELL_VALID}, {0, SHELL_TOUCH}, {-0.01, SHELL_CUT}, {-3, SHELL_CUT}};
    for (size_t i = 0; i < COUNT_OF(peaks); i++) {
        Body body = {0};
        add_cube(&body, 0, 4);
        raise_peak(&body, (Point){2, 2, peaks[i].height});
        ck_assert_int_eq(judge(&body).fault, peaks[i].fault);
    }
}
END_TEST

START_TEST(faces_that_cut_each_other_only_from_edge_to_edge_are_found)
{
    Body body = {0};
    Point plan[] = {{0, 0, 0}, {4, 0, 0}, {4, 4, 0}, {0, 4, 0}};
    for (size_t i = 0; i < 4; i++)
        ADD(&body, plan[(i + 1) % 4], plan[i], {2, 2, 0});
    add_walls(&body, plan, 4, 0, 4);
    add_level(&body, plan, 4, 4, false);
    raise_peak(&body, (Point){2, 2, -1});
    ck_assert_int_eq(judge(&body).fault, SHELL_CUT);
}
END_TEST

START_TEST(a_face_and_its_reverse_hold_nothing)
{
    Body body = {0};
    ADD(&body, {0, 0, 0}, {1, 0, 0}, {0, 1, 1});
    ADD(&body, {0, 0, 0}, {0, 1, 1}, {1, 0, 0});
    ck_assert_int_eq(judge(&body).fault, SHELL_FLAT);
}
END_TEST

/* The pit is a pyramid that hangs in the roof, with one corner at the roof's corner. */
START_TEST(a_hole_may_touch_its_exterior_and_run_either_way)
{
    for (int way = 0; way < 2; way++) {
        Body body = {0};
        Point rim[] = {{0, 0, 4}, {3, 1, 4}, {1, 3, 4}};
        add_cube(&body, 0, 4);
        ADD(&body, rim[0], rim[1 + way], rim[2 - way]);
        vec_last(&body.rings).is_hole = true;
        add_ring(&body, rim, 3);
        raise_peak(&body, (Point){1, 1, 1});
        ShellVerdict verdict = judge(&body);
        ck_assert_int_eq(verdict.fault, SHELL_VALID);
        ck_assert_double_eq_tol(verdict.volume, 60, 1e-9);
    }
}
END_TEST

/* A star is seen whole from its middle, so a peak there gives a valid roof, up or down. */
START_TEST(rounded_towers_with_fans_and_large_faces_are_judged_right)
{
    uint64_t seed = 2;
    for (int round = 0; round < 150; round++) {
        static const double peaks[] = {9, 1, -1};
        Body body = {0};
        Point plan[100];
        size_t count = 4 + unit_random(&seed) % 96;
        for (size_t i = 0; i < count; i++) {
            double angle = 2 * M_PI * (double)i / (double)count;
            plan[i] = point_scale((Point){cos(angle), sin(angle), 0}, unit_uniform(&seed, 5, 20));
        }
        add_prism(&body, plan, count, 0, 6);
        raise_peak(&body, (Point){0, 0, peaks[round % 3]});
        survey(&body, &seed);
        ck_assert_int_eq(judge(&body).fault, round % 3 == 2 ? SHELL_CUT : SHELL_VALID);
    }
}
END_TEST

START_TEST(a_large_face_knows_its_inside)
{
    Body body = {0};
    Point comb[202] = {{100, -1, 0}, {0, -1, 0}};
    for (int i = 0; i < 200; i++) {
        int x = (i + 1) / 2, tooth = i / 2;
        comb[2 + i] = (Point){x, tooth % 2 ? 0 : 50, 0};
    }
    add_ring(&body, comb, COUNT_OF(comb));
    Facets facets = facets_of(&body);
    const Plate *plate = plates_of(&body.arena, &facets);
    for (int x = -3; x < 103; x++)
        ck_assert_int_eq(plate_holds(plate, (Point){x + 0.5, 20, 0}, 0.1),
                         x >= 0 && x < 100 && x % 2 == 0);
    ck_assert(!plate_holds(plate, (Point){0.05, 20, 0}, 0.1));
    empty(&body);
}
END_TEST

/* Neighbours differ in length, so no two sides have the same ends. */
START_TEST(the_blades_of_a_large_fan_are_joined_but_for_a_narrow_one)
{
    const uint32_t blades = 5000, odd_one = 1234;
    for (int narrow = 0; narrow < 2; narrow++) {
        Body body = {0};
        for (uint32_t i = 0; i < blades; i++) {
            double inset = narrow && i == odd_one ? 0.1 : 0, radius = 1000 + i % 2;
            double from = FULL_TURN * (i + inset) / blades,
                   to = FULL_TURN * (i + 1 - inset) / blades;
            ADD(&body, {0, 0, 0}, {radius * cos(from), radius * sin(from), 0},
                {radius * cos(to), radius * sin(to), 0});
        }
        Facets facets = facets_of(&body);
        uint32_t *groups = groups_new(&body.arena, blades);
        ck_assert_uint_eq(first_unjoined_face(&body.arena, &facets, margins_of(&facets), groups),
                          narrow ? odd_one : 0);
        empty(&body);
    }
}
END_TEST

/* The exterior is an L, 10 high, that lacks the quarter beyond 10 10. The last void is judged. */
static VoidFault judge_voids(const Point (*boxes)[2], uint32_t count, uint64_t *seed)
{
    Body body = {0};
    Point plan[] = {{0, 0, 0}, {20, 0, 0}, {20, 10, 0}, {10, 10, 0}, {10, 20, 0}, {0, 20, 0}};
    SolidShell shells[3] = {{0, 8, 3000}};
    add_prism(&body, plan, 6, 0, 10);
    for (uint32_t i = 0; i < count; i++) {
        Point size = point_sub(boxes[i][1], boxes[i][0]);
        shells[i + 1] = (SolidShell){8 + 6 * i, 6, size.x * size.y * size.z};
        add_box(&body, boxes[i][0], boxes[i][1]);
    }
    if (seed)
        survey(&body, seed);
    Facets facets = facets_of(&body);
    VoidFault fault =
        voids_judge(&body.arena, &facets, shells, count + 1, margins_of(&facets))[count].fault;
    empty(&body);
    return fault;
}

START_TEST(a_void_lies_in_the_material)
{
    static const struct {
        Point boxes[2][2];
        uint32_t count;
        VoidFault fault;
    } cases[] = {
        {{{{1, 1, 1}, {19, 9, 9}}}, 1, VOID_INSIDE},
        {{{{5, 5, 1}, {10, 10, 9}}}, 1, VOID_INSIDE}, /* it touches the inner corner */
        {{{{12, 12, 1}, {18, 18, 9}}}, 1, VOID_OUTSIDE},
        {{{{5, 5, 1}, {11, 11, 9}}}, 1, VOID_OUTSIDE},
        {{{{-1, -1, -1}, {30, 30, 30}}}, 1, VOID_OUTSIDE},
        {{{{10, 10, 0}, {20, 20, 10}}}, 1, VOID_OUTSIDE},
        {{{{1, 1, 1}, {4, 4, 4}}, {{4, 4, 1}, {8, 8, 4}}}, 2, VOID_INSIDE},
        {{{{1, 1, 1}, {9, 9, 9}}, {{4, 4, 4}, {6, 6, 6}}}, 2, VOID_IN_OTHER},
        {{{{1, 2, 1}, {19, 3, 4}}, {{2, 1, 2}, {3, 19, 5}}}, 2, VOID_IN_OTHER}, /* crosswise */
    };
    uint64_t seed = 3;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        for (int round = 0; round < 50; round++)
            ck_assert_msg(judge_voids(cases[i].boxes, cases[i].count, round ? &seed : NULL) ==
                              cases[i].fault,
                          "case %zu, round %d", i, round);
    static const Point on_floor[1][2] = {{{1, 1, 0}, {4, 4, 4}}};
    static const Point twice[2][2] = {{{1, 1, 1}, {4, 4, 4}}, {{1, 1, 1}, {4, 4, 4}}};
    ck_assert_int_eq(judge_voids(on_floor, 1, NULL), VOID_ON_FACE);
    ck_assert_int_eq(judge_voids(twice, 2, NULL), VOID_ON_FACE);
}
END_TEST

UNIT_SUITE("shell", a_box_is_valid_and_its_volume_tells_which_way_it_faces,
           ends_meet_within_the_tolerance_and_no_farther,
           the_tolerance_neither_closes_nor_crushes_a_small_shape,
           a_side_may_be_met_by_several_shorter_ones,
           the_faces_that_face_inward_are_blamed_even_if_they_are_most,
           two_bodies_are_no_shell_however_they_meet,
           a_sunken_roof_may_come_near_the_floor_but_not_reach_it,
           faces_that_cut_each_other_only_from_edge_to_edge_are_found,
           a_face_and_its_reverse_hold_nothing, a_hole_may_touch_its_exterior_and_run_either_way,
           rounded_towers_with_fans_and_large_faces_are_judged_right, a_large_face_knows_its_inside,
           the_blades_of_a_large_fan_are_joined_but_for_a_narrow_one, a_void_lies_in_the_material)
