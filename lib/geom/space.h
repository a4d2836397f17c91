/* Former names of functions in crs.h. */
#ifndef GMLCONF_GEOM_SPACE_H
#define GMLCONF_GEOM_SPACE_H

#include "geom/crs.h"

#define space_to_metres crs_to_cartesian
#define space_from_metres crs_from_cartesian
#define space_distance crs_distance

#endif
