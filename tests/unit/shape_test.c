/* Arcs, clothoids, planes and sketches, on plain values. */
#include "unit.h"

#include "geom/clothoid.h"
#include "geom/plane.h"
#include "rules/geometry_report.h"

static void assert_near(Point found, Point wanted, double within)
{
    ck_assert_msg(point_distance(found, wanted) <= within, "%.9f %.9f %.9f is not %.9f %.9f %.9f",
                  found.x, found.y, found.z, wanted.x, wanted.y, wanted.z);
}

START_TEST(an_arc_runs_through_its_middle_point_the_long_way_too)
{
    Arc arc;
    ck_assert(arc_through((Point){5, 0, 1}, (Point){0, -5, 1}, (Point){0, 5, 1}, &arc));
    ck_assert_double_eq_tol(arc_length(&arc), 7.5 * M_PI, 1e-12);
    assert_near(arc_centre(&arc), (Point){0, 0, 1}, 1e-12);
    assert_near(arc_point(&arc, 2.0 / 3), (Point){-5, 0, 1}, 1e-12);
    Arc back = arc_reversed(&arc);
    assert_near(arc_point(&back, 1.0 / 3), (Point){-5, 0, 1}, 1e-12);
    ck_assert(!arc_through((Point){0, 0, 0}, (Point){1, 1, 1}, (Point){3, 3, 3}, &arc));
}
END_TEST

START_TEST(a_nearly_straight_arc_keeps_its_precision)
{
    Arc arc;
    Point middle = {500050, 5700000.000001, 0};
    ck_assert(arc_through((Point){500000, 5700000, 0}, middle, (Point){500100, 5700000, 0}, &arc));
    ck_assert_double_eq_tol(arc_length(&arc), 100, 1e-9);
    assert_near(arc_point(&arc, 0.5), middle, 1e-8);
}
END_TEST

START_TEST(a_clothoid_ends_where_its_direction_leads)
{
    Point ends[2], summed = {0, 0, 0};
    double doubt[2];
    for (int step = 0; step < 150000; step++) {
        double angle = pow((step + 0.5) / 1000, 2) / (2 * 100 * 100);
        summed = point_add(summed, (Point){cos(angle) / 1000, sin(angle) / 1000, 0});
    }
    ck_assert(clothoid_ends(100, (double[]){0, 150}, ends, doubt));
    assert_near(ends[1], summed, 1e-6);
    ck_assert_double_eq(doubt[1], 0);
    ck_assert(!clothoid_ends(1, (double[]){0, 150}, ends, doubt));
}
END_TEST

START_TEST(a_ring_without_net_area_still_has_a_plane)
{
    const Point bow[] = {{0, 0, 0}, {3, 4, 0}, {0, 0, 2}, {3, 4, 2}, {0, 0, 0}};
    PlaneFit fit = plane_fit(&(Path){bow, 5}, 1, (Point){1, 1, 1}, 0.01);
    ck_assert_double_eq_tol(fabs(point_dot(fit.normal, (Point){0.8, -0.6, 0})), 1, 1e-12);
    ck_assert_double_lt(fit.distance, 1e-12);
}
END_TEST

START_TEST(a_raised_corner_is_a_quarter_of_its_height_from_the_plane)
{
    const Point feet[] = {{0, 0, 0}, {90, 0, 0}, {90, 90, 0.4}, {0, 90, 0}, {0, 0, 0}};
    PlaneFit fit = plane_fit(&(Path){feet, 5}, 1, (Point){0.3048, 0.3048, 0.3048}, 0.01);
    ck_assert_double_eq_tol(fit.distance, 0.03048, 1e-5);
}
END_TEST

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

UNIT_SUITE("shape", an_arc_runs_through_its_middle_point_the_long_way_too,
           a_nearly_straight_arc_keeps_its_precision, a_clothoid_ends_where_its_direction_leads,
           a_ring_without_net_area_still_has_a_plane,
           a_raised_corner_is_a_quarter_of_its_height_from_the_plane,
           a_sketch_of_a_long_line_is_short_and_keeps_the_spot, a_wall_is_sketched_in_its_own_plane)
