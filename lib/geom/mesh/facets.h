/* Oriented flat faces, with holes, as flat arrays on local axes. Side N runs from corner N to the
 * next corner of its ring, and has its face on the left. */
#ifndef GMLCONF_GEOM_MESH_FACETS_H
#define GMLCONF_GEOM_MESH_FACETS_H

#include "base/arena.h"
#include "geom/box_index.h"
#include "geom/crs/local_axes.h"
#include "geom/mesh/margins.h"

#include <stdint.h>

/* Corners are counted in 32 bits, with room to spare. */
#define MOST_CORNERS ((size_t)1 << 30)

typedef struct Facets {
    LocalAxes axes;
    Point *corners;
    uint32_t *next, *face;  /* of each corner */
    uint32_t *first_corner; /* of each face, and after the last the count */
    Point *area;            /* of each face: along its normal, and as long as twice its area */
    uint32_t corner_count, face_count;
} Facets;

/* Empty, with room for so many faces and corners. It lasts as long as the arena. */
Facets facets_new(Arena *arena, LocalAxes axes, size_t faces, size_t corners);
/* Adds a face from its exterior and holes, which are positions and end on their first. The
 * exterior decides which way it faces, however the holes run. */
void facets_add(Facets *facets, const Path *rings, size_t ring_count, bool reversed);

static inline Point facets_side_end(const Facets *facets, uint32_t side)
{
    return facets->corners[facets->next[side]];
}

static inline Extent facets_side_extent(const Facets *facets, uint32_t side, double margin)
{
    return extent_of_segment(facets->corners[side], facets_side_end(facets, side), margin);
}

/* How another side lies along one, by its start and its end. */
typedef struct Alongside {
    double at[2];     /* how far along the one side's line they are */
    double within[2]; /* the same, cut to the length of that side */
    double apart[2];  /* how far the two sides are from each other there */
} Alongside;

/* False if no stretch of `other` is abreast of `side`. */
bool facets_alongside(const Facets *facets, uint32_t side, uint32_t other, Alongside *alongside);

/* The volume that closed facets hold: positive if they face outward on right-handed axes.
 * `turned`, unless NULL, marks faces that count the other way round. */
double facets_volume(const Facets *facets, const bool *turned);
double facets_area(const Facets *facets);

#endif
