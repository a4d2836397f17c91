/* Which corners of a set of rings are the same vertex, and which sides the same edge, exactly.
 * Side N runs from corner N to the next corner of its ring. */
#ifndef GMLCONF_GEOM_EDGES_H
#define GMLCONF_GEOM_EDGES_H

#include "base/arena.h"
#include "geom/point.h"

#include <stdint.h>

#define NO_CORNER UINT32_MAX

typedef struct EdgeUse {
    uint32_t higher; /* of the edge's two vertices */
    uint32_t side;
} EdgeUse;

/* Vertices are numbered in the order of their first corners. */
typedef struct Edges {
    const Point *corners;
    uint32_t *vertex; /* of each corner */
    uint32_t vertex_count;
    /* The sides whose lower vertex is V are uses[first_use[V]] up to uses[first_use[V + 1]],
     * sorted by their higher vertex and then by number. */
    uint32_t *first_use;
    EdgeUse *uses;
    uint32_t *slots; /* a hash table of each vertex's first corner */
    size_t slot_mask;
} Edges;

/* Borrows `corners`. `next` gives each corner's successor; the result lies in the arena. */
Edges edges_of(Arena *arena, const Point *corners, const uint32_t *next, uint32_t count);

/* Walks the edges: for (Edge edge = {0}; edges_next(edges, &edge);) */
typedef struct Edge {
    uint32_t lower;
    const EdgeUse *uses;
    uint32_t count;
    uint32_t rising; /* how many of the sides run from the lower vertex to the higher */
} Edge;

bool edges_next(const Edges *edges, Edge *edge);
/* Does a side have just these ends, in either order? */
bool edges_contain(const Edges *edges, Point from, Point to);

#endif
