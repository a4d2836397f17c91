/* What the checks of grids, referenceable grids and coverages share. */
#ifndef GMLCONF_RULES_GRID_H
#define GMLCONF_RULES_GRID_H

#include "gml/scope.h"

/* It lasts until the check returns. Counts of points are doubles, as they may be enormous. */
typedef struct Grid {
    size_t dimension;
    const double *low, *high;
    const Span *labels;
    double points;
} Grid;

/* False if the grid is invalid, or grid-dimension finds a fault in its limits or labels. */
bool grid_read(Scope *scope, const Node *node, Grid *grid);

static inline double grid_points_along(const Grid *grid, size_t axis)
{
    return grid->high[axis] - grid->low[axis] + 1;
}

/* Does the axisOrder of a sequenceRule name each of `count` axes once, and no other? The axes are
 * those marked in `wanted`, which has `dimension` flags; if that is NULL, the first `count`. True
 * if there is no axisOrder. */
bool axis_order_covers(Scope *scope, const Node *rule, const bool *wanted, size_t dimension,
                       size_t count);
/* Reports grid-dimension unless the axisOrder of `rule`, which may be NULL, covers the grid. */
void check_axis_order(Scope *scope, const Node *rule, const Grid *grid);

/* The number of axes of the CRS that a grid is placed in, by its origin or its own attributes;
 * 0 if not known. */
size_t grid_space_dimension(Scope *scope, const Node *node, const Node *origin);
/* Reports `rule` and returns false unless the vector has `dimension` values, or that is 0. */
bool check_vector_length(Scope *scope, RuleId rule, const Node *vector, size_t dimension);

#endif
