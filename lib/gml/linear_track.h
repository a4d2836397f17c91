/* The curve that a linear element is measured along. See gml/linear.h. */
#ifndef GMLCONF_GML_LINEAR_TRACK_H
#define GMLCONF_GML_LINEAR_TRACK_H

#include "gml/linear.h"

/* A curve as it is measured along. */
typedef struct Track {
    const Node *curve;
    Route *route; /* or NULL, and `no_route` says why */
    const char *no_route;
    const char *crs_name;
    const Control *controls;
    size_t control_count;
    const char *no_controls;
} Track;

bool is_measurable_curve(const Node *node);
/* A curve, or the only curve of a feature. */
const Track *read_track(Scope *scope, const Node *node);

/* Returns why the curve cannot be added, or NULL. */
const char *route_add_curve(RouteBuilder *builder, const Curve *curve);

#endif
