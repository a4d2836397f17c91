#include "unit.h"

#include "geom/box_index.h"

enum {
    COUNT = 600
};

static bool mark(uint32_t item, void *context)
{
    ((int *)context)[item]++;
    return false;
}

static bool count_up(uint32_t item, void *context)
{
    (void)item;
    ++*(size_t *)context;
    return false;
}

static Point random_point(uint64_t *seed, double reach)
{
    return (Point){unit_uniform(seed, -reach, reach), unit_uniform(seed, -reach, reach),
                   unit_uniform(seed, -reach, reach)};
}

START_TEST(finds_every_shape_that_touches_the_probe)
{
    uint64_t seed = 1;
    Arena arena = {0};
    Point corners[COUNT][3];
    Extent extents[COUNT];
    for (int i = 0; i < COUNT; i++) {
        corners[i][0] = point_add(random_point(&seed, 100), (Point){5e5, 6e6, 0});
        corners[i][1] = point_add(corners[i][0], random_point(&seed, i % 2 ? 100 : 1));
        corners[i][2] = point_add(corners[i][1], random_point(&seed, i % 3 ? 0.001 : 10));
        extents[i] = extent_of_points(corners[i], 3, 0);
    }
    const BoxIndex *index = box_index_new(&arena, extents, COUNT);
    for (int i = 0; i < COUNT * 6; i++) {
        const Point *triangle = corners[i % COUNT];
        Point on_side = point_between(triangle[i % 2], triangle[2], unit_uniform(&seed, 0, 1));
        Point parallel = point_sub(triangle[1], triangle[0]);
        Point away = i % 5 ? random_point(&seed, 50) : parallel;
        Extent probe = extent_of_segment(point_sub(on_side, away), point_add(on_side, away), 1e-8);
        int found[COUNT] = {0};
        box_index_search(index, &probe, mark, found);
        ck_assert_int_eq(found[i % COUNT], 1);
    }
    arena_free(&arena);
}
END_TEST

START_TEST(long_slanted_shapes_find_only_their_neighbours)
{
    Arena arena = {0};
    Extent extents[COUNT];
    for (int i = 0; i < COUNT; i++)
        extents[i] = extent_of_segment((Point){i, 0, 0}, (Point){i + 5000, 5000, 0}, 0.4);
    size_t found = 0;
    box_index_search(box_index_new(&arena, extents, COUNT), &extents[300], count_up, &found);
    ck_assert_uint_eq(found, 3);
    arena_free(&arena);
}
END_TEST

START_TEST(the_shapes_of_a_fan_do_not_find_each_other)
{
    Arena arena = {0};
    Extent extents[COUNT];
    for (int i = 0; i < COUNT; i++) {
        extents[i] = extent_of_segment((Point){0, 0, 0}, (Point){cos(i), sin(i), 0}, 0.001);
        extents[i].hub = i == 7 ? 0 : 5;
    }
    const BoxIndex *index = box_index_new(&arena, extents, COUNT);
    size_t from_member = 0, from_other = 0;
    box_index_search(index, &extents[0], count_up, &from_member);
    box_index_search(index, &extents[7], count_up, &from_other);
    ck_assert_uint_eq(from_member, 1);
    ck_assert_uint_eq(from_other, COUNT);
    arena_free(&arena);
}
END_TEST

START_TEST(takes_no_shapes_equal_shapes_and_shapes_of_every_size)
{
    Arena arena = {0};
    Extent extents[COUNT], all = extent_of_segment((Point){0, 0, 0}, (Point){1e100, 0, 0}, 1);
    for (int i = 0; i < COUNT; i++) {
        Point point = {ldexp(1, i < COUNT / 2 ? i : 0), 0, 0};
        extents[i] = extent_of_segment(point, point, 0);
    }
    size_t found = 0;
    box_index_search(box_index_new(&arena, extents, 0), &all, count_up, &found);
    ck_assert_uint_eq(found, 0);
    box_index_search(box_index_new(&arena, extents, COUNT), &all, count_up, &found);
    ck_assert_uint_eq(found, COUNT);
    arena_free(&arena);
}
END_TEST

UNIT_SUITE("box_index", finds_every_shape_that_touches_the_probe,
           long_slanted_shapes_find_only_their_neighbours,
           the_shapes_of_a_fan_do_not_find_each_other,
           takes_no_shapes_equal_shapes_and_shapes_of_every_size)
