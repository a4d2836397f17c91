#include "geom/edges.h"

#include "base/map.h"

#include <string.h>

static uint32_t *slot_of(const Edges *edges, Point point)
{
    Point plain = point_add(point, (Point){0, 0, 0}); /* -0 becomes 0 */
    for (size_t at = hash_bytes(&plain, sizeof plain);; at++) {
        uint32_t *slot = &edges->slots[at & edges->slot_mask];
        if (*slot == NO_CORNER || point_equal(edges->corners[*slot], point))
            return slot;
    }
}

static void number_vertices(Edges *edges, Arena *arena, uint32_t count)
{
    size_t capacity = 16;
    while (capacity < (size_t)count + count / 4 + 1)
        capacity *= 2;
    edges->slot_mask = capacity - 1;
    edges->slots = memset(arena_take(arena, capacity * sizeof *edges->slots), 0xff,
                          capacity * sizeof *edges->slots);
    edges->vertex = arena_take(arena, count * sizeof *edges->vertex);
    for (uint32_t corner = 0; corner < count; corner++) {
        uint32_t *slot = slot_of(edges, edges->corners[corner]);
        if (*slot == NO_CORNER)
            *slot = corner;
        edges->vertex[corner] = *slot == corner ? edges->vertex_count++ : edges->vertex[*slot];
    }
}

static int compare_uses(const void *left, const void *right)
{
    const EdgeUse *a = left, *b = right;
    if (a->higher != b->higher)
        return a->higher < b->higher ? -1 : 1;
    return a->side < b->side ? -1 : a->side > b->side;
}

static void sort_uses(EdgeUse *uses, size_t count)
{
    if (count > 32) {
        qsort(uses, count, sizeof *uses, compare_uses);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        EdgeUse use = uses[i];
        size_t place = i;
        for (; place > 0 && uses[place - 1].higher > use.higher; place--)
            uses[place] = uses[place - 1];
        uses[place] = use;
    }
}

Edges edges_of(Arena *arena, const Point *corners, const uint32_t *next, uint32_t count)
{
    Edges edges = {.corners = corners};
    number_vertices(&edges, arena, count);
    uint32_t *first = edges.first_use = arena_new(arena, uint32_t, edges.vertex_count + 1);
    edges.uses = arena_take(arena, count * sizeof *edges.uses);
    for (uint32_t side = 0; side < count; side++) {
        uint32_t from = edges.vertex[side], to = edges.vertex[next[side]];
        first[from < to ? from : to]++;
    }
    for (uint32_t vertex = 0; vertex < edges.vertex_count; vertex++)
        first[vertex + 1] += first[vertex];
    for (uint32_t side = count; side-- > 0;) {
        uint32_t from = edges.vertex[side], to = edges.vertex[next[side]];
        edges.uses[--first[from < to ? from : to]] = (EdgeUse){from < to ? to : from, side};
    }
    for (uint32_t vertex = 0; vertex < edges.vertex_count; vertex++)
        sort_uses(edges.uses + first[vertex], first[vertex + 1] - first[vertex]);
    return edges;
}

bool edges_next(const Edges *edges, Edge *edge)
{
    const EdgeUse *uses = edge->uses ? edge->uses + edge->count : edges->uses;
    uint32_t lower = edge->lower;
    while (lower < edges->vertex_count && uses == edges->uses + edges->first_use[lower + 1])
        lower++;
    if (lower == edges->vertex_count)
        return false;
    *edge = (Edge){lower, uses, 0, 0};
    const EdgeUse *end = edges->uses + edges->first_use[lower + 1];
    for (const EdgeUse *use = uses; use < end && use->higher == uses->higher; use++) {
        edge->count++;
        edge->rising += edges->vertex[use->side] == lower;
    }
    return true;
}

bool edges_contain(const Edges *edges, Point from, Point to)
{
    uint32_t a = *slot_of(edges, from), b = *slot_of(edges, to);
    if (a == NO_CORNER || b == NO_CORNER)
        return false;
    uint32_t lower = edges->vertex[a < b ? a : b], higher = edges->vertex[a < b ? b : a];
    uint32_t low = edges->first_use[lower], high = edges->first_use[lower + 1];
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (edges->uses[middle].higher == higher)
            return true;
        if (edges->uses[middle].higher < higher)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}
