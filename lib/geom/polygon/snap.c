#include "geom/polygon/snap.h"

#include "base/vec.h"
#include "geom/box_index.h"
#include "geom/orient.h"

/* A vertex that a side is to pass through. Sides and vertices are numbered through all rings. */
typedef struct Stop {
    uint32_t side, vertex;
    double along;
} Stop;

typedef struct Snapping {
    const Extent
        *sides; /* the hub of each is its ring's number, plus 1, so they find only others */
    size_t side_count;
    const BoxIndex *index;
    uint32_t *stand_in; /* for each vertex, the one whose place it takes */
    double reach;
    uint32_t vertex; /* the one being looked for */
    bool moved;
    Point overlap;
    VEC(Stop) stops;
} Snapping;

static bool note_side(uint32_t side, void *context)
{
    Snapping *snapping = context;
    uint32_t vertex = snapping->vertex;
    Point point = snapping->sides[vertex].from;
    Point from = snapping->sides[side].from, to = snapping->sides[side].to;
    if (side_distance(from, to, point) > snapping->reach)
        return false;
    if (point_distance(from, point) <= snapping->reach) {
        if (side < vertex && !point_equal(from, point)) {
            snapping->stand_in[vertex] = snapping->stand_in[side];
            snapping->moved = true;
        }
    } else if (point_distance(to, point) > snapping->reach) {
        vec_push(&snapping->stops, (Stop){side, vertex, side_nearest(from, to, point)});
    }
    return false;
}

static int compare_stops(const void *left, const void *right)
{
    const Stop *a = left, *b = right;
    if (a->side != b->side)
        return a->side < b->side ? -1 : 1;
    if (a->along != b->along)
        return a->along < b->along ? -1 : 1;
    return (a->vertex > b->vertex) - (a->vertex < b->vertex);
}

static void add_vertex(const Snapping *snapping, uint32_t vertex, Point *points, size_t *count)
{
    Point point = snapping->sides[snapping->stand_in[vertex]].from;
    if (*count == 0 || !point_equal(point, points[*count - 1]))
        points[(*count)++] = point;
}

static void rebuild(const Snapping *snapping, Path *rings, size_t ring_count, Arena *scratch)
{
    const Stop *stops = snapping->stops.items;
    size_t stop = 0, stop_count = snapping->stops.count;
    Point *points =
        arena_take(scratch, (snapping->side_count + stop_count + ring_count) * sizeof *points);
    uint32_t side = 0;
    for (size_t ring = 0; ring < ring_count; ring++) {
        size_t count = 0;
        uint32_t first = side;
        for (; side < first + rings[ring].count - 1; side++) {
            add_vertex(snapping, side, points, &count);
            for (; stop < stop_count && stops[stop].side == side; stop++)
                add_vertex(snapping, stops[stop].vertex, points, &count);
        }
        add_vertex(snapping, first, points, &count);
        if (count >= 4)
            rings[ring] = (Path){points, count};
        points += count;
    }
}

static Snapping index_sides(const Path *rings, size_t ring_count, double reach, Arena *arena)
{
    size_t count = 0;
    for (size_t ring = 0; ring < ring_count; ring++)
        count += rings[ring].count - 1;
    Extent *sides = arena_take(arena, count * sizeof *sides);
    uint32_t *stand_in = arena_take(arena, count * sizeof *stand_in);
    for (uint32_t ring = 0, side = 0; ring < ring_count; ring++) {
        const Point *points = rings[ring].points;
        for (size_t i = 1; i < rings[ring].count; i++, side++) {
            sides[side] =
                extent_of_segment(point_in_plan(points[i - 1]), point_in_plan(points[i]), reach);
            sides[side].hub = ring + 1;
            stand_in[side] = side;
        }
    }
    return (Snapping){.sides = sides,
                      .side_count = count,
                      .index = box_index_new(arena, sides, count),
                      .stand_in = stand_in,
                      .reach = reach};
}

bool snap_rings(Path *rings, size_t ring_count, double reach, Arena *scratch)
{
    Arena arena = {0};
    Snapping snapping = index_sides(rings, ring_count, reach, &arena);
    for (; snapping.vertex < snapping.side_count; snapping.vertex++) {
        Point point = snapping.sides[snapping.vertex].from;
        Extent probe = extent_of_segment(point, point, reach);
        probe.hub = snapping.sides[snapping.vertex].hub;
        box_index_search(snapping.index, &probe, note_side, &snapping);
    }
    bool changed = snapping.moved || snapping.stops.count > 0;
    vec_sort(&snapping.stops, compare_stops);
    if (changed)
        rebuild(&snapping, rings, ring_count, scratch);
    vec_free(&snapping.stops);
    arena_free(&arena);
    return changed;
}

static bool overlaps_side(uint32_t side, void *context)
{
    Snapping *snapping = context;
    const Extent *first = &snapping->sides[snapping->vertex], *second = &snapping->sides[side];
    Point one[2] = {first->from, first->to}, other[2] = {second->from, second->to};
    if (orientation(one[0], one[1], other[0]) == 0 && orientation(one[0], one[1], other[1]) == 0) {
        double start = side_nearest(one[0], one[1], other[0]);
        double end = side_nearest(one[0], one[1], other[1]);
        snapping->overlap = point_between(one[0], one[1], (start + end) / 2);
        return start != end;
    }
    snapping->overlap = sides_meet_at(one, other);
    return sides_cross(one, other);
}

bool rings_overlap(const Path *rings, size_t ring_count, double reach, Point *spot)
{
    Arena arena = {0};
    Snapping snapping = index_sides(rings, ring_count, reach, &arena);
    bool found = false;
    for (; snapping.vertex < snapping.side_count && !found; snapping.vertex++)
        found = box_index_search(snapping.index, &snapping.sides[snapping.vertex], overlaps_side,
                                 &snapping);
    if (found)
        *spot = snapping.overlap;
    arena_free(&arena);
    return found;
}
