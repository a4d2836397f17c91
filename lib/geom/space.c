#include "geom/space.h"

static double radians_per_unit(const Crs *crs)
{
    return crs->facts.degrees_per_unit * M_PI / 180;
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

Point space_to_metres(const Crs *crs, Point position)
{
    if (!crs)
        return position;
    const double *unit = crs->facts.metres_per_unit;
    if (!crs_is_geographic(crs))
        return (Point){position.x * unit[0], position.y * unit[1], position.z * unit[2]};
    double latitude = (crs->facts.north_first ? position.x : position.y) * radians_per_unit(crs);
    double longitude = (crs->facts.north_first ? position.y : position.x) * radians_per_unit(crs);
    double height = position.z * unit[2], radius = normal_radius(crs, sin(latitude));
    double from_axis = (radius + height) * cos(latitude);
    return (Point){from_axis * cos(longitude), from_axis * sin(longitude),
                   (radius * (1 - eccentricity_squared(crs)) + height) * sin(latitude)};
}

Point space_from_metres(const Crs *crs, Point metres, Point near)
{
    if (!crs)
        return metres;
    const double *unit = crs->facts.metres_per_unit;
    if (!crs_is_geographic(crs))
        return (Point){metres.x / unit[0], metres.y / unit[1], metres.z / unit[2]};
    double from_axis = hypot(metres.x, metres.y), squared = eccentricity_squared(crs);
    double latitude = atan2(metres.z, from_axis * (1 - squared));
    /* Each round gains more than two digits. */
    for (int round = 0; round < 5; round++) {
        double sine = sin(latitude);
        latitude = atan2(metres.z + squared * normal_radius(crs, sine) * sine, from_axis);
    }
    double height = from_axis * cos(latitude) + metres.z * sin(latitude) -
                    pow(crs->facts.semi_major, 2) / normal_radius(crs, sin(latitude));
    double near_longitude = (crs->facts.north_first ? near.y : near.x) * radians_per_unit(crs);
    double longitude =
        near_longitude + remainder(atan2(metres.y, metres.x) - near_longitude, 2 * M_PI);
    double north = latitude / radians_per_unit(crs), east = longitude / radians_per_unit(crs);
    return crs->facts.north_first ? (Point){north, east, height / unit[2]}
                                  : (Point){east, north, height / unit[2]};
}

double space_distance(const Crs *crs, Point from, Point to)
{
    if (point_equal(from, to))
        return 0;
    return crs_distance(crs, (double[]){from.x, from.y, from.z}, (double[]){to.x, to.y, to.z});
}
