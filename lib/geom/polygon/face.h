/* The validity of a planar face, given in a CRS of two or three dimensions. */
#ifndef GMLCONF_GEOM_POLYGON_FACE_H
#define GMLCONF_GEOM_POLYGON_FACE_H

#include "base/arena.h"
#include "geom/crs/crs.h"
#include "geom/polygon/flaw.h"

typedef struct FaceQuery {
    const Outline *rings; /* the exterior, then the holes */
    size_t ring_count;
    const Crs *crs; /* or NULL */
    int dimension;
    /* In metres. */
    double tolerance;
    double planarity; /* INFINITY where the face need not be planar */
    double deviation; /* how far its chords lie from their curves */
} FaceQuery;

typedef struct FaceVerdict {
    Flaw *flaws; /* one for each faulty ring; with sound rings, at most one */
    size_t flaw_count;
    /* Without flaws, how each ring turns: 1 or -1, or 0 if that is open to doubt. In 2D, 1 is
     * from the CRS's first axis toward its second. */
    const int *turns;
} FaceVerdict;

/* The result lies in `scratch`. Where the coordinates can be read in more than one way, as across
 * the antimeridian, a face has flaws only if it has them in every reading. */
FaceVerdict face_judge(const FaceQuery *query, Arena *scratch);

#endif
