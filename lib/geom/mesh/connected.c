#include "geom/mesh/connected.h"

#include "geom/edges.h"
#include "geom/groups.h"

typedef struct Joining {
    const Facets *facets;
    double margin;
    uint32_t *groups;
    uint32_t side; /* the one whose neighbours are sought */
} Joining;

/* Does the other side lie beside the one in hand for longer than two ends can overlap? */
static bool runs_beside(const Joining *joining, uint32_t other)
{
    Alongside run;
    return facets_alongside(joining->facets, joining->side, other, &run) &&
           fabs(run.within[1] - run.within[0]) > joining->margin &&
           run.apart[0] <= joining->margin && run.apart[1] <= joining->margin;
}

static bool join_if_beside(uint32_t other, void *context)
{
    const Joining *joining = context;
    const uint32_t *face = joining->facets->face;
    if (group_of(joining->groups, face[joining->side]) != group_of(joining->groups, face[other]) &&
        runs_beside(joining, other))
        groups_join(joining->groups, face[joining->side], face[other]);
    return false;
}

static uint32_t first_apart(uint32_t *groups, uint32_t count)
{
    for (uint32_t face = 1; face < count; face++)
        if (group_of(groups, face) != 0)
            return face;
    return 0;
}

/* The sides of a fan all meet at its hub, so they find each other by their middles instead: of two
 * that run together from one vertex, the shorter has its middle beside the longer. */
static void join_near_sides(Arena *arena, Joining *joining, const Edges *edges, const bool *paired)
{
    const Facets *facets = joining->facets;
    uint32_t *faces_at = arena_new(arena, uint32_t, edges->vertex_count);
    for (uint32_t corner = 0; corner < facets->corner_count; corner++)
        faces_at[edges->vertex[corner]]++;
    Extent *extents = arena_take(arena, facets->corner_count * sizeof *extents);
    for (uint32_t side = 0; side < facets->corner_count; side++) {
        extents[side] = facets_side_extent(facets, side, joining->margin);
        extents[side].hub = busier_hub(busier_hub(0, edges->vertex[side], faces_at),
                                       edges->vertex[facets->next[side]], faces_at);
    }
    const BoxIndex *index = box_index_new(arena, extents, facets->corner_count);
    for (joining->side = 0; joining->side < facets->corner_count; joining->side++) {
        const Extent *extent = &extents[joining->side];
        if (!paired[joining->side])
            box_index_search(index, extent, join_if_beside, joining);
        if (extent->hub) {
            Point middle = point_between(extent->from, extent->to, 0.5);
            Extent probe = extent_of_segment(middle, middle, 0);
            box_index_search(index, &probe, join_if_beside, joining);
        }
    }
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
    join_near_sides(arena, &(Joining){facets, margins.side, groups, 0}, &edges, paired);
    return first_apart(groups, facets->face_count);
}
