#include "geom/mesh/seams.h"

#include "base/vec.h"
#include "geom/groups.h"

/* Past so many sides within the margin of one point, the margin no longer tells them apart. */
#define MOST_AT_A_POINT 64

/* Where, along the side in hand, another side starts or stops running beside it. */
typedef struct Cover {
    double at;
    int step; /* 1 or -1 */
    bool same_way, coincident;
    uint32_t side;
} Cover;

/* The sides that have no mate. */
typedef struct Matcher {
    const Facets *facets;
    Seams *seams;
    Margins margins;
    VEC(uint32_t) loose;
    const BoxIndex *index;

    uint32_t side; /* the one in hand */
    Point from, direction;
    double length;
    size_t visits_left;
    VEC(Cover) covers;
} Matcher;

static void join(Seams *seams, uint32_t face, uint32_t other, bool same_way)
{
    groups_join(seams->parts, face, other);
    groups_join(seams->facings, 2 * face, 2 * other + same_way);
    groups_join(seams->facings, 2 * face + 1, 2 * other + !same_way);
}

static SeamFault fault_along(const Facets *facets, uint32_t side, uint32_t other, uint32_t count)
{
    return (SeamFault){true,
                       facets->face[side],
                       facets->face[other],
                       facets->corners[side],
                       facets_side_end(facets, side),
                       count,
                       INFINITY};
}

static void pair_sides(Seams *seams, const Facets *facets)
{
    for (Edge edge = {0}; edges_next(&seams->edges, &edge);) {
        uint32_t side = edge.uses[0].side, other = edge.uses[edge.count - 1].side;
        for (uint32_t i = 0; i < edge.count; i++)
            seams->mate[edge.uses[i].side] = NO_CORNER;
        if (edge.count > 2 && !seams->faults.crowded.found)
            seams->faults.crowded = fault_along(facets, side, other, edge.count);
        if (edge.count != 2)
            continue;
        seams->mate[side] = other;
        seams->mate[other] = side;
        join(seams, facets->face[side], facets->face[other], edge.rising != 1);
        if (edge.rising != 1 && !seams->faults.flipped.found)
            seams->faults.flipped = fault_along(facets, other, side, 2);
    }
}

static Point along(const Matcher *matcher, double at)
{
    return point_add(matcher->from, point_scale(matcher->direction, at));
}

/* Where two sides end together their ends must meet; elsewhere one lies on the other. */
static double margin_at(const Matcher *matcher, double at)
{
    double from_end = fmin(fabs(at), fabs(at - matcher->length));
    return from_end <= matcher->margins.side ? matcher->margins.ends : matcher->margins.side;
}

static bool note_cover(uint32_t item, void *context)
{
    Matcher *matcher = context;
    const Facets *facets = matcher->facets;
    uint32_t side = matcher->loose.items[item];
    if (matcher->visits_left-- == 0)
        return true;
    if (facets->face[side] == facets->face[matcher->side])
        return false;
    Alongside run;
    if (!facets_alongside(facets, matcher->side, side, &run) ||
        run.apart[0] > margin_at(matcher, run.at[0]) ||
        run.apart[1] > margin_at(matcher, run.at[1]))
        return false;
    bool same_way = run.at[1] > run.at[0];
    bool coincident = fmax(run.apart[0], run.apart[1]) <= COINCIDENT;
    vec_push(&matcher->covers, (Cover){run.within[!same_way], 1, same_way, coincident, side});
    vec_push(&matcher->covers, (Cover){run.within[same_way], -1, same_way, coincident, side});
    return false;
}

static int compare_covers(const void *left, const void *right)
{
    const Cover *a = left, *b = right;
    if (a->at != b->at)
        return a->at < b->at ? -1 : 1;
    if (a->step != b->step)
        return a->step - b->step;
    return a->side < b->side ? -1 : a->side > b->side;
}

/* False if it gave up after `most` sides. */
static bool find_covers(Matcher *matcher, double from, double to, size_t most)
{
    Extent probe = extent_of_segment(along(matcher, from), along(matcher, to), 0);
    matcher->covers.count = 0;
    matcher->visits_left = most;
    if (box_index_search(matcher->index, &probe, note_cover, matcher))
        return false;
    vec_sort(&matcher->covers, compare_covers);
    return true;
}

static void note_fault(const Matcher *matcher, SeamFault *fault, uint32_t other, double from,
                       double to, int count)
{
    if (fault->found)
        return;
    *fault = fault_along(matcher->facets, matcher->side, other, (uint32_t)count);
    if (from > 0)
        fault->from = along(matcher, from);
    if (to < matcher->length)
        fault->to = along(matcher, to);
}

/* Sides that are merely near may belong to a thin part, so only coincident ones make a crowd,
 * and one that runs the other way is enough. */
static void judge_covers(const Matcher *matcher, SeamFaults *faults)
{
    int sides = 0, opposed = 0, coincident = 0;
    uint32_t only = 0; /* the covering side, while there is just one */
    double from = 0;
    for (size_t i = 0; i <= matcher->covers.count; i++) {
        const Cover *cover = i < matcher->covers.count ? &matcher->covers.items[i] : NULL;
        double to = cover ? cover->at : matcher->length;
        if (sides == 0 && to - from > matcher->margins.ends)
            note_fault(matcher, &faults->open, matcher->side, from, to, 1);
        else if (coincident > 1 && to - from > matcher->margins.side)
            note_fault(matcher, &faults->crowded, matcher->side, from, to, coincident + 1);
        else if (sides == 1 && !opposed && to - from > 2 * matcher->margins.side)
            note_fault(matcher, &faults->flipped, only, from, to, 2);
        if (cover) {
            sides += cover->step;
            opposed += cover->same_way ? 0 : cover->step;
            coincident += cover->coincident ? cover->step : 0;
            only ^= cover->side;
        }
        from = to;
    }
}

static void join_ends(const Matcher *matcher, uint32_t other)
{
    const Facets *facets = matcher->facets;
    const uint32_t *vertex = matcher->seams->edges.vertex;
    for (int pair = 0; pair < 4; pair++) {
        uint32_t a = pair / 2 ? facets->next[matcher->side] : matcher->side;
        uint32_t b = pair % 2 ? facets->next[other] : other;
        if (point_distance(facets->corners[a], facets->corners[b]) <= matcher->margins.ends)
            groups_join(matcher->seams->joints, vertex[a], vertex[b]);
    }
}

static void join_covers(const Matcher *matcher)
{
    const uint32_t *face = matcher->facets->face;
    const Cover *covers = matcher->covers.items;
    for (size_t i = 0; i < matcher->covers.count; i++) {
        bool clear_run = covers[i].step > 0 && covers[i + 1].side == covers[i].side &&
                         covers[i + 1].at - covers[i].at > 2 * matcher->margins.side;
        if (covers[i].step > 0)
            join_ends(matcher, covers[i].side);
        if (clear_run)
            join(matcher->seams, face[matcher->side], face[covers[i].side], covers[i].same_way);
        else
            groups_join(matcher->seams->parts, face[matcher->side], face[covers[i].side]);
    }
}

static bool join_neighbour(uint32_t item, void *context)
{
    Matcher *matcher = context;
    const uint32_t *face = matcher->facets->face;
    groups_join(matcher->seams->parts, face[matcher->side], face[matcher->loose.items[item]]);
    return matcher->visits_left-- == 0;
}

static void match_side(Matcher *matcher, uint32_t side)
{
    const Facets *facets = matcher->facets;
    Point to = facets_side_end(facets, side);
    matcher->side = side;
    matcher->from = facets->corners[side];
    matcher->direction = point_unit(point_sub(to, matcher->from));
    matcher->length = point_distance(matcher->from, to);
    /* The middle is tried first: the ends may lie in a fan, among very many other sides. */
    double middle = matcher->length / 2;
    if (matcher->length <= matcher->margins.side ||
        !find_covers(matcher, middle, middle, MOST_AT_A_POINT)) {
        Extent probe = extent_of_segment(along(matcher, middle), along(matcher, middle), 0);
        matcher->visits_left = MOST_AT_A_POINT;
        box_index_search(matcher->index, &probe, join_neighbour, matcher);
        return;
    }
    SeamFaults *known = &matcher->seams->faults, seen = {0};
    judge_covers(matcher, &seen);
    if (seen.open.found || seen.crowded.found || (seen.flipped.found && !known->flipped.found)) {
        find_covers(matcher, 0, matcher->length, SIZE_MAX);
        judge_covers(matcher, known);
    }
    join_covers(matcher);
}

static double gap_at(const Matcher *matcher, const SeamFault *open)
{
    const Facets *facets = matcher->facets;
    double gap = INFINITY;
    for (size_t i = 0; i < matcher->loose.count; i++) {
        uint32_t side = matcher->loose.items[i];
        Point a = facets->corners[side], b = facets_side_end(facets, side);
        if (facets->face[side] != open->face)
            gap = fmin(gap, fmax(side_distance(a, b, open->from), side_distance(a, b, open->to)));
    }
    return gap;
}

static void match_loose_sides(Arena *arena, Seams *seams, const Facets *facets, Margins margins)
{
    Matcher matcher = {.facets = facets, .seams = seams, .margins = margins};
    for (uint32_t side = 0; side < facets->corner_count; side++)
        if (seams->mate[side] == NO_CORNER)
            vec_push(&matcher.loose, side);
    if (matcher.loose.count == 0)
        return;
    Extent *extents = arena_take(arena, matcher.loose.count * sizeof *extents);
    for (size_t i = 0; i < matcher.loose.count; i++)
        extents[i] = facets_side_extent(facets, matcher.loose.items[i], margins.side);
    matcher.index = box_index_new(arena, extents, matcher.loose.count);
    SeamFaults *faults = &seams->faults;
    for (size_t i = 0; i < matcher.loose.count && !faults->open.found && !faults->crowded.found;
         i++)
        match_side(&matcher, matcher.loose.items[i]);
    if (faults->open.found)
        faults->open.gap = gap_at(&matcher, &faults->open);
    vec_free(&matcher.covers);
    vec_free(&matcher.loose);
}

Seams seams_of(Arena *arena, const Facets *facets, Margins margins)
{
    Seams seams = {.edges = edges_of(arena, facets->corners, facets->next, facets->corner_count),
                   .mate = arena_take(arena, facets->corner_count * sizeof(uint32_t)),
                   .parts = groups_new(arena, facets->face_count),
                   .facings = groups_new(arena, (size_t)facets->face_count * 2)};
    seams.joints = groups_new(arena, seams.edges.vertex_count);
    pair_sides(&seams, facets);
    if (!seams.faults.crowded.found)
        match_loose_sides(arena, &seams, facets, margins);
    return seams;
}

bool seams_connect(const Seams *seams, uint32_t face)
{
    return group_of(seams->parts, face) == 0;
}

bool *seams_opposed(Arena *arena, const Seams *seams, const Facets *facets, uint32_t face)
{
    bool *opposed = arena_take(arena, facets->face_count * sizeof *opposed);
    uint32_t along = group_of(seams->facings, 2 * face);
    uint32_t against = group_of(seams->facings, 2 * face + 1);
    for (uint32_t other = 0; other < facets->face_count; other++)
        opposed[other] = along != against && group_of(seams->facings, 2 * other) == against;
    return opposed;
}

/* Groups the corners that follow each other around their vertex. */
static uint32_t *find_fans(Arena *arena, const Seams *seams, const Facets *facets)
{
    uint32_t *fans = groups_new(arena, facets->corner_count);
    uint32_t *latest = arena_new(arena, uint32_t, seams->edges.vertex_count); /* corner + 1 */
    for (uint32_t corner = 0; corner < facets->corner_count; corner++) {
        if (seams->mate[corner] != NO_CORNER)
            groups_join(fans, corner, facets->next[seams->mate[corner]]);
        /* Where a hole touches another ring, the face lies between the two. */
        uint32_t *before = &latest[seams->edges.vertex[corner]];
        if (*before && facets->face[*before - 1] == facets->face[corner])
            groups_join(fans, corner, *before - 1);
        *before = corner + 1;
    }
    return fans;
}

SeamFault seams_pinch(Arena *arena, const Seams *seams, const Facets *facets)
{
    uint32_t *fans = find_fans(arena, seams, facets);
    bool *unclosed = arena_new(arena, bool, facets->corner_count);
    for (uint32_t side = 0; side < facets->corner_count; side++)
        if (seams->mate[side] == NO_CORNER)
            unclosed[group_of(fans, side)] = unclosed[group_of(fans, facets->next[side])] = true;
    uint32_t *first_fan = arena_new(arena, uint32_t, seams->edges.vertex_count); /* corner + 1 */
    for (uint32_t corner = 0; corner < facets->corner_count; corner++) {
        if (fans[corner] != corner || unclosed[corner])
            continue;
        uint32_t *first = &first_fan[seams->edges.vertex[corner]];
        if (*first) {
            SeamFault pinch = fault_along(facets, corner, *first - 1, 2);
            pinch.to = pinch.from;
            return pinch;
        }
        *first = corner + 1;
    }
    return (SeamFault){0};
}
