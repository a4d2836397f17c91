#include "geom/joined.h"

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
        extents[side] = facets_side_extent(facets, side, margins.side);
    const BoxIndex *index = box_index_new(arena, extents, facets->corner_count);
    Joining joining = {facets, margins.side, groups, 0};
    for (; joining.side < facets->corner_count; joining.side++)
        if (!paired[joining.side])
            box_index_search(index, &extents[joining.side], join_if_beside, &joining);
    return first_apart(groups, facets->face_count);
}
