/* A closed curve as a ring of straight sides. */
#ifndef GMLCONF_GML_OUTLINE_H
#define GMLCONF_GML_OUTLINE_H

#include "geom/polygon/flaw.h"
#include "gml/figure.h"

typedef struct Stroking {
    double tolerance;   /* in metres; chords stay within a quarter of it, unless ... */
    size_t most_chords; /* ... an arc or geodesic would take more than these */
    double deviation;   /* raised to how far the chords are from their curves */
} Stroking;

/* The curve has no PIECE_OPAQUE. Where two ends only nearly meet, they become one point: a given
 * one rather than a computed one. In 2D, heights are dropped. The result may borrow points. */
Outline outline_of(const Curve *curve, Stroking *stroking, Arena *arena);

/* The piece, or NULL, at whose start the curve turns back along the arc that it came by. */
const Piece *curve_retraced_arc(const Curve *curve, double tolerance);

#endif
