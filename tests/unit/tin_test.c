#include "unit.h"

#include "geom/mesh/tin.h"
#include "geom/orient.h"

enum {
    CELLS = 8,
    TRIANGLES = CELLS * CELLS * 2,
    FAN = 200
};

static Tin tin_from(Arena *arena, const Point *corners, uint32_t count)
{
    Point *copy = arena_copy(arena, corners, (size_t)count * 3 * sizeof *corners);
    return tin_of(arena, copy, count, margins_for(0.001, 100));
}

static size_t count_overlaps(const Point *corners, uint32_t count)
{
    Arena arena = {0};
    Tin tin = tin_from(&arena, corners, count);
    TinOverlap *overlaps;
    size_t found = tin_overlaps(&arena, &tin, &overlaps);
    arena_free(&arena);
    return found;
}

static bool is_cut(const Point *corners, uint32_t count, Point from, Point to)
{
    Arena arena = {0};
    Tin tin = tin_from(&arena, corners, count);
    bool found = tin_cuts(&arena, &tin, &(Path){(Point[]){from, to}, 2}, 1)->found;
    arena_free(&arena);
    return found;
}

/* Posts 4 apart, so that with whole coordinates every true overlap is beyond the margin. */
static void lay_grid(Point *corners)
{
    static const int steps[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {0, 1}, {1, 1}};
    for (int i = 0; i < TRIANGLES * 3; i++) {
        int column = i / 6 % CELLS + steps[i % 6][0], row = i / 6 / CELLS + steps[i % 6][1];
        corners[i] = (Point){4 * column, 4 * row, column * row};
    }
}

static bool side_keeps_apart(const Point *a, const Point *b)
{
    int turn = orientation(a[0], a[1], a[2]);
    for (int side = 0; side < 3; side++) {
        bool apart = true;
        for (int i = 0; i < 3; i++)
            apart &= orientation(a[side], a[(side + 1) % 3], b[i]) * turn <= 0;
        if (apart)
            return true;
    }
    return false;
}

static bool any_pair_overlaps(const Point *corners, size_t count)
{
    for (const Point *a = corners; a < corners + count * 3; a += 3)
        for (const Point *b = corners; b < a; b += 3)
            if (!side_keeps_apart(a, b) && !side_keeps_apart(b, a))
                return true;
    return false;
}

START_TEST(finds_overlaps_as_trying_all_pairs_does)
{
    uint64_t seed = 1;
    int overlapping = 0;
    for (int round = 0; round < 400; round++) {
        Point corners[TRIANGLES * 3];
        lay_grid(corners);
        size_t moved = unit_random(&seed) % COUNT_OF(corners);
        Point post = corners[moved];
        Point step = {(double)(unit_random(&seed) % 9) - 4, (double)(unit_random(&seed) % 9) - 4,
                      0};
        for (size_t i = 0; i < COUNT_OF(corners); i++)
            if (round % 4 ? point_equal(corners[i], post) : i == moved)
                corners[i] = point_add(post, step);
        bool expected = any_pair_overlaps(corners, TRIANGLES);
        ck_assert_uint_eq(count_overlaps(corners, TRIANGLES), expected);
        overlapping += expected;
    }
    ck_assert(overlapping > 50 && overlapping < 350);
}
END_TEST

START_TEST(each_cluster_of_overlaps_counts_once)
{
    Point corners[(TRIANGLES + 2) * 3];
    lay_grid(corners);
    Point *extra = corners + (size_t)TRIANGLES * 3;
    for (int i = 0; i < 3; i++) {
        extra[i] = corners[60 + i];
        extra[3 + i] = (Point){26 + (i == 1), 24.5 + (i == 2) * 0.5, 0};
    }
    ck_assert_uint_eq(count_overlaps(corners, TRIANGLES + 1), 1);
    ck_assert_uint_eq(count_overlaps(corners, TRIANGLES + 2), 2);
}
END_TEST

START_TEST(a_post_rounded_onto_a_side_is_no_overlap_and_no_cut)
{
    for (int far = 0; far < 2; far++) {
        Point post = {5, far ? 0.003 : 0.0014, 0};
        Point corners[] = {{0, 0, 0},  {10, 0, 0}, {5, 5, 0},  {0, 0, 0}, post,
                           {5, -5, 0}, {10, 0, 0}, {5, -5, 0}, post};
        ck_assert_uint_eq(count_overlaps(corners, 3), far);
        ck_assert_int_eq(is_cut(corners, 1, corners[0], post), far);
    }
}
END_TEST

START_TEST(a_fan_overlaps_when_it_winds_twice)
{
    for (int turns = 1; turns <= 2; turns++)
        for (int step = 1; step <= 2; step++) {
            Point corners[FAN * 3];
            uint32_t count = 0;
            for (int i = 0; i < FAN; i += step) {
                double angle = 2 * M_PI * turns / (FAN + 1);
                Point *triangle = corners + (size_t)count++ * 3;
                triangle[0] = (Point){0, 0, 0};
                triangle[1] = (Point){50 * cos(angle * i), 50 * sin(angle * i), 0};
                triangle[2] = (Point){50 * cos(angle * (i + 1)), 50 * sin(angle * (i + 1)), 0};
            }
            ck_assert_uint_eq(count_overlaps(corners, count), turns == 2);
        }
}
END_TEST

START_TEST(a_line_follows_sides_or_stays_outside)
{
    static const struct {
        Point from, to;
        bool cuts;
    } lines[] = {
        {{4, 4, 9}, {8, 4, 9}, false},   {{-9, 4, 0}, {99, 4, 0}, false},
        {{2, 2, 0}, {30, 30, 0}, false}, {{-1, 1, 0}, {1, -1, 0}, false},
        {{4, 8, 0}, {8, 4, 0}, true},    {{6, 4, 0}, {6, 4.5, 0}, true},
        {{6, 5, 0}, {7, 5, 0}, true},    {{-9, 5, 0}, {99, 5, 0}, true},
    };
    Point corners[TRIANGLES * 3];
    lay_grid(corners);
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        ck_assert_msg(is_cut(corners, TRIANGLES, lines[i].from, lines[i].to) == lines[i].cuts,
                      "line %zu", i);
}
END_TEST

START_TEST(no_line_hides_another)
{
    Arena arena = {0};
    Point corners[TRIANGLES * 3], ends[60][2];
    Path lines[60];
    lay_grid(corners);
    for (int i = 0; i < 60; i++) {
        ends[i][0] = (Point){i * 0.5, i < 59 ? 0 : 31.9, 0};
        ends[i][1] = (Point){i * 0.5, 32, 0};
        lines[i] = (Path){ends[i], 2};
    }
    Tin tin = tin_from(&arena, corners, TRIANGLES);
    const TinCut *cuts = tin_cuts(&arena, &tin, lines, 60);
    for (int i = 0; i < 60; i++)
        ck_assert_int_eq(cuts[i].found, i % 8 != 0);
    arena_free(&arena);
}
END_TEST

UNIT_SUITE("tin", finds_overlaps_as_trying_all_pairs_does, each_cluster_of_overlaps_counts_once,
           a_post_rounded_onto_a_side_is_no_overlap_and_no_cut, a_fan_overlaps_when_it_winds_twice,
           a_line_follows_sides_or_stays_outside, no_line_hides_another)
