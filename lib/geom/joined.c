#include "geom/joined.h"

#include "geom/box_index.h"
#include "geom/edges.h"
#include "geom/groups.h"

typedef struct Joining {
    const Facets *facets;
    Margins margins;
    uint32_t *groups;
    uint32_t side; /* the one whose neighbours are sought */
} Joining;

/* Does the second side lie beside the first for longer than two ends can overlap? */
static bool run_together(Point from, Point to, Point other_from, Point other_to, Margins margins)
{
    Point direction = point_unit(point_sub(to, from));
    double length = point_distance(from, to);
    double at[2] = {point_dot(point_sub(other_from, from), direction),
                    point_dot(point_sub(other_to, from), direction)};
    double within[2] = {fmin(fmax(at[0], 0), length), fmin(fmax(at[1], 0), length)};
    if (fabs(within[1] - within[0]) <= margins.side)
        return false;
    for (int end = 0; end < 2; end++) {
        Point beside = point_between(other_from, other_to, (within[end] - at[0]) / (at[1] - at[0]));
        if (point_distance(beside, point_add(from, point_scale(direction, within[end]))) >
            margins.side)
            return false;
    }
    return true;
}

static bool join_if_beside(uint32_t other, void *context)
{
    const Joining *joining = context;
    const Facets *facets = joining->facets;
    const Point *corners = facets->corners;
    uint32_t side = joining->side;
    if (group_of(joining->groups, facets->face[side]) !=
            group_of(joining->groups, facets->face[other]) &&
        run_together(corners[side], corners[facets->next[side]], corners[other],
                     corners[facets->next[other]], joining->margins))
        groups_join(joining->groups, facets->face[side], facets->face[other]);
    return false;
}

static uint32_t first_apart(uint32_t *groups, uint32_t count)
{
    for (uint32_t face = 1; face < count; face++)
        if (group_of(groups, face) != 0)
            return face;
    return 0;
}

uint32_t first_unjoined_face(Arena *arena, const Facets *facets, Margins margins, uint32_t *groups)
{
    Edges edges = edges_of(arena, facets->corners, facets->next, facets->corner_count);
    bool *paired = arena_new(arena, bool, facets->corner_count);
    for (Edge edge = {0}; edges_next(&edges, &edge);) {
        for (uint32_t i = 1; i < edge.count; i++) {
            groups_join(groups, facets->face[edge.uses[0].side], facets->face[edge.uses[i].side]);
            paired[edge.uses[0].side] = paired[edge.uses[i].side] = true;
        }
    }
    if (first_apart(groups, facets->face_count) == 0)
        return 0;
    Extent *extents = arena_take(arena, facets->corner_count * sizeof *extents);
    for (uint32_t side = 0; side < facets->corner_count; side++)
        extents[side] = extent_of_segment(facets->corners[side],
                                          facets->corners[facets->next[side]], margins.side);
    const BoxIndex *index = box_index_new(arena, extents, facets->corner_count);
    Joining joining = {facets, margins, groups, 0};
    for (; joining.side < facets->corner_count; joining.side++)
        if (!paired[joining.side])
            box_index_search(index, &extents[joining.side], join_if_beside, &joining);
    return first_apart(groups, facets->face_count);
}
