/* Arcs and clothoids. */
#include "unit.h"

#include "geom/arc.h"
#include "geom/clothoid.h"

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

UNIT_SUITE("arc", an_arc_runs_through_its_middle_point_the_long_way_too,
           a_nearly_straight_arc_keeps_its_precision, a_clothoid_ends_where_its_direction_leads)
