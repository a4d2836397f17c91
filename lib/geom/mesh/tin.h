/* The triangles of a TIN in plan: do they overlap, and do lines cut through them? */
#ifndef GMLCONF_GEOM_MESH_TIN_H
#define GMLCONF_GEOM_MESH_TIN_H

#include "geom/crs/local_axes.h"
#include "geom/edges.h"
#include "geom/mesh/margins.h"

typedef struct Tin {
    const Point *corners; /* three for each triangle, counterclockwise, with z 0 */
    uint32_t triangle_count;
    Edges edges;
    double margin;
    bool *troubled; /* of each vertex: a triangle at it overlaps another */
} Tin;

static inline uint32_t tin_next_corner(uint32_t corner)
{
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

/* Takes over `corners`, points on local axes, and lays them flat. It lasts as long as the arena. */
Tin tin_of(Arena *arena, Point *corners, uint32_t triangle_count, Margins margins);

typedef struct TinOverlap {
    uint32_t triangle, earlier;
    Point spot;
    double depth; /* how far one would have to move to clear the other */
} TinOverlap;

/* One overlap for each cluster of them, since a misplaced post makes several. */
size_t tin_overlaps(Arena *arena, Tin *tin, TinOverlap **overlaps);

typedef struct TinCut {
    bool found;
    uint32_t triangle;
    Point spot;
    double depth; /* of the spot, from the triangle's nearest side */
} TinCut;

/* For each line, the first triangle that it cuts, leaving out the troubled ones. Lines are points
 * on the local axes; their heights do not count. */
TinCut *tin_cuts(Arena *arena, const Tin *tin, const Path *lines, size_t line_count);

#endif
