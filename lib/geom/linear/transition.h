/* The transition curves of road and rail alignments, whose curvature changes along their length. */
#ifndef GMLCONF_GEOM_LINEAR_TRANSITION_H
#define GMLCONF_GEOM_LINEAR_TRANSITION_H

#include "geom/linear/route.h"

/* The metres by which a part of an alignment may miss the start of the next. */
#define ALIGNMENT_GAP 0.1

typedef enum TransitionShape {
    TRANSITION_CLOTHOID,
    TRANSITION_BLOSS,
    TRANSITION_COSINE,
    TRANSITION_SINE,
    TRANSITION_BIQUADRATIC
} TransitionShape;

typedef struct Transition {
    TransitionShape shape;
    double length;                         /* in metres */
    double start_curvature, end_curvature; /* per metre */
} Transition;

/* Continues the route, in plan, through consecutive transitions to `end`. Producers differ on
 * which way a positive curvature turns, so the reading that arrives there is taken. False, with
 * nothing added, if neither does or the route has no leg yet. */
bool route_add_transitions(RouteBuilder *builder, const Transition *transitions, size_t count,
                           Point end);

#endif
