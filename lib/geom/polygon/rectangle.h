/* How far four corners are from making a rectangle. */
#ifndef GMLCONF_GEOM_POLYGON_RECTANGLE_H
#define GMLCONF_GEOM_POLYGON_RECTANGLE_H

#include "geom/crs/crs.h"

typedef struct Corner {
    size_t index;
    double degrees;
} Corner;

/* The corner that is farthest from a right angle. In a geographic CRS the angles are taken in
 * its own axes or on the ground, whichever makes the better rectangle. */
Corner rectangle_worst_corner(const Crs *crs, const Point corners[4]);

#endif
