/* Between stations and coordinates, on an element that has a curve (ISO 19148, 6.1.1.4.3 and
 * 6.2.9). A function that returns a text says why it cannot be done, and NULL when it is done. */
#ifndef GMLCONF_GEOM_LINEAR_PLACE_H
#define GMLCONF_GEOM_LINEAR_PLACE_H

#include "geom/linear/element.h"

/* Posts stand beside the road, but not further from it than these metres. */
#define REFERENT_REACH 50.0
#define MOST_OFFSET_VECTORS 3

typedef struct VectorOffset {
    Point components; /* along the axes of `crs`, in their units */
    const Crs *crs;   /* NULL for that of the element */
    bool has_length;  /* the components give only a direction */
    double metres;
} VectorOffset;

/* In metres, and positive in the directions that the method names. Zeroed, there are none. */
typedef struct Offsets {
    const char *unresolved; /* why they cannot be applied, or NULL */
    double lateral, vertical, longitudinal;
    const Route *lateral_base, *vertical_base; /* what they start from, if not the element */
    VectorOffset vectors[MOST_OFFSET_VECTORS];
    size_t vector_count;
} Offsets;

/* Sets `*point`, in the CRS of the element's curve. If that is unknown and there is no measure,
 * its unit is taken to be the method's. A station off the element gives the nearer end. */
const char *element_place(const LinearElement *element, const LinearMethod *method,
                          const Station *station, const Offsets *offsets, double tolerance,
                          Point *point);

/* A referent's `position`. */
typedef struct ReferentPoint {
    Point point;
    const Crs *crs;
    int dimension;   /* 0 if there is none */
    double rounding; /* in metres */
} ReferentPoint;

typedef struct Projection {
    Point point;     /* the one projected, in the CRS of the curve */
    Metric compared; /* METRIC_SLOPE if both have heights that can be compared */
    Foot foot;
    double station;
    double rounding; /* from the digits of the point, and from changing its CRS */
    bool far;        /* it is beyond REFERENT_REACH */
} Projection;

const char *element_project(const LinearElement *element, const ReferentPoint *point,
                            Projection *projection);
/* Are a projected point and a station the same place, allowing for the digits of both, for either
 * way of taking lengths, and for a post that stands beside the element? */
bool projection_agrees(const LinearElement *element, const Projection *projection,
                       const Station *station, double tolerance);

#endif
