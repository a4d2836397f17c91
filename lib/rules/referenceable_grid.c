/* Referenceable grids (GML 3.3, clause 10). */
#include "base/number.h"
#include "gml/crs_definition.h"
#include "gml/kind.h"
#include "gml/positions.h"
#include "gml/quoting.h"
#include "rules/check.h"
#include "rules/crs.h"
#include "rules/grid.h"

enum {
    MOST_GRID_AXES = 256 /* each general axis costs as much as the grid has axes */
};

static void check_by_array(Scope *scope, const Node *node, const Grid *grid)
{
    check_axis_order(scope, node_child(node, VOC_RGRID, "sequenceRule"), grid);
    size_t count = 0;
    FOR_EACH_CHILD(child, node) {
        Positions positions;
        if (!holds_coordinates(child->class)) {
            count += node_is(child, VOC_GML, "pointProperty");
            continue;
        }
        if (positions_read(scope, child, &positions) != POSITIONS_READ)
            return;
        size_t values = positions_value_count(&positions);
        int other_dimension = positions.dimension == 2 ? 3 : 2;
        if (positions.guessed && (double)values == grid->points * other_dimension)
            return;
        count += positions.count;
    }
    if ((double)count != grid->points)
        scope_report(scope, RULE_RGRID_POSITION_COUNT, node,
                     "the limits make %s grid points, but %zu position%s given",
                     number_text(grid->points).text, count, count == 1 ? " is" : "s are");
}

/* From each label to its place among `grid->labels`. The caller frees the map. */
static Map index_labels(Scope *scope, const Grid *grid)
{
    Map index = {0};
    for (size_t axis = 0; axis < grid->dimension; axis++) {
        const Span *label = &grid->labels[axis];
        *map_slot(&index, arena_strndup(scope_scratch(scope), label->start, label->length)) =
            (void *)label;
    }
    return index;
}

typedef struct Spanned {
    bool *axes; /* a flag for each axis of the grid */
    size_t count;
    double points;
} Spanned;

static bool read_spanned(Scope *scope, const Node *list, const Grid *grid, const Map *labels,
                         Spanned *spanned)
{
    Arena *scratch = scope_scratch(scope);
    *spanned = (Spanned){.axes = arena_new(scratch, bool, grid->dimension), .points = 1};
    const char *cursor = list->text;
    for (Span word; text_next_word(&cursor, &word); spanned->count++) {
        const Span *label = map_get(labels, arena_strndup(scratch, word.start, word.length));
        size_t axis = label ? (size_t)(label - grid->labels) : 0;
        if (!label || spanned->axes[axis]) {
            scope_report(scope, RULE_RGRID_AXES, list, "the axis \"%.*s\" is %s",
                         SPAN_ARGS(span_head(word, QUOTED_VALUE)),
                         label ? "spanned twice" : "not one of the grid's axisLabels");
            return false;
        }
        spanned->axes[axis] = true;
        spanned->points *= grid_points_along(grid, axis);
    }
    return true;
}

static void check_general_axis(Scope *scope, const Node *axis, const Grid *grid, const Map *labels)
{
    const Node *list = node_child(axis, VOC_RGRID, "gridAxesSpanned");
    const Node *coefficients = node_child(axis, VOC_RGRID, "coefficients");
    const Node *rule = node_child(axis, VOC_RGRID, "sequenceRule");
    Spanned spanned;
    if (!list || !coefficients || !read_spanned(scope, list, grid, labels, &spanned))
        return;
    const double *values;
    size_t count;
    if (node_numbers(coefficients, scope_scratch(scope), &values, &count) && count > 0 &&
        (double)count != spanned.points)
        scope_report(scope, RULE_RGRID_COEFFICIENT_COUNT, coefficients,
                     "the axes spanned have %s grid points, but %zu coefficient%s given",
                     number_text(spanned.points).text, count, count == 1 ? " is" : "s are");
    /* The standard's example numbers the axes spanned from 1; others keep the grid's numbers. */
    if (!axis_order_covers(scope, rule, NULL, grid->dimension, spanned.count) &&
        !axis_order_covers(scope, rule, spanned.axes, grid->dimension, spanned.count))
        scope_report(scope, RULE_GRID_DIMENSION, rule,
                     "axisOrder does not name each axis spanned once; gridAxesSpanned has %zu",
                     spanned.count);
}

static void check_by_vectors(Scope *scope, const Node *node, const Grid *grid)
{
    size_t space = grid_space_dimension(scope, node, node_child(node, VOC_RGRID, "origin"));
    size_t vectors = 0;
    bool lengths_fit = true;
    Map labels = index_labels(scope, grid);
    FOR_EACH_CHILD(property, node) {
        const Node *axis;
        if (!node_is(property, VOC_RGRID, "generalGridAxis"))
            continue;
        vectors++;
        if (scope_value(scope, property, &axis) != LINK_FOUND || (axis->flags & NODE_HOLDS_INVALID))
            continue;
        lengths_fit =
            lengths_fit && check_vector_length(scope, RULE_RGRID_AXES,
                                               node_child(axis, VOC_RGRID, "offsetVector"), space);
        if (grid->dimension <= MOST_GRID_AXES)
            check_general_axis(scope, axis, grid, &labels);
    }
    map_free(&labels, NULL);
    if (grid->dimension > MOST_GRID_AXES)
        scope_report(scope, RULE_GEOMETRY_UNCHECKED, node,
                     "the coefficients of a grid of more than %d axes are not checked",
                     MOST_GRID_AXES);
    if (vectors < grid->dimension)
        scope_report(scope, RULE_RGRID_AXES, node,
                     "the grid's dimension is %zu, but it has only %zu offset vector%s",
                     grid->dimension, vectors, plural_s(vectors));
    else if (lengths_fit && space > 0 && vectors > space)
        scope_report(scope, RULE_RGRID_AXES, node,
                     "the grid has %zu offset vectors, but its CRS has only %zu axes", vectors,
                     space);
}

static bool same_identifier(const Node *crs, const char *text)
{
    const Node *identifier = node_child(crs, VOC_GML, "identifier");
    if (!identifier)
        return false;
    if (span_equal(text_trim(identifier->text), text_trim(text)))
        return true;
    const Crs *known = crs_find(identifier->text), *other_known = crs_find(text);
    return known && other_known && strcmp(known->name, other_known->name) == 0;
}

/* False only if the property certainly gives another CRS than `crs`. */
static bool may_refer_to(Scope *scope, const Node *property, const Node *crs)
{
    if (!property)
        return true;
    const char *link = node_attribute(property, VOC_XLINK, "href");
    const char *fragment = link ? strchr(link, '#') : NULL;
    if ((link && same_identifier(crs, link)) || (fragment && text_equal(fragment + 1, crs->id)))
        return true;
    const Node *value;
    LinkStatus status = scope_value(scope, property, &value);
    if (status != LINK_FOUND)
        return status != LINK_OUTSIDE;
    const Node *identifier = node_child(value, VOC_GML, "identifier");
    return value->offset == crs->offset || (identifier && same_identifier(crs, identifier->text));
}

static void check_operation(Scope *scope, const Node *node, const Node *crs)
{
    const Node *property = node_child(node, VOC_RGRID, "transformation");
    if (!property)
        property = node_child(node, VOC_RGRID, "concatenatedOperation");
    const Node *operation = scope_follow(scope, property);
    if (operation && !may_refer_to(scope, node_child(operation, VOC_GML, "sourceCRS"), crs) &&
        !may_refer_to(scope, node_child(operation, VOC_GML, "targetCRS"), crs))
        scope_report(scope, RULE_RGRID_TRANSFORMATION, property,
                     "neither the sourceCRS nor the targetCRS of the %s is the grid's gridCRS",
                     operation->class->written);
}

/* A label is an abbreviation without the characters that a name cannot have (10.1.3.3). */
static bool is_label_of(Span label, const char *abbreviation)
{
    size_t matched = 0;
    for (const char *at = abbreviation; *at; at++) {
        if (matched < label.length && *at == label.start[matched])
            matched++;
        else if (!is_blank(*at) && !strchr("!\"#$%&'()*+,/:;<=>?@[\\]^`{|}~", *at))
            return false;
    }
    return matched == label.length;
}

static void check_grid_crs(Scope *scope, const Node *crs, const Grid *grid)
{
    const char *const *abbreviations;
    size_t axes = (size_t)crs_definition_axes(scope, crs, &abbreviations);
    if (axes > 0 && axes != grid->dimension) {
        scope_report(scope, RULE_RGRID_TRANSFORMATION, crs,
                     "the gridCRS has %zu %s, but the grid's dimension is %zu", axes,
                     axes == 1 ? "axis" : "axes", grid->dimension);
        return;
    }
    for (size_t axis = 0; axis < axes; axis++)
        if (abbreviations[axis] && !is_label_of(grid->labels[axis], abbreviations[axis])) {
            scope_report(scope, RULE_RGRID_TRANSFORMATION, crs,
                         "axis %zu of the gridCRS is \"%.*s\", but that of the grid is \"%.*s\"",
                         axis + 1, SPAN_ARGS(quote(abbreviations[axis], QUOTED_VALUE)),
                         SPAN_ARGS(span_head(grid->labels[axis], QUOTED_VALUE)));
            return;
        }
}

/* Such a grid leaves the CRS to its positions, and crs-missing looks at each of those. */
static bool states_positions(const Node *grid)
{
    return node_kind(grid) == KIND_GRID_BY_ARRAY || node_kind(grid) == KIND_GRID_BY_VECTORS;
}

static void check_referenceable_grid(Scope *scope, const Node *node)
{
    Grid grid;
    if (!(node->flags & NODE_HOLDS_INVALID) && grid_read(scope, node, &grid)) {
        if (node_kind(node) == KIND_GRID_BY_ARRAY)
            check_by_array(scope, node, &grid);
        else if (node_kind(node) == KIND_GRID_BY_VECTORS)
            check_by_vectors(scope, node, &grid);
        const Node *property = node_child(node, VOC_RGRID, "gridCRS");
        if (property && property->first_child) {
            check_grid_crs(scope, property->first_child, &grid);
            check_operation(scope, node, property->first_child);
        }
    }
    if (!states_positions(node) && frame_at(scope, node).kind == FRAME_MISSING)
        report_missing_crs(scope, node);
}

static bool selects_referenceable_grid(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return kind_is_referenceable_grid(class->kind);
}

const Check referenceable_grid_check = {.selects = selects_referenceable_grid,
                                        .run = check_referenceable_grid,
                                        .needs_descendants = true};
