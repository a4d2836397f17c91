/* The plane that fits a ring. */
#include "unit.h"

#include "geom/plane.h"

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

UNIT_SUITE("plane", a_ring_without_net_area_still_has_a_plane,
           a_raised_corner_is_a_quarter_of_its_height_from_the_plane)
