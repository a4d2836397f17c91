/* The star test and the sweep must give GEOS's verdict, on near-degenerate input too. */
#include "unit.h"

#include "geom/orient.h"
#include "geom/polygon/geos_judge.h"
#include "geom/polygon/holes.h"
#include "geom/polygon/star.h"
#include "geom/polygon/sweep.h"

enum {
    MOST_POINTS = 256,
    MOST_RINGS = 5
};

static size_t pick(uint64_t *seed, size_t count)
{
    return (size_t)(unit_random(seed) % count);
}

/* Drops repeated points and closes the ring; it may be left with fewer than four. */
static Path close_ring(Point *points, size_t count)
{
    size_t kept = 1;
    points[count++] = points[0];
    for (size_t i = 1; i < count; i++)
        if (!point_equal(points[i], points[kept - 1]))
            points[kept++] = points[i];
    return (Path){points, kept};
}

/* Points of a small grid, so that many lie on each other's sides. */
static Path grid_ring(uint64_t *seed, Point *points, size_t count, size_t size, Point corner)
{
    for (size_t i = 0; i < count; i++)
        points[i] =
            point_add(corner, (Point){(double)pick(seed, size), (double)pick(seed, size), 0});
    return close_ring(points, count);
}

/* Reverses stretches until no two sides cross: a simple ring of no special form, or nearly. */
static void untangle(Point *points, size_t count)
{
    for (bool again = true; again;) {
        again = false;
        for (size_t i = 0; i + 3 < count; i++) {
            for (size_t j = i + 2; j + 1 < count; j++) {
                if (!sides_cross(points + i, points + j))
                    continue;
                for (size_t low = i + 1, high = j; low < high; low++, high--) {
                    Point kept = points[low];
                    points[low] = points[high];
                    points[high] = kept;
                }
                again = true;
            }
        }
    }
}

static Path jagged_ring(uint64_t *seed, Point *points, size_t count, int windings)
{
    for (size_t i = 0; i < count; i++) {
        double angle = 2 * M_PI * windings * (double)i / (double)count;
        double radius = unit_uniform(seed, 20, 50);
        points[i] = (Point){512000 + radius * cos(angle), 5712000 + radius * sin(angle), 0};
    }
    return close_ring(points, count);
}

/* Puts one vertex on another side, or the least step beside it. */
static Path pinch(uint64_t *seed, Point *points, size_t count)
{
    size_t side = pick(seed, count - 1);
    Point *moved = &points[(side + 2 + pick(seed, 2)) % (count - 1)];
    *moved = point_between(points[side], points[side + 1], (double)pick(seed, 5) / 4);
    if (pick(seed, 2))
        moved->x = nextafter(moved->x, pick(seed, 2) ? INFINITY : -INFINITY);
    return close_ring(points, count - 1);
}

static bool sides_meet(const Point *a, const Point *b)
{
    return orientation(a[0], a[1], b[0]) * orientation(a[0], a[1], b[1]) <= 0 &&
           orientation(b[0], b[1], a[0]) * orientation(b[0], b[1], a[1]) <= 0 &&
           fmax(a[0].x, a[1].x) >= fmin(b[0].x, b[1].x) &&
           fmax(b[0].x, b[1].x) >= fmin(a[0].x, a[1].x) &&
           fmax(a[0].y, a[1].y) >= fmin(b[0].y, b[1].y) &&
           fmax(b[0].y, b[1].y) >= fmin(a[0].y, a[1].y);
}

/* Compares the sweep alone, and the whole judgement, with GEOS. Counts valid and invalid rings. */
static void compare_ring(Path ring, Arena *arena, size_t seen[2])
{
    if (ring.count < 4)
        return;
    arena_reset(arena);
    bool valid = geos_polygon_flaw(&ring, 1).kind == FLAW_NONE;
    SweepResult swept = sweep_rings(&ring, 1, arena);
    int turn;
    Flaw flaw = planar_ring_flaw(&(Outline){ring, NULL}, (Leeway){0, 0}, arena, &turn);
    if ((swept.outcome == SWEEP_CLEAR) != valid)
        ck_abort_msg("the sweep and GEOS differ on ring %zu", seen[0] + seen[1]);
    if (!valid && (swept.side[0] == swept.side[1] ||
                   !sides_meet(ring.points + swept.side[0], ring.points + swept.side[1])))
        ck_abort_msg("the sides named for ring %zu do not meet", seen[0] + seen[1]);
    /* A sliver as thin as the last digit has no area for us, though it has for GEOS. */
    if ((flaw.kind == FLAW_NONE) != valid && !(flaw.kind == FLAW_NO_AREA && ring.count < 7))
        ck_abort_msg("the verdict and GEOS differ on ring %zu", seen[0] + seen[1]);
    seen[valid]++;
}

START_TEST(rings_on_a_small_grid_get_the_verdict_of_geos)
{
    uint64_t seed = 11;
    Arena arena = {0};
    Point points[MOST_POINTS];
    size_t seen[2] = {0, 0};
    for (int round = 0; round < 40000; round++) {
        size_t count = 3 + pick(&seed, round % 8 ? 8 : 60);
        Path ring = grid_ring(&seed, points, count, 3 + pick(&seed, 3 * count), (Point){0, 0, 0});
        if (round % 3)
            untangle(points, ring.count);
        compare_ring(close_ring(points, ring.count), &arena, seen);
    }
    ck_assert_uint_gt(seen[0], 5000);
    ck_assert_uint_gt(seen[1], 5000);
    arena_free(&arena);
}
END_TEST

START_TEST(jagged_and_pinched_rings_get_the_verdict_of_geos)
{
    uint64_t seed = 12;
    Arena arena = {0};
    Point points[MOST_POINTS];
    size_t seen[2] = {0, 0};
    for (int round = 0; round < 6000; round++) {
        size_t count = 5 + pick(&seed, round % 10 ? 20 : 200);
        Path ring = jagged_ring(&seed, points, count, round % 7 ? 1 : 2);
        if (round % 2)
            untangle(points, ring.count);
        compare_ring(ring, &arena, seen);
        compare_ring(pinch(&seed, points, ring.count), &arena, seen);
    }
    ck_assert_uint_gt(seen[0], 2000);
    ck_assert_uint_gt(seen[1], 2000);
    arena_free(&arena);
}
END_TEST

static Outline sound_ring(uint64_t *seed, Point *points, size_t size, Point corner, Arena *arena,
                          int *turn)
{
    for (;;) {
        Outline ring = {grid_ring(seed, points, 3 + pick(seed, 4), size, corner), NULL};
        if (planar_ring_flaw(&ring, (Leeway){0, 0}, arena, turn).kind == FLAW_NONE)
            return ring;
    }
}

/* The same ring with 512 sides for each, so that the polygon counts as large. */
static Path subdivided(Path ring, Arena *arena)
{
    size_t count = (ring.count - 1) * 512;
    Point *points = arena_new(arena, Point, count + 1);
    for (size_t i = 0; i < count; i++)
        points[i] =
            point_between(ring.points[i / 512], ring.points[i / 512 + 1], (double)(i % 512) / 512);
    points[count] = points[0];
    return (Path){points, count + 1};
}

static void compare_polygons(uint64_t seed, int rounds, bool large)
{
    static const Point square[] = {{0, 0, 0}, {12, 0, 0}, {12, 12, 0}, {0, 12, 0}, {0, 0, 0}};
    Arena arena = {0};
    Point points[MOST_RINGS][MOST_POINTS];
    size_t seen[FLAW_INTERIOR_SPLIT + 1] = {0};
    for (int round = 0; round < rounds; round++) {
        Outline rings[MOST_RINGS] = {{{square, 5}, NULL}};
        Path paths[MOST_RINGS];
        int turns[MOST_RINGS] = {1};
        size_t count = 2 + pick(&seed, 3);
        arena_reset(&arena);
        for (size_t i = round % 4 != 0; i < count; i++) {
            size_t size = i == 0 || pick(&seed, 4) == 0 ? 13 : 3;
            Point corner = {(double)pick(&seed, 14 - size), (double)pick(&seed, 14 - size), 0};
            rings[i] = sound_ring(&seed, points[i], size, corner, &arena, &turns[i]);
        }
        for (size_t i = 0; i < count; i++)
            paths[i] = rings[i].path;
        if (large)
            rings[0].path = subdivided(rings[0].path, &arena);
        FlawKind ours = planar_polygon_flaw(rings, turns, count, (Leeway){0, 0}, &arena).kind;
        FlawKind theirs = geos_polygon_flaw(paths, count).kind;
        /* Of several faults, each may name another. */
        bool several = count > 2 || (theirs == FLAW_INTERIOR_SPLIT && ours != FLAW_NONE);
        if (!several ? ours != theirs : (ours == FLAW_NONE) != (theirs == FLAW_NONE))
            ck_abort_msg("polygon %d has flaw %d, but %d by GEOS", round, ours, theirs);
        seen[ours]++;
    }
    ck_assert_uint_gt(seen[FLAW_NONE], (size_t)rounds / 20);
    for (int kind = FLAW_RINGS_CROSS; kind <= FLAW_INTERIOR_SPLIT; kind++)
        ck_assert_uint_gt(seen[kind], (size_t)rounds / 1000);
    arena_free(&arena);
}

START_TEST(polygons_with_holes_get_the_verdict_of_geos)
{
    compare_polygons(13, 20000, false);
}
END_TEST

START_TEST(large_polygons_with_holes_get_the_verdict_of_geos)
{
    compare_polygons(16, 10000, true);
}
END_TEST

/* Judges holes in a square with a notch whose tip is at 6 6, as a small and as a large polygon. */
static void assert_holes(const Path *holes, size_t count, FlawKind expected)
{
    static const Point notched[] = {{0, 0, 0}, {12, 0, 0}, {12, 12, 0},
                                    {6, 6, 0}, {0, 12, 0}, {0, 0, 0}};
    const Leeway leeway = {0.001, 0.001};
    Arena arena = {0};
    for (int large = 0; large < 2; large++) {
        Path exterior = {notched, COUNT_OF(notched)};
        Outline rings[MOST_RINGS] = {{large ? subdivided(exterior, &arena) : exterior, NULL}};
        int turns[MOST_RINGS] = {1};
        for (size_t i = 1; i <= count; i++) {
            rings[i].path = holes[i - 1];
            ck_assert_int_eq(planar_ring_flaw(&rings[i], leeway, &arena, &turns[i]).kind,
                             FLAW_NONE);
        }
        ck_assert_int_eq(planar_polygon_flaw(rings, turns, count + 1, leeway, &arena).kind,
                         expected);
    }
    arena_free(&arena);
}

START_TEST(the_leeway_excuses_a_near_touch_and_makes_no_fault)
{
    static const Point touching[] = {{0, 0, 0}, {1, 2, 0}, {2, 1, 0}, {0, 0, 0}};
    static const Point near[] = {{8, 0.0005, 0}, {9, 1, 0}, {10, 0.0005, 0}, {8, 0.0005, 0}};
    static const Point along[] = {{8, 0, 0}, {9, 1, 0}, {10, 0, 0}, {8, 0, 0}};
    static const Point blunt[] = {
        {5, 4, 0}, {5.9998, 6.0005, 0}, {6.0002, 6.0005, 0}, {7, 4, 0}, {5, 4, 0}};
    assert_holes((Path[]){{touching, 4}, {near, 4}}, 2, FLAW_NONE);
    assert_holes((Path[]){{touching, 4}, {along, 4}}, 2, FLAW_RINGS_CROSS);
    assert_holes((Path[]){{touching, 4}, {blunt, 5}}, 2, FLAW_NONE);
}
END_TEST

START_TEST(a_pentagram_is_no_star_and_a_jagged_ring_is_one)
{
    uint64_t seed = 14;
    Point points[MOST_POINTS], centre = {512000, 5712000, 0}, aside = {512003, 5712002, 0};
    ck_assert(!ring_is_star(jagged_ring(&seed, points, 5, 2), centre, 7000));
    Path ring = jagged_ring(&seed, points, 200, 1);
    ck_assert(ring_is_star(ring, centre, 7000));
    ck_assert(ring_is_star(ring, aside, 7000));
    ck_assert(!ring_is_star(ring, centre, -7000));
}
END_TEST

/* Half of all the sides are under the sweep line at once. */
START_TEST(a_comb_of_many_teeth_is_swept_and_one_bent_tooth_is_found)
{
    const size_t teeth = 100000;
    Point *points = xcalloc(2 * teeth + 4, sizeof *points);
    uint64_t seed = 15;
    for (size_t i = 0; i <= 2 * teeth; i++)
        points[i] = (Point){unit_uniform(&seed, 1, 9) + (i % 2 ? 100 : 0), (double)i, 0};
    points[2 * teeth + 1] = (Point){0, 2 * (double)teeth, 0};
    Path ring = close_ring(points, 2 * teeth + 3);
    Arena arena = {0};
    ck_assert_int_eq(sweep_rings(&ring, 1, &arena).outcome, SWEEP_CLEAR);
    points[77777] = (Point){50, 77780, 0};
    SweepResult result = sweep_rings(&ring, 1, &arena);
    ck_assert_int_eq(result.outcome, SWEEP_CONTACT);
    ck_assert(result.side[0] == 77776 || result.side[0] == 77777);
    ck_assert(sides_meet(points + result.side[0], points + result.side[1]));
    arena_free(&arena);
    free(points);
}
END_TEST

START_TEST(orientation_is_exact_beside_a_line)
{
    Point a = {12, 12, 0}, b = {24, 24, 0};
    for (int i = 0; i < 64; i++) {
        for (int j = 0; j < 64; j++) {
            Point c = {0.5 + i * DBL_EPSILON / 2, 0.5 + j * DBL_EPSILON / 2, 0};
            ck_assert_int_eq(orientation(c, a, b), (j > i) - (j < i));
        }
    }
}
END_TEST

START_TEST(points_are_collinear_as_written_at_any_size)
{
    for (int power = 0; power <= 1000; power += 100) {
        double scale = ldexp(1, power);
        Point a = point_scale((Point){0.1, 0.2, 0.3}, scale),
              b = point_scale((Point){0.2, 0.5, 0.7}, scale);
        ck_assert(points_collinear(a, b, point_scale((Point){0.3, 0.8, 1.1}, scale)));
        ck_assert(!points_collinear(a, b, point_scale((Point){0.3, 0.8, 1.1000001}, scale)));
    }
    ck_assert(!points_collinear((Point){0, 0, -DBL_MAX}, (Point){1, 0, -DBL_MAX},
                                (Point){0, 1, -DBL_MAX}));
}
END_TEST

UNIT_SUITE("planar", rings_on_a_small_grid_get_the_verdict_of_geos,
           jagged_and_pinched_rings_get_the_verdict_of_geos,
           polygons_with_holes_get_the_verdict_of_geos,
           large_polygons_with_holes_get_the_verdict_of_geos,
           the_leeway_excuses_a_near_touch_and_makes_no_fault,
           a_pentagram_is_no_star_and_a_jagged_ring_is_one,
           a_comb_of_many_teeth_is_swept_and_one_bent_tooth_is_found,
           orientation_is_exact_beside_a_line, points_are_collinear_as_written_at_any_size)
