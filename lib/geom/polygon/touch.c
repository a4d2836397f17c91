#include "geom/polygon/touch.h"

#include "geom/edges.h"
#include "geom/groups.h"
#include "geom/orient.h"

/* The part of its two sides by which a corner is cut. */
#define CUT 1e-4

typedef struct Corners {
    Point *points;
    uint32_t *next, *ring;
    uint32_t count;
} Corners;

static Corners corners_of(const Path *rings, size_t ring_count, Arena *scratch)
{
    size_t total = 0;
    for (size_t ring = 0; ring < ring_count; ring++)
        total += rings[ring].count - 1;
    Corners corners = {arena_take(scratch, total * sizeof(Point)),
                       arena_take(scratch, total * sizeof(uint32_t)),
                       arena_take(scratch, total * sizeof(uint32_t)), 0};
    for (uint32_t ring = 0; ring < ring_count; ring++) {
        uint32_t first = corners.count;
        for (size_t i = 1; i < rings[ring].count; i++, corners.count++) {
            corners.points[corners.count] = point_in_plan(rings[ring].points[i - 1]);
            corners.next[corners.count] = i + 1 < rings[ring].count ? corners.count + 1 : first;
            corners.ring[corners.count] = ring;
        }
    }
    return corners;
}

/* Cuts off each shared corner that points into the polygon; `inward` is how such a corner turns. */
static Path open_ring(Path ring, const uint32_t *vertex, const bool *shared, int inward,
                      Arena *scratch)
{
    size_t sides = ring.count - 1, room = ring.count, count = 0;
    for (size_t i = 0; i < sides; i++)
        room += shared[vertex[i]];
    Point *points = arena_take(scratch, room * sizeof *points);
    for (size_t i = 0; i < sides; i++) {
        Point before = ring.points[i > 0 ? i - 1 : sides - 1], at = ring.points[i];
        Point after = ring.points[i + 1];
        bool cut = shared[vertex[i]] && orientation(before, at, after) == inward;
        Point way[2] = {cut ? point_between(at, before, CUT) : at, point_between(at, after, CUT)};
        for (int k = 0; k <= cut; k++)
            if (count == 0 || !point_equal_in_plan(way[k], points[count - 1]))
                points[count++] = way[k];
    }
    points[count] = points[0];
    return (Path){points, count + 1};
}

Flaw planar_open_touches(Path *rings, const int *turns, size_t ring_count, Arena *scratch)
{
    Corners corners = corners_of(rings, ring_count, scratch);
    Edges edges = edges_of(scratch, corners.points, corners.next, corners.count);
    for (Edge edge = {0}; edges_next(&edges, &edge);)
        if (edge.count > 1)
            return (Flaw){.kind = FLAW_RINGS_CROSS, .spot = corners.points[edge.uses[0].side]};
    Flaw flaw = {.kind = FLAW_NONE};
    uint32_t *groups = groups_new(scratch, ring_count);
    uint32_t *first_ring = arena_new(scratch, uint32_t, edges.vertex_count); /* its number + 1 */
    bool *shared = arena_new(scratch, bool, edges.vertex_count);
    for (uint32_t corner = 0; corner < corners.count; corner++) {
        uint32_t vertex = edges.vertex[corner], ring = corners.ring[corner];
        if (!first_ring[vertex]) {
            first_ring[vertex] = ring + 1;
            continue;
        }
        /* Touches that lead round in a circle enclose a part of the interior. */
        if (group_of(groups, ring) == group_of(groups, first_ring[vertex] - 1))
            flaw = (Flaw){.kind = FLAW_INTERIOR_SPLIT, .spot = corners.points[corner]};
        groups_join(groups, ring, first_ring[vertex] - 1);
        shared[vertex] = true;
    }
    const uint32_t *vertex = edges.vertex;
    for (size_t ring = 0; ring < ring_count; ring++) {
        size_t sides = rings[ring].count - 1;
        int inward = ring == 0 ? -turns[ring] : turns[ring];
        rings[ring] = open_ring(rings[ring], vertex, shared, inward, scratch);
        vertex += sides;
    }
    return flaw;
}
