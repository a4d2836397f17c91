/* Lengths in metres, whatever the CRS. */
#include "geom/crs.h"

#include "geom/proj_library.h"

#include <math.h>

#define RADIANS_PER_DEGREE (M_PI / 180)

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

void crs_scales(const Crs *crs, const double position[3], double metres_per_unit[3])
{
    for (int axis = 0; axis < 3; axis++)
        metres_per_unit[axis] = crs ? crs->facts.metres_per_unit[axis] : 1;
    if (!crs_is_geographic(crs))
        return;
    const CrsFacts *facts = &crs->facts;
    double radians = facts->degrees_per_unit * RADIANS_PER_DEGREE;
    double latitude = position[latitude_axis(crs)] * radians, sine = sin(latitude);
    double eccentricity_squared = facts->flattening * (2 - facts->flattening);
    double w_squared = 1 - eccentricity_squared * sine * sine;
    double prime_vertical = facts->semi_major / sqrt(w_squared);
    double meridional = prime_vertical * (1 - eccentricity_squared) / w_squared;
    metres_per_unit[latitude_axis(crs)] = meridional * radians;
    metres_per_unit[longitude_axis(crs)] = prime_vertical * fabs(cos(latitude)) * radians;
}

double crs_distance(const Crs *crs, const double from[3], const double to[3])
{
    double step[3], halfway[3], scales[3];
    for (int axis = 0; axis < 3; axis++) {
        step[axis] = to[axis] - from[axis];
        halfway[axis] = from[axis] + step[axis] / 2;
    }
    if (crs_is_geographic(crs)) {
        double degrees = crs->facts.degrees_per_unit;
        step[longitude_axis(crs)] = remainder(step[longitude_axis(crs)], 360 / degrees);
        if (fmax(fabs(step[0]), fabs(step[1])) * degrees > NEARBY_DEGREES)
            return hypot(crs_geodesic_between(crs, from, to).metres,
                         step[2] * crs->facts.metres_per_unit[2]);
    }
    crs_scales(crs, halfway, scales);
    double x = step[0] * scales[0], y = step[1] * scales[1], z = step[2] * scales[2];
    double distance = sqrt(x * x + y * y + z * z);
    /* The squares overflow long before the distance does; hypot() avoids that, but is slow. */
    return isinf(distance) ? hypot(hypot(x, y), z) : distance;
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
