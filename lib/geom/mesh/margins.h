/* By how much the faces of a surface may miss each other. */
#ifndef GMLCONF_GEOM_MESH_MARGINS_H
#define GMLCONF_GEOM_MESH_MARGINS_H

#include <math.h>

/* How near is near enough, in metres. */
typedef struct Margins {
    double ends; /* between two vertices that are meant to be one */
    double side; /* between a vertex and a side or face that it is meant to lie on */
} Margins;

/* Apart by no more than this, two things coincide but for the rounding of doubles. */
#define COINCIDENT 1e-7

/* The margins shrink for a shape whose span is near the tolerance, so that it keeps its form. */
static inline Margins margins_for(double tolerance, double span)
{
    double ends = fmin(tolerance, span / 20) + COINCIDENT;
    /* Rounding moves the vertex and the side, and may move them opposite ways. */
    return (Margins){ends, 2 * ends};
}

#endif
