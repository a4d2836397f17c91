#include "geom/mesh/facets.h"

#include "geom/plane.h"

Facets facets_new(Arena *arena, LocalAxes axes, size_t faces, size_t corners)
{
    Facets facets = {.axes = axes,
                     .corners = arena_take(arena, corners * sizeof(Point)),
                     .next = arena_take(arena, corners * sizeof(uint32_t)),
                     .face = arena_take(arena, corners * sizeof(uint32_t)),
                     .first_corner = arena_take(arena, (faces + 1) * sizeof(uint32_t)),
                     .area = arena_take(arena, faces * sizeof(Point))};
    facets.first_corner[0] = 0;
    return facets;
}

void facets_add(Facets *facets, const Path *rings, size_t ring_count, bool reversed)
{
    Point area = {0, 0, 0};
    for (size_t ring = 0; ring < ring_count; ring++) {
        uint32_t first = facets->corner_count, count = (uint32_t)rings[ring].count - 1;
        for (uint32_t i = 0; i < count; i++)
            facets->corners[first + i] = local_point(&facets->axes, rings[ring].points[i]);
        Point own = plane_doubled_area(facets->corners + first, count);
        bool backward = ring == 0 ? reversed : point_dot(own, area) > 0;
        area = backward ? point_sub(area, own) : point_add(area, own);
        for (uint32_t i = 0, before = count - 1; i < count; before = i++) {
            facets->next[first + (backward ? i : before)] = first + (backward ? before : i);
            facets->face[first + i] = facets->face_count;
        }
        facets->corner_count += count;
    }
    facets->area[facets->face_count++] = area;
    facets->first_corner[facets->face_count] = facets->corner_count;
}

bool facets_alongside(const Facets *facets, uint32_t side, uint32_t other, Alongside *alongside)
{
    Point from = facets->corners[side], along = point_sub(facets_side_end(facets, side), from);
    Point direction = point_unit(along);
    Point ends[2] = {facets->corners[other], facets_side_end(facets, other)};
    double length = point_length(along), *at = alongside->at, *within = alongside->within;
    for (int end = 0; end < 2; end++) {
        at[end] = point_dot(point_sub(ends[end], from), direction);
        within[end] = fmin(fmax(at[end], 0), length);
    }
    if (within[0] == within[1])
        return false;
    for (int end = 0; end < 2; end++) {
        Point beside = point_between(ends[0], ends[1], (within[end] - at[0]) / (at[1] - at[0]));
        alongside->apart[end] =
            point_distance(beside, point_add(from, point_scale(direction, within[end])));
    }
    return true;
}

double facets_volume(const Facets *facets, const bool *turned)
{
    double sum = 0;
    for (uint32_t face = 0; face < facets->face_count; face++) {
        /* The mean of the corners, so that a warped face counts the same from any start. */
        uint32_t first = facets->first_corner[face], end = facets->first_corner[face + 1];
        Point offsets = {0, 0, 0};
        for (uint32_t corner = first; corner < end; corner++)
            offsets = point_add(offsets, point_sub(facets->corners[corner], facets->corners[0]));
        double cone = point_dot(offsets, facets->area[face]) / (end - first);
        sum += turned && turned[face] ? -cone : cone;
    }
    return sum / 6;
}

double facets_area(const Facets *facets)
{
    double sum = 0;
    for (uint32_t face = 0; face < facets->face_count; face++)
        sum += point_length(facets->area[face]);
    return sum / 2;
}
