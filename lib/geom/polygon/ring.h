/* Does a ring bound an area in the plane of x and y, as ISO 19107 has it?
 * The z of a flaw's spot is interpolated along the side on which it lies. */
#ifndef GMLCONF_GEOM_POLYGON_RING_H
#define GMLCONF_GEOM_POLYGON_RING_H

#include "base/arena.h"
#include "geom/polygon/flaw.h"

/* By how much lines may overlap because they are not exact. Both are 0 for plain 2D rings. */
typedef struct Leeway {
    double chords;   /* where chords stand in for a curve */
    double vertices; /* where a vertex is meant to lie on another ring */
} Leeway;

/* Judges one ring. If it is sound, `*turn` is 1 when it runs from x toward y, else -1. The ring
 * may be replaced by one in `scratch` that lacks the slivers which its chords made. */
Flaw planar_ring_flaw(Outline *ring, Leeway leeway, Arena *scratch, int *turn);

#endif
