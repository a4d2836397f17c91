#include "geom/ground.h"

/* It is its own inverse. */
Point ground_direction(const Crs *crs, Point along_axes)
{
    if (!crs)
        return along_axes;
    bool swapped = crs_is_geographic(crs) ? crs->facts.north_first : crs->facts.left_handed;
    double up = crs->facts.downward ? -along_axes.z : along_axes.z;
    return swapped ? (Point){along_axes.y, along_axes.x, up}
                   : (Point){along_axes.x, along_axes.y, up};
}

static Point step_at_azimuth(double degrees, double metres, double rise)
{
    double azimuth = degrees * RADIANS_PER_DEGREE;
    return (Point){metres * sin(azimuth), metres * cos(azimuth), rise};
}

Point ground_step(const Crs *crs, Point from, Point to)
{
    Point change = point_sub(to, from);
    Point step = ground_direction(crs, point_times(change, crs_units(crs)));
    if (!crs_is_geographic(crs) || point_equal_in_plan(from, to))
        return step;
    Geodesic line = crs_geodesic_between(crs, (double[]){from.x, from.y}, (double[]){to.x, to.y});
    return step_at_azimuth(line.start_azimuth, line.metres, step.z);
}

Point ground_follow(const Crs *crs, Point from, Point step, Point *arriving)
{
    *arriving = step;
    Point to = point_add(from, point_over(ground_direction(crs, step), crs_units(crs)));
    if (!crs_is_geographic(crs) || (step.x == 0 && step.y == 0))
        return to;
    double end[2], metres = step_in_plan(step);
    double azimuth = crs_geodesic_follow(crs, (double[]){from.x, from.y},
                                         atan2(step.x, step.y) / RADIANS_PER_DEGREE, metres, end);
    *arriving = step_at_azimuth(azimuth, metres, step.z);
    return (Point){end[0], end[1], to.z};
}

Point ground_move(const Crs *crs, Point from, Point step)
{
    Point arriving;
    return ground_follow(crs, from, step, &arriving);
}

bool ground_transform(const Crs *from, const Crs *to, Point *point, double *accuracy)
{
    double position[3] = {point->x, point->y, point->z};
    if (accuracy)
        *accuracy = 0;
    if (from == to || crs_same(from, to))
        return true;
    if (!crs_transform(from, to, position, position, accuracy))
        return false;
    *point = (Point){position[0], position[1], position[2]};
    return true;
}
