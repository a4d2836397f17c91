/* Steps over the ground, whatever the order, units and directions of a CRS's axes.
 *
 * A step is in metres: x and y lie in plan, with y a quarter turn to the left of x as seen from
 * above, and z is up. In a geographic CRS it is a geodesic, with x east and y north where it
 * starts. A NULL CRS is taken to have such axes. */
#ifndef GMLCONF_GEOM_CRS_GROUND_H
#define GMLCONF_GEOM_CRS_GROUND_H

#include "geom/crs/crs.h"

Point ground_step(const Crs *crs, Point from, Point to);
Point ground_move(const Crs *crs, Point from, Point step);
/* As ground_move(); also gives the step as it runs where it ends. */
Point ground_follow(const Crs *crs, Point from, Point step, Point *arriving);
/* A direction whose components follow the CRS's axes, in the terms of a step. */
Point ground_direction(const Crs *crs, Point along_axes);

static inline double step_in_plan(Point step)
{
    return hypot(step.x, step.y);
}

#endif
