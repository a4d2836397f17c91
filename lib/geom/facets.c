#include "geom/facets.h"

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

static Point doubled_area(const Point *corners, uint32_t count)
{
    Point sum = {0, 0, 0};
    for (uint32_t i = 2; i < count; i++)
        sum = point_add(sum, point_cross(point_sub(corners[i - 1], corners[0]),
                                         point_sub(corners[i], corners[0])));
    return sum;
}

void facets_add(Facets *facets, const Path *rings, size_t ring_count, bool reversed)
{
    Point area = {0, 0, 0};
    for (size_t ring = 0; ring < ring_count; ring++) {
        uint32_t first = facets->corner_count, count = (uint32_t)rings[ring].count - 1;
        for (uint32_t i = 0; i < count; i++)
            facets->corners[first + i] = local_point(&facets->axes, rings[ring].points[i]);
        Point own = doubled_area(facets->corners + first, count);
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
