/* The ends of a clothoid, in the plane of its own placement. */
#ifndef GMLCONF_GEOM_CLOTHOID_H
#define GMLCONF_GEOM_CLOTHOID_H

#include "geom/point.h"

/* The points at two arc lengths from the inflection point, where the curve runs along x and then
 * bends toward y. Producers read the scale factor A in three ways: the direction after a length
 * t is t^2 / 2A^2, A t^2 / 2 or A t^2. Readings that turn by more than a full turn are left out;
 * the ends are those of the first other one, and `doubt` says how far the rest differ at each.
 * False if no reading is left. */
bool clothoid_ends(double scale_factor, const double lengths[2], Point ends[2], double doubt[2]);

#endif
