#include "geom/polygon/rectangle.h"

static Corner worst_corner(const Point sides[4], Point scale)
{
    Point directions[4];
    for (size_t i = 0; i < 4; i++)
        directions[i] = point_unit(point_times(sides[i], scale));
    Corner worst = {0, 90};
    for (size_t i = 0; i < 4; i++) {
        Point in = directions[(i + 3) % 4], out = directions[i];
        double degrees =
            atan2(point_length(point_cross(in, out)), -point_dot(in, out)) / RADIANS_PER_DEGREE;
        if (fabs(degrees - 90) > fabs(worst.degrees - 90))
            worst = (Corner){i, degrees};
    }
    return worst;
}

/* A side of a whole turn goes all round. */
static Point short_way_round(const Crs *crs, Point side)
{
    double longitude = crs_longitude(crs, side), turn = crs_full_turn(crs);
    return crs_position(crs, crs_latitude(crs, side),
                        fabs(longitude) < turn ? remainder(longitude, turn) : longitude, side.z);
}

Corner rectangle_worst_corner(const Crs *crs, const Point corners[4])
{
    Point sides[4], scale = crs_scale_at(crs, corners[0]);
    for (size_t i = 0; i < 4; i++) {
        Point side = point_sub(corners[(i + 1) % 4], corners[i]);
        sides[i] = crs_is_geographic(crs) ? short_way_round(crs, side) : side;
    }
    Corner on_ground = worst_corner(sides, scale);
    if (!crs_is_geographic(crs))
        return on_ground;
    double per_degree = fmax(scale.x, scale.y);
    Corner in_axes = worst_corner(sides, (Point){per_degree, per_degree, scale.z});
    return fabs(on_ground.degrees - 90) < fabs(in_axes.degrees - 90) ? on_ground : in_axes;
}
