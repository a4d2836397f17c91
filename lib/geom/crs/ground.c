#include "geom/crs/ground.h"

#include "geom/crs/proj_library.h"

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

static struct geod_geodesic ellipsoid_of(const Crs *crs)
{
    struct geod_geodesic ellipsoid;
    proj_library()->geod_init(&ellipsoid, crs->facts.semi_major, crs->facts.flattening);
    return ellipsoid;
}

Point ground_step(const Crs *crs, Point from, Point to)
{
    Point step = ground_direction(crs, point_times(point_sub(to, from), crs_units(crs)));
    if (!crs_is_geographic(crs) || point_equal_in_plan(from, to))
        return step;
    struct geod_geodesic ellipsoid = ellipsoid_of(crs);
    double degrees = crs->facts.degrees_per_unit, metres, azimuth;
    proj_library()->geod_inverse(
        &ellipsoid, crs_latitude(crs, from) * degrees, crs_longitude(crs, from) * degrees,
        crs_latitude(crs, to) * degrees, crs_longitude(crs, to) * degrees, &metres, &azimuth, NULL);
    return step_at_azimuth(azimuth, metres, step.z);
}

Point ground_follow(const Crs *crs, Point from, Point step, Point *arriving)
{
    *arriving = step;
    Point to = point_add(from, point_over(ground_direction(crs, step), crs_units(crs)));
    if (!crs_is_geographic(crs) || (step.x == 0 && step.y == 0))
        return to;
    struct geod_geodesic ellipsoid = ellipsoid_of(crs);
    double degrees = crs->facts.degrees_per_unit, start = crs_longitude(crs, from) * degrees;
    double metres = step_in_plan(step), latitude, longitude, azimuth;
    proj_library()->geod_direct(&ellipsoid, crs_latitude(crs, from) * degrees, start,
                                atan2(step.x, step.y) / RADIANS_PER_DEGREE, metres, &latitude,
                                &longitude, &azimuth);
    *arriving = step_at_azimuth(azimuth, metres, step.z);
    /* Next to the start even across the antimeridian, so that a drawn line does not jump. */
    longitude = start + remainder(longitude - start, 360);
    return crs_position(crs, latitude / degrees, longitude / degrees, to.z);
}

Point ground_move(const Crs *crs, Point from, Point step)
{
    Point arriving;
    return ground_follow(crs, from, step, &arriving);
}
