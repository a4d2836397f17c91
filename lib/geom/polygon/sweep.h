/* Do rings cross or touch? An exact sweep over x and y, in O(n log n). */
#ifndef GMLCONF_GEOM_POLYGON_SWEEP_H
#define GMLCONF_GEOM_POLYGON_SWEEP_H

#include "base/arena.h"
#include "geom/point.h"

typedef enum SweepOutcome {
    SWEEP_CLEAR,   /* the first ring is a valid exterior, and the others are valid holes in it */
    SWEEP_CONTACT, /* two sides share a point that is not just the joint between them */
    SWEEP_OUTSIDE, /* no contact, but ring[0] is a hole that is not inside the exterior */
    SWEEP_NESTED   /* no contact, but the hole ring[0] lies in another */
} SweepOutcome;

typedef struct SweepResult {
    SweepOutcome outcome;
    size_t ring[2], side[2]; /* side N runs from point N; a contact lists the earlier side first */
} SweepResult;

/* Each ring has at least three points, ends on its first, and has none twice in a row. */
SweepResult sweep_rings(const Path *rings, size_t ring_count, Arena *scratch);

#endif
