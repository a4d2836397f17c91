/* Finds, among many shapes in space, those that may touch a given one.
 *
 * Boxes alone would make long slanted shapes quadratic, since each box then covers most of the
 * others. So a shape is bounded twice: by a box, and by a capsule along its length. */
#ifndef GMLCONF_GEOM_BOX_INDEX_H
#define GMLCONF_GEOM_BOX_INDEX_H

#include "base/arena.h"
#include "geom/point.h"

#include <stdint.h>

enum {
    SMALL_FAN = 32 /* shapes at a vertex, which are cheap to compare with each other */
};

typedef struct Extent {
    Point low, high;
    Point from, to; /* all of the shape is within `radius` of this segment */
    double radius;
    /* Shapes with the same hub, unless 0, never find each other. It is for the shapes of a fan,
     * which all touch at a vertex where the caller need not compare them. */
    uint32_t hub;
} Extent;

/* Each holds what lies within `margin` of the shape. */
Extent extent_of_segment(Point from, Point to, double margin);
Extent extent_of_points(const Point *points, size_t count, double margin);

/* Chooses a shape's hub, one vertex at a time and starting from 0: the number, plus 1, of the
 * vertex that the most `shapes` share, if they are enough to be a fan. */
static inline uint32_t busier_hub(uint32_t hub, uint32_t vertex, const uint32_t *shapes)
{
    return shapes[vertex] > (hub ? shapes[hub - 1] : SMALL_FAN) ? vertex + 1 : hub;
}

typedef struct BoxIndex BoxIndex;

/* It borrows `extents`, of which there are fewer than 2^31, and lasts as long as the arena. */
NEVER_NULL BoxIndex *box_index_new(Arena *arena, const Extent *extents, size_t count);

/* Calls `visit` with the number of each extent that may meet `probe`, until it returns true.
 * Returns whether it did. The order depends on the extents alone. */
bool box_index_search(const BoxIndex *index, const Extent *probe,
                      bool (*visit)(uint32_t item, void *context), void *context);

#endif
