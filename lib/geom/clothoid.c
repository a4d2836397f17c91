#include "geom/clothoid.h"

/* Fresnel's integrals by their series, for a direction of `rate` t^2 that is within a turn. */
static Point clothoid_point(double rate, double length)
{
    double angle = rate * length * length, power = 1, sums[2] = {0, 0};
    for (int n = 0; n < 40; n++) {
        sums[n % 2] += (n % 4 < 2 ? power : -power) / (2 * n + 1);
        power *= angle / (n + 1);
    }
    return (Point){length * sums[0], length * sums[1], 0};
}

bool clothoid_ends(double scale_factor, const double lengths[2], Point ends[2], double doubt[2])
{
    double rates[] = {0.5 / (scale_factor * fabs(scale_factor)), scale_factor / 2, scale_factor};
    double longest = fmax(fabs(lengths[0]), fabs(lengths[1]));
    bool found = false;
    doubt[0] = doubt[1] = 0;
    for (int reading = 0; reading < 3; reading++) {
        if (!(fabs(rates[reading]) * longest * longest <= FULL_TURN))
            continue;
        for (int end = 0; end < 2; end++) {
            Point point = clothoid_point(rates[reading], lengths[end]);
            if (!found)
                ends[end] = point;
            doubt[end] = fmax(doubt[end], point_distance(point, ends[end]));
        }
        found = true;
    }
    return found;
}
