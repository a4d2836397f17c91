/* The validity of rings and polygons in the plane of x and y, as ISO 19107 has it.
 * The z of a flaw's spot is interpolated along the side on which it lies. */
#ifndef GMLCONF_GEOM_PLANAR_H
#define GMLCONF_GEOM_PLANAR_H

#include "base/arena.h"
#include "geom/flaw.h"

/* By how much lines may overlap because they are not exact. Both are 0 for plain 2D rings. */
typedef struct Leeway {
    double chords;   /* where chords stand in for a curve */
    double vertices; /* where a vertex is meant to lie on another ring */
} Leeway;

/* Judges one ring. If it is sound, `*turn` is 1 when it runs from x toward y, else -1. The ring
 * may be replaced by one in `scratch` that lacks the slivers which its chords made. */
Flaw planar_ring_flaw(Outline *ring, Leeway leeway, Arena *scratch, int *turn);

/* Judges how sound rings lie to each other: an exterior, then holes, with their turns. */
Flaw planar_polygon_flaw(const Outline *rings, const int *turns, size_t ring_count, Leeway leeway,
                         Arena *scratch);

/* For rings that touch only at vertices of both. Finds a shared side or a split interior, and
 * unless it finds the former, replaces the rings by ones that are apart where they only touched.
 * Sets the kind and the x and y of the spot. */
Flaw planar_open_touches(Path *rings, const int *turns, size_t ring_count, Arena *scratch);

/* Is some point seen to lie on the same side of every side, with the ring going round it once?
 * That proves the ring simple. The search starts at `guess`; the area is signed. */
bool ring_is_star(Path ring, Point guess, double twice_area);

/* Where two sides that meet do so. `*across` tells a crossing from a touch. */
Point sides_meet_at(const Point *one, const Point *other, bool *across);

#endif
