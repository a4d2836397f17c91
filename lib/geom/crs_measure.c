/* Lengths in metres, whatever the CRS. */
#include "geom/crs.h"

#include "geom/proj_library.h"

/* Within this many degrees the scales halfway give a length to one part in 10^8. Most lengths
 * asked for are gaps and sides, so PROJ is seldom loaded. */
#define NEARBY_DEGREES 0.01

static int latitude_axis(const Crs *crs)
{
    return !crs->facts.north_first;
}

static int longitude_axis(const Crs *crs)
{
    return crs->facts.north_first;
}

static double eccentricity_squared(const Crs *crs)
{
    return crs->facts.flattening * (2 - crs->facts.flattening);
}

/* The radius of curvature in the prime vertical. */
static double normal_radius(const Crs *crs, double sine_of_latitude)
{
    return crs->facts.semi_major /
           sqrt(1 - eccentricity_squared(crs) * sine_of_latitude * sine_of_latitude);
}

Point crs_scale_at(const Crs *crs, Point position)
{
    if (!crs_is_geographic(crs))
        return crs_units(crs);
    double radians = crs_radians_per_unit(crs), latitude = crs_latitude(crs, position) * radians;
    double sine = sin(latitude), squared = eccentricity_squared(crs);
    double normal = normal_radius(crs, sine);
    double meridional = normal * (1 - squared) / (1 - squared * sine * sine);
    return crs_position(crs, meridional * radians, normal * fabs(cos(latitude)) * radians,
                        crs_units(crs).z);
}

void crs_scales(const Crs *crs, const double position[3], double metres_per_unit[3])
{
    Point scale = crs_scale_at(crs, (Point){position[0], position[1], position[2]});
    for (int axis = 0; axis < 3; axis++)
        metres_per_unit[axis] = point_ordinate(scale, axis);
}

double crs_distance(const Crs *crs, Point from, Point to)
{
    Point step = point_sub(to, from);
    if (crs_is_geographic(crs)) {
        step = crs_position(crs, crs_latitude(crs, step),
                            remainder(crs_longitude(crs, step), crs_full_turn(crs)), step.z);
        if (fmax(fabs(step.x), fabs(step.y)) * crs->facts.degrees_per_unit > NEARBY_DEGREES)
            return hypot(
                crs_geodesic_between(crs, (double[]){from.x, from.y}, (double[]){to.x, to.y})
                    .metres,
                step.z * crs_units(crs).z);
    }
    return point_length(point_times(step, crs_scale_at(crs, point_between(from, to, 0.5))));
}

Point crs_to_cartesian(const Crs *crs, Point position)
{
    if (!crs_is_geographic(crs))
        return point_times(position, crs_units(crs));
    double latitude = crs_latitude(crs, position) * crs_radians_per_unit(crs);
    double longitude = crs_longitude(crs, position) * crs_radians_per_unit(crs);
    double height = position.z * crs_units(crs).z, radius = normal_radius(crs, sin(latitude));
    double from_axis = (radius + height) * cos(latitude);
    return (Point){from_axis * cos(longitude), from_axis * sin(longitude),
                   (radius * (1 - eccentricity_squared(crs)) + height) * sin(latitude)};
}

Point crs_from_cartesian(const Crs *crs, Point metres, Point near)
{
    if (!crs_is_geographic(crs))
        return point_over(metres, crs_units(crs));
    double from_axis = hypot(metres.x, metres.y), squared = eccentricity_squared(crs);
    double latitude = atan2(metres.z, from_axis * (1 - squared));
    /* Each round gains more than two digits. */
    for (int round = 0; round < 5; round++) {
        double sine = sin(latitude);
        latitude = atan2(metres.z + squared * normal_radius(crs, sine) * sine, from_axis);
    }
    double height = from_axis * cos(latitude) + metres.z * sin(latitude) -
                    pow(crs->facts.semi_major, 2) / normal_radius(crs, sin(latitude));
    double radians = crs_radians_per_unit(crs), near_longitude = crs_longitude(crs, near) * radians;
    double longitude =
        near_longitude + remainder(atan2(metres.y, metres.x) - near_longitude, FULL_TURN);
    return crs_position(crs, latitude / radians, longitude / radians, height / crs_units(crs).z);
}

Geodesic crs_geodesic_between(const Crs *crs, const double from[2], const double to[2])
{
    const ProjLibrary *proj = proj_library();
    struct geod_geodesic ellipsoid;
    proj->geod_init(&ellipsoid, crs->facts.semi_major, crs->facts.flattening);
    int latitude = latitude_axis(crs), longitude = longitude_axis(crs);
    double degrees = crs->facts.degrees_per_unit;
    Geodesic geodesic;
    proj->geod_inverse(&ellipsoid, from[latitude] * degrees, from[longitude] * degrees,
                       to[latitude] * degrees, to[longitude] * degrees, &geodesic.metres,
                       &geodesic.start_azimuth, &geodesic.end_azimuth);
    return geodesic;
}

double crs_geodesic_follow(const Crs *crs, const double from[2], double azimuth, double metres,
                           double to[2])
{
    const ProjLibrary *proj = proj_library();
    struct geod_geodesic ellipsoid;
    proj->geod_init(&ellipsoid, crs->facts.semi_major, crs->facts.flattening);
    double degrees = crs->facts.degrees_per_unit, start = from[longitude_axis(crs)] * degrees;
    double latitude, longitude, end_azimuth;
    proj->geod_direct(&ellipsoid, from[latitude_axis(crs)] * degrees, start, azimuth, metres,
                      &latitude, &longitude, &end_azimuth);
    to[latitude_axis(crs)] = latitude / degrees;
    /* Next to the start even across the antimeridian, so that a drawn line does not jump. */
    to[longitude_axis(crs)] = (start + remainder(longitude - start, 360)) / degrees;
    return end_azimuth;
}
