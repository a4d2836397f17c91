/* Grids and rectified grids (GML 3.2, 19.2). */
#include "rules/grid.h"

#include "base/number.h"
#include "gml/kind.h"
#include "gml/positions.h"
#include "gml/quoting.h"
#include "rules/check.h"

/* A grid as written, before anything is known to agree. */
typedef struct GridParts {
    Grid grid;
    const Node *envelope, *low, *high, *labels;
    size_t low_count, high_count, label_count;
} GridParts;

/* Counts the labels, and stores them unless `labels` is NULL. */
static size_t collect_labels(const Node *node, Span *labels)
{
    size_t count = 0;
    FOR_EACH_CHILD(child, node) {
        if (node_is(child, VOC_GML, "axisName")) {
            if (labels)
                labels[count] = text_trim(child->text);
            count++;
        }
        const char *cursor = node_is(child, VOC_GML, "axisLabels") ? child->text : "";
        for (Span word; text_next_word(&cursor, &word); count++)
            if (labels)
                labels[count] = word;
    }
    return count;
}

static bool read_parts(Scope *scope, const Node *node, GridParts *parts)
{
    Arena *scratch = scope_scratch(scope);
    const Node *limits = node_child(node, VOC_GML, "limits");
    const Node *envelope = node_child(limits, VOC_GML, "GridEnvelope");
    const Node *labels = node_child(node, VOC_GML, "axisLabels");
    *parts = (GridParts){.envelope = envelope,
                         .low = node_child(envelope, VOC_GML, "low"),
                         .high = node_child(envelope, VOC_GML, "high"),
                         .labels = labels ? labels : node_child(node, VOC_GML, "axisName"),
                         .label_count = collect_labels(node, NULL)};
    long long dimension;
    if (!parts->low || !parts->high || !parts->labels ||
        ((limits->flags | parts->labels->flags) & NODE_HOLDS_INVALID) ||
        !integer_parse(node_attribute(node, VOC_NONE, "dimension"), &dimension) || dimension < 1)
        return false;
    Span *words = arena_new(scratch, Span, parts->label_count);
    collect_labels(node, words);
    parts->grid = (Grid){.dimension = (size_t)dimension, .labels = words, .points = 1};
    return node_numbers(parts->low, scratch, &parts->grid.low, &parts->low_count) &&
           node_numbers(parts->high, scratch, &parts->grid.high, &parts->high_count);
}

/* The child that has not one entry per axis, or NULL. */
static const Node *miscounted_part(const GridParts *parts, size_t *count)
{
    const Node *nodes[] = {parts->low, parts->high, parts->labels};
    const size_t counts[] = {parts->low_count, parts->high_count, parts->label_count};
    for (size_t i = 0; i < COUNT_OF(nodes); i++)
        if (counts[i] != parts->grid.dimension) {
            *count = counts[i];
            return nodes[i];
        }
    return NULL;
}

/* The dimension if there is none. */
static size_t first_inverted_axis(const Grid *grid)
{
    size_t axis = 0;
    while (axis < grid->dimension && grid->low[axis] <= grid->high[axis])
        axis++;
    return axis;
}

bool grid_read(Scope *scope, const Node *node, Grid *grid)
{
    GridParts parts;
    size_t count;
    if (!read_parts(scope, node, &parts) || miscounted_part(&parts, &count) ||
        first_inverted_axis(&parts.grid) < parts.grid.dimension)
        return false;
    *grid = parts.grid;
    for (size_t axis = 0; axis < grid->dimension; axis++)
        grid->points *= grid_points_along(grid, axis);
    return true;
}

static void report_limits(Scope *scope, const Node *node, const GridParts *parts)
{
    const Grid *grid = &parts->grid;
    size_t count;
    const Node *part = miscounted_part(parts, &count);
    if (part) {
        bool all_agree =
            parts->low_count == count && parts->high_count == count && parts->label_count == count;
        scope_report(scope, RULE_GRID_DIMENSION, all_agree ? node : part,
                     "the grid's dimension is %zu, but %s gives %zu %s", grid->dimension,
                     part->class->written, count, count == 1 ? "axis" : "axes");
        return;
    }
    size_t axis = first_inverted_axis(grid);
    scope_report(scope, RULE_GRID_DIMENSION, parts->envelope,
                 "on axis %zu the low limit (%s) exceeds the high limit (%s)", axis + 1,
                 number_text(grid->low[axis]).text, number_text(grid->high[axis]).text);
}

bool axis_order_covers(Scope *scope, const Node *rule, const bool *wanted, size_t dimension,
                       size_t count)
{
    const char *cursor = rule ? node_attribute(rule, VOC_NONE, "axisOrder") : NULL;
    if (!cursor || (rule->flags & NODE_INVALID))
        return true;
    bool *seen = arena_new(scope_scratch(scope), bool, dimension);
    size_t named = 0;
    for (Span word; text_next_word(&cursor, &word); named++) {
        double number;
        if (!number_scan(word.start + !is_digit(*word.start), &number) || !(number >= 1) ||
            number > (double)dimension)
            return false;
        size_t axis = (size_t)number - 1;
        if (seen[axis] || (wanted ? !wanted[axis] : axis >= count))
            return false;
        seen[axis] = true;
    }
    return named == count;
}

void check_axis_order(Scope *scope, const Node *rule, const Grid *grid)
{
    if (axis_order_covers(scope, rule, NULL, grid->dimension, grid->dimension))
        return;
    Span order = text_trim(node_attribute(rule, VOC_NONE, "axisOrder"));
    scope_report(scope, RULE_GRID_DIMENSION, rule,
                 "axisOrder \"%.*s\" does not name each of the grid's %zu axes once",
                 SPAN_ARGS(span_head(order, QUOTED_VALUE)), grid->dimension);
}

size_t grid_space_dimension(Scope *scope, const Node *node, const Node *origin)
{
    const Node *point = scope_follow(scope, origin);
    if (point) {
        FOR_EACH_CHILD(child, point) {
            Positions positions;
            if (holds_coordinates(child->class))
                return positions_read(scope, child, &positions) == POSITIONS_READ
                           ? (size_t)positions.dimension
                           : 0;
        }
    }
    Frame frame = frame_at(scope, node);
    return (size_t)frame_dimension(&frame);
}

bool check_vector_length(Scope *scope, RuleId rule, const Node *vector, size_t dimension)
{
    Positions positions;
    if (!vector || dimension == 0 || positions_read(scope, vector, &positions) != POSITIONS_READ)
        return true;
    size_t length = positions_value_count(&positions);
    if (length != dimension)
        scope_report(scope, rule, vector,
                     "the offset vector has %zu value%s, but positions in the grid's CRS have %zu",
                     length, plural_s(length), dimension);
    return length == dimension;
}

static void check_offset_vectors(Scope *scope, const Node *node, const Grid *grid)
{
    size_t space = grid_space_dimension(scope, node, node_child(node, VOC_GML, "origin"));
    size_t vectors = 0;
    FOR_EACH_CHILD(child, node) {
        if (!node_is(child, VOC_GML, "offsetVector"))
            continue;
        if (!check_vector_length(scope, RULE_GRID_DIMENSION, child, space))
            return;
        vectors++;
    }
    if (vectors != grid->dimension)
        scope_report(scope, RULE_GRID_DIMENSION, node,
                     "the grid's dimension is %zu, but it has %zu offset vector%s", grid->dimension,
                     vectors, plural_s(vectors));
    else if (space > 0 && grid->dimension > space)
        scope_report(scope, RULE_GRID_DIMENSION, node,
                     "the grid's dimension is %zu, but its CRS has only %zu axes", grid->dimension,
                     space);
}

static void check_grid(Scope *scope, const Node *node)
{
    GridParts parts;
    Grid grid;
    if (!read_parts(scope, node, &parts))
        return;
    if (!grid_read(scope, node, &grid))
        report_limits(scope, node, &parts);
    else if (node_kind(node) == KIND_RECTIFIED_GRID && !(node->flags & NODE_HOLDS_INVALID))
        check_offset_vectors(scope, node, &grid);
}

static bool selects_grid(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return kind_is_grid(class->kind);
}

const Check grid_check = {.selects = selects_grid, .run = check_grid, .needs_descendants = true};
