/* With all triangles counterclockwise, a side that another runs back along changes nothing in how
 * many cover the ground. So an overlap is bounded by the sides that are left, the rim, and only
 * those need an index. */
#include "geom/mesh/tin.h"

#include "base/vec.h"
#include "geom/box_index.h"
#include "geom/groups.h"
#include "geom/orient.h"
#include "geom/plane.h"

static const Point *corners_of(const Tin *tin, uint32_t triangle)
{
    return tin->corners + (size_t)triangle * 3;
}

Tin tin_of(Arena *arena, Point *corners, uint32_t triangle_count, Margins margins)
{
    uint32_t count = triangle_count * 3, *next = xmalloc(count * sizeof *next);
    for (uint32_t first = 0; first < count; first += 3) {
        Point *corner = corners + first;
        Point a = point_in_plan(corner[0]), b = point_in_plan(corner[1]),
              c = point_in_plan(corner[2]);
        bool clockwise = orientation(a, b, c) < 0;
        corner[0] = a;
        corner[1] = clockwise ? c : b;
        corner[2] = clockwise ? b : c;
        for (uint32_t i = first; i < first + 3; i++)
            next[i] = tin_next_corner(i);
    }
    Tin tin = {corners, triangle_count, edges_of(arena, corners, next, count), margins.side, NULL};
    tin.troubled = arena_new(arena, bool, tin.edges.vertex_count);
    free(next);
    return tin;
}

/* How far the point is inside the line of a side. */
static double depth_at(const Point *triangle, uint32_t side, Point point)
{
    Point along = point_sub(triangle[tin_next_corner(side)], triangle[side]);
    return point_cross(along, point_sub(point, triangle[side])).z / point_length(along);
}

/* The least, over the sides of `a`, of how far `b` reaches past it. Stops when `enough`. */
static double reach_into(const Point *a, const Point *b, double enough)
{
    double least = INFINITY;
    for (uint32_t side = 0; side < 3 && least > enough; side++)
        least = fmin(least, fmax(fmax(depth_at(a, side, b[0]), depth_at(a, side, b[1])),
                                 depth_at(a, side, b[2])));
    return least;
}

/* The middle of the ground that both cover. */
static Point common_spot(const Point *a, const Point *b)
{
    Point ring[2][24] = {{b[0], b[1], b[2]}}; /* a clip can at most double the corners */
    size_t count = 3;
    for (uint32_t side = 0; side < 3; side++) {
        const Point *old = ring[side % 2];
        Point *clipped = ring[(side + 1) % 2];
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            Point from = old[i], to = old[(i + 1) % count];
            double start = depth_at(a, side, from), end = depth_at(a, side, to);
            if (start > 0)
                clipped[kept++] = from;
            if ((start > 0) != (end > 0))
                clipped[kept++] = point_between(from, to, start / (start - end));
        }
        count = kept;
    }
    Point sum = {0, 0, 0};
    for (size_t i = 0; i < count; i++)
        sum = point_add(sum, ring[1][i]);
    return count ? point_scale(sum, 1 / (double)count) : b[0];
}

/* An upright triangle covers no ground. */
static bool is_upright(const Point *triangle)
{
    return orientation(triangle[0], triangle[1], triangle[2]) == 0;
}

typedef struct RimSearch {
    const Tin *tin;
    VEC(uint32_t) rim;
    uint32_t triangle, other;
    double depth;
} RimSearch;

static bool overlaps_at_rim(uint32_t item, void *context)
{
    RimSearch *search = context;
    search->other = search->rim.items[item] / 3;
    const Point *a = corners_of(search->tin, search->triangle);
    const Point *b = corners_of(search->tin, search->other);
    double margin = search->tin->margin;
    if (a == b || is_upright(a) || is_upright(b))
        return false;
    search->depth = reach_into(a, b, margin);
    if (search->depth > margin)
        search->depth = fmin(search->depth, reach_into(b, a, margin));
    return search->depth > margin;
}

/* Counts in `sides_at` how many sides of the rim end at each vertex. */
static const BoxIndex *index_rim(Arena *arena, RimSearch *search, uint32_t *sides_at)
{
    const Tin *tin = search->tin;
    for (Edge edge = {0}; edges_next(&tin->edges, &edge);)
        for (uint32_t i = 0; edge.rising * 2 != edge.count && i < edge.count; i++) {
            vec_push(&search->rim, edge.uses[i].side);
            sides_at[edge.lower]++;
            sides_at[edge.uses[i].higher]++;
        }
    Extent *extents = arena_take(arena, search->rim.count * sizeof *extents);
    for (size_t i = 0; i < search->rim.count; i++) {
        uint32_t from = search->rim.items[i], to = tin_next_corner(from);
        extents[i] = extent_of_segment(tin->corners[from], tin->corners[to], COINCIDENT);
        extents[i].hub = busier_hub(busier_hub(0, tin->edges.vertex[from], sides_at),
                                    tin->edges.vertex[to], sides_at);
    }
    return box_index_new(arena, extents, search->rim.count);
}

static void join_cluster(Tin *tin, uint32_t *clusters, uint32_t triangle, uint32_t other)
{
    const uint32_t *vertex = tin->edges.vertex;
    for (uint32_t i = 0; i < 6; i++) {
        uint32_t corner = (i < 3 ? triangle : other) * 3 + i % 3;
        tin->troubled[vertex[corner]] = true;
        groups_join(clusters, vertex[corner], vertex[(size_t)triangle * 3]);
    }
}

size_t tin_overlaps(Arena *arena, Tin *tin, TinOverlap **overlaps)
{
    const uint32_t *vertex = tin->edges.vertex;
    RimSearch search = {.tin = tin};
    uint32_t *sides_at = arena_new(arena, uint32_t, tin->edges.vertex_count);
    uint32_t *clusters = groups_new(arena, tin->edges.vertex_count);
    const BoxIndex *index = index_rim(arena, &search, sides_at);
    VEC(TinOverlap) found = {0};
    for (uint32_t triangle = 0; triangle < tin->triangle_count; triangle++) {
        Extent probe = extent_of_points(corners_of(tin, triangle), 3, 0);
        for (uint32_t corner = triangle * 3; corner < triangle * 3 + 3; corner++)
            probe.hub = busier_hub(probe.hub, vertex[corner], sides_at);
        search.triangle = triangle;
        if (!box_index_search(index, &probe, overlaps_at_rim, &search))
            continue;
        uint32_t other = search.other;
        join_cluster(tin, clusters, triangle, other);
        vec_push(&found,
                 (TinOverlap){
                     triangle > other ? triangle : other, triangle > other ? other : triangle,
                     common_spot(corners_of(tin, triangle), corners_of(tin, other)), search.depth});
    }
    bool *told = arena_new(arena, bool, found.count ? tin->edges.vertex_count : 0);
    size_t count = 0;
    for (size_t i = 0; i < found.count; i++) {
        uint32_t cluster = group_of(clusters, vertex[(size_t)found.items[i].triangle * 3]);
        if (!told[cluster])
            found.items[count++] = found.items[i];
        told[cluster] = true;
    }
    *overlaps = arena_copy(arena, found.items, count * sizeof *found.items);
    vec_free(&found);
    vec_free(&search.rim);
    return count;
}

/* The sides of lines that are not edges of the TIN. */
typedef struct CutSearch {
    const Tin *tin;
    TinCut *cuts;
    VEC(Extent) sides;
    VEC(size_t) line_of_side;
    uint32_t triangle;
    size_t wasted; /* visits to lines that have their cut */
} CutSearch;

static bool cuts_triangle(uint32_t item, void *context)
{
    CutSearch *search = context;
    TinCut *cut = &search->cuts[search->line_of_side.items[item]];
    if (cut->found) {
        search->wasted++;
        return false;
    }
    const Point *triangle = corners_of(search->tin, search->triangle);
    Point from = search->sides.items[item].from, to = search->sides.items[item].to;
    double enters = 0, leaves = 1;
    for (uint32_t side = 0; side < 3; side++) {
        double start = depth_at(triangle, side, from) - search->tin->margin;
        double end = depth_at(triangle, side, to) - search->tin->margin;
        if (start <= 0 && end <= 0)
            return false;
        if (start <= 0)
            enters = fmax(enters, start / (start - end));
        if (end <= 0)
            leaves = fmin(leaves, start / (start - end));
    }
    if (enters < leaves) {
        Point spot = point_between(from, to, (enters + leaves) / 2);
        double depth = fmin(fmin(depth_at(triangle, 0, spot), depth_at(triangle, 1, spot)),
                            depth_at(triangle, 2, spot));
        *cut = (TinCut){true, search->triangle, spot, depth};
    }
    return false;
}

/* What is left of a triangle inside the margin. That of a thin one stays clear of its fan's hub. */
static bool core_of(const Point *triangle, double margin, Extent *core)
{
    double perimeter = 0;
    Point centre = {0, 0, 0}, corners[3];
    for (uint32_t i = 0; i < 3; i++) {
        double opposite = point_distance(triangle[(i + 1) % 3], triangle[(i + 2) % 3]);
        centre = point_add(centre, point_scale(triangle[i], opposite));
        perimeter += opposite;
    }
    double doubled_area = plane_doubled_area(triangle, 3).z;
    if (doubled_area <= margin * perimeter)
        return false;
    centre = point_scale(centre, 1 / perimeter);
    for (uint32_t i = 0; i < 3; i++)
        corners[i] = point_between(triangle[i], centre, margin * perimeter / doubled_area);
    *core = extent_of_points(corners, 3, 0);
    return true;
}

static const BoxIndex *index_uncut_lines(Arena *arena, CutSearch *search)
{
    size_t kept = 0;
    for (size_t i = 0; i < search->sides.count; i++)
        if (!search->cuts[search->line_of_side.items[i]].found) {
            search->sides.items[kept] = search->sides.items[i];
            search->line_of_side.items[kept++] = search->line_of_side.items[i];
        }
    search->sides.count = search->line_of_side.count = kept;
    search->wasted = 0;
    arena_reset(arena);
    return box_index_new(arena, search->sides.items, kept);
}

TinCut *tin_cuts(Arena *arena, const Tin *tin, const Path *lines, size_t line_count)
{
    CutSearch search = {.tin = tin, .cuts = arena_new(arena, TinCut, line_count)};
    for (size_t line = 0; line < line_count; line++)
        for (size_t i = 1; i < lines[line].count; i++) {
            Point from = point_in_plan(lines[line].points[i - 1]),
                  to = point_in_plan(lines[line].points[i]);
            if (!edges_contain(&tin->edges, from, to)) {
                vec_push(&search.sides, extent_of_segment(from, to, 0));
                vec_push(&search.line_of_side, line);
            }
        }
    Arena index_memory = {0};
    const BoxIndex *index = index_uncut_lines(&index_memory, &search);
    for (uint32_t triangle = 0; triangle < tin->triangle_count && search.sides.count; triangle++) {
        const uint32_t *vertex = tin->edges.vertex + (size_t)triangle * 3;
        Extent core;
        search.triangle = triangle;
        if (!tin->troubled[vertex[0]] && !tin->troubled[vertex[1]] && !tin->troubled[vertex[2]] &&
            core_of(corners_of(tin, triangle), tin->margin, &core))
            box_index_search(index, &core, cuts_triangle, &search);
        if (search.wasted > 16 * search.sides.count)
            index = index_uncut_lines(&index_memory, &search);
    }
    arena_free(&index_memory);
    vec_free(&search.sides);
    vec_free(&search.line_of_side);
    return search.cuts;
}
