/* The sketches of findings on geometry. */
#include "unit.h"

#include "rules/geometry_report.h"

static bool has_point(const Sketch *sketch, double x, double y)
{
    for (size_t i = 0; i < sketch->xy.count; i += 2)
        if (hypot(fabs(sketch->xy.items[i]) - x, sketch->xy.items[i + 1] - y) < 1e-9)
            return true;
    return false;
}

START_TEST(a_sketch_of_a_long_line_is_short_and_keeps_the_spot)
{
    const size_t count = 100000;
    Point *points = xcalloc(count, sizeof *points);
    for (size_t i = 0; i < count; i++)
        points[i] = (Point){(double)i, (double)(i % 2), 0};
    Finding finding = {0};
    finding_locate(&finding, &(Space){.dimension = 2}, points[54321], &(Path){points, count}, 1);
    ck_assert_uint_lt(finding.sketch->xy.count / 2, 300);
    ck_assert(has_point(finding.sketch, 0, 0) && has_point(finding.sketch, 1, -1));
    ck_assert_double_eq(finding.position[0], 54321);
    finding_release(&finding);
    free(points);
}
END_TEST

START_TEST(a_wall_is_sketched_in_its_own_plane)
{
    const Point wall[] = {{0, 0, 0}, {3, 4, 0}, {3, 4, 2}, {0, 0, 2}, {0, 0, 0}};
    Finding finding = {0};
    finding_locate(&finding, &(Space){.dimension = 3}, wall[0], &(Path){wall, 5}, 1);
    ck_assert(has_point(finding.sketch, 5, 2));
    finding_release(&finding);
}
END_TEST

UNIT_SUITE("sketch", a_sketch_of_a_long_line_is_short_and_keeps_the_spot,
           a_wall_is_sketched_in_its_own_plane)
