/* What can be wrong with the rings of one face. */
#ifndef GMLCONF_GEOM_POLYGON_FLAW_H
#define GMLCONF_GEOM_POLYGON_FLAW_H

#include "geom/point.h"

typedef enum FlawKind {
    FLAW_NONE,
    FLAW_UNDECIDED, /* no fault was shown, but nor was there proof of none */
    FLAW_TOO_FAR,   /* not judged: the spot is beyond LONGEST_REACH */

    /* Of one ring. */
    FLAW_NO_AREA,
    FLAW_CROSSES_ITSELF,
    FLAW_TOUCHES_ITSELF,
    FLAW_DOUBLES_BACK,

    /* Of the polygon. */
    FLAW_NOT_PLANAR,
    FLAW_RINGS_CROSS,
    FLAW_HOLE_OUTSIDE,
    FLAW_HOLES_NESTED,
    FLAW_INTERIOR_SPLIT
} FlawKind;

typedef struct Flaw {
    FlawKind kind;
    Point spot;
    size_t ring;     /* the ring at fault, from 0; between two, the later one */
    size_t sides[2]; /* of a ring that meets itself, from 1; 0 if they cannot be told */
    double distance; /* of FLAW_NOT_PLANAR, in metres */
} Flaw;

/* A ring that ends on its first point, and has no point twice in a row. */
typedef struct Outline {
    Path path;
    const bool *chords; /* for each side, whether it stands in for a curve; NULL if none does */
} Outline;

#endif
