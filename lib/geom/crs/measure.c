/* Lengths and coordinates in metres, whatever the CRS. */
#include "geom/crs/crs.h"

#include "geom/crs/ground.h"

/* Within this many degrees the scales halfway give a length to one part in 10^8. Most lengths
 * asked for are gaps and sides, so PROJ is seldom loaded. */
#define NEARBY_DEGREES 0.01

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

double crs_distance(const Crs *crs, Point from, Point to)
{
    Point step = point_sub(to, from);
    if (crs_is_geographic(crs)) {
        step = crs_position(crs, crs_latitude(crs, step),
                            remainder(crs_longitude(crs, step), crs_full_turn(crs)), step.z);
        if (fmax(fabs(step.x), fabs(step.y)) * crs->facts.degrees_per_unit > NEARBY_DEGREES)
            return point_length(ground_step(crs, from, to));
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
