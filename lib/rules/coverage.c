/* Coverages: the kind of their domain, and the size of their range (GML 3.2, 19.3). */
#include "base/number.h"
#include "gml/kind.h"
#include "gml/positions.h"
#include "gml/tuples.h"
#include "rules/check.h"
#include "rules/grid.h"

#define NS_GMLCOV "http://www.opengis.net/gmlcov/1.0"

static const struct DomainRule {
    const char *coverage, *domain;
    GeometryKind first, last;
} domain_rules[] = {
    {"MultiPointCoverage", "MultiPoint", KIND_MULTI_POINT, KIND_SIMPLE_MULTI_POINT},
    {"MultiCurveCoverage", "MultiCurve", KIND_MULTI_CURVE, KIND_MULTI_CURVE},
    {"MultiSurfaceCoverage", "MultiSurface", KIND_MULTI_SURFACE, KIND_MULTI_SURFACE},
    {"MultiSolidCoverage", "MultiSolid", KIND_MULTI_SOLID, KIND_MULTI_SOLID},
    {"RectifiedGridCoverage", "RectifiedGrid", KIND_RECTIFIED_GRID, KIND_RECTIFIED_GRID},
    {"GridCoverage", "Grid", KIND_GRID, KIND_OTHER_REFERENCEABLE_GRID},
};

static const struct DomainRule *domain_rule_of(const ElementClass *class)
{
    for (size_t i = 0; i < COUNT_OF(domain_rules); i++)
        if (class_substitutes(class, VOC_GML, domain_rules[i].coverage))
            return &domain_rules[i];
    return NULL;
}

/* The number of members of an aggregate; -1 if it cannot be told. */
static double count_members(Scope *scope, const Node *aggregate)
{
    size_t size = 0;
    FOR_EACH_CHILD(child, aggregate) {
        Positions positions;
        if (node_kind(child) == KIND_MEMBER) {
            size++;
        } else if (node_kind(child) == KIND_MEMBERS) {
            FOR_EACH_CHILD(member, child) {
                size++;
            }
        } else if (holds_coordinates(child->class)) {
            if (positions_read(scope, child, &positions) != POSITIONS_READ || positions.guessed)
                return -1;
            size += positions.count;
        }
    }
    return (double)size;
}

/* Remembered, as many coverages may link to one domain. */
static double aggregate_size(Scope *scope, const Node *aggregate)
{
    static const char key;
    const double *known = scope_recall(aggregate, &key);
    if (known)
        return *known;
    double size = count_members(scope, aggregate);
    if (!scope_is_pending(scope))
        scope_remember(scope, aggregate, &key, arena_copy(scope_arena(scope), &size, sizeof size));
    return size;
}

static size_t count_values(const Node *list)
{
    return list->numbers ? list->number_count : text_count_words(list->text);
}

static size_t count_tuples(const Node *list)
{
    TupleReader reader = tuples_open(list);
    size_t count = 0;
    Span value;
    for (bool ends_tuple; tuples_next(&reader, &value, &ends_tuple);)
        count += ends_tuple;
    return count;
}

static bool is_composite(const Node *value)
{
    return class_is_a(value->class, VOC_GML, "CompositeValue") ||
           class_is_a(value->class, VOC_GML, "ValueArray");
}

static bool has_several_values(const Node *value)
{
    return is_composite(value) || class_is_a(value->class, VOC_GML, "AbstractScalarValueList") ||
           text_ends_with(value->class->name.local, "List");
}

/* `*nested` tells whether one of them is a list or composite itself. */
static size_t count_components(const Node *composite, bool *nested)
{
    size_t count = 0;
    *nested = false;
    FOR_EACH_CHILD(property, composite) {
        bool single = node_is(property, VOC_GML, "valueComponent");
        if (!single && !node_is(property, VOC_GML, "valueComponents"))
            continue;
        count += single;
        FOR_EACH_CHILD(value, property) {
            count += !single;
            *nested |= has_several_values(value);
        }
    }
    return count;
}

/* 0 if it cannot be told. */
static size_t count_parameters(const Node *block)
{
    const Node *parameters = node_child(block, VOC_GML, "rangeParameters");
    const Node *value = parameters ? parameters->first_child : NULL;
    bool nested;
    if (!value)
        return 0;
    if (!is_composite(value))
        return class_is_a(value->class, VOC_GML, "AbstractScalarValue") ? 1 : 0;
    size_t count = count_components(value, &nested);
    return nested ? 0 : count;
}

/* A list with no values at all is a description of the coverage, as services send. */
static void compare_size(Scope *scope, const Node *list, size_t count, const char *items,
                         double size)
{
    if (count > 0 && (double)count != size)
        scope_report(scope, RULE_COVERAGE_RANGE_SIZE, list,
                     "%s has %zu %s%s, but the domain has %s elements", list->class->written, count,
                     items, plural_s(count), number_text(size).text);
}

static void check_data_block(Scope *scope, const Node *block, double size)
{
    const Node *tuples = node_child(block, VOC_GML, "tupleList");
    const Node *list = node_child(block, VOC_GML, "doubleOrNilReasonTupleList");
    if (tuples)
        compare_size(scope, tuples, count_tuples(tuples), "tuple", size);
    size_t count = list ? count_values(list) : 0, parameters = count_parameters(block);
    if (count == 0)
        return;
    if (parameters > 0 && (double)count != size * (double)parameters)
        scope_report(scope, RULE_COVERAGE_RANGE_SIZE, list,
                     "%s has %zu values, but %s domain elements with %zu each need %s",
                     list->class->written, count, number_text(size).text, parameters,
                     number_text(size * (double)parameters).text);
    else if (size < 1 || size > (double)count || count % (size_t)size != 0)
        scope_report(scope, RULE_COVERAGE_RANGE_SIZE, list,
                     "%s has %zu values, which is no multiple of the domain's %s elements",
                     list->class->written, count, number_text(size).text);
}

static void check_range(Scope *scope, const Node *range, double size)
{
    FOR_EACH_CHILD(band, range) {
        bool nested;
        if (band->flags & NODE_HOLDS_INVALID)
            continue;
        if (class_is_a(band->class, VOC_GML, "DataBlock")) {
            check_data_block(scope, band, size);
        } else if (is_composite(band)) {
            size_t count = count_components(band, &nested);
            compare_size(scope, band, nested ? 0 : count, "value", size);
        } else if (has_several_values(band)) {
            compare_size(scope, band, count_values(band), "value", size);
        }
    }
}

/* False if the range does not start at the grid's first point, so that its size is open. */
static bool check_grid_function(Scope *scope, const Node *function, const Grid *grid)
{
    check_axis_order(scope, node_child(function, VOC_GML, "sequenceRule"), grid);
    const Node *start = node_child(function, VOC_GML, "startPoint");
    const double *indexes;
    size_t count;
    if (!start || (start->flags & NODE_INVALID) ||
        !node_numbers(start, scope_scratch(scope), &indexes, &count))
        return !start;
    if (count != grid->dimension) {
        scope_report(scope, RULE_GRID_DIMENSION, start,
                     "the grid's dimension is %zu, but %s has %zu value%s", grid->dimension,
                     start->class->written, count, plural_s(count));
        return false;
    }
    for (size_t axis = 0; axis < count; axis++)
        if (indexes[axis] != grid->low[axis] && indexes[axis] != grid->high[axis])
            return false;
    return true;
}

/* The number of values that the range needs; -1 if it cannot be told. */
static double needed_size(Scope *scope, const Node *coverage, const Node *domain)
{
    const Node *mapping = node_child(coverage, VOC_GML, "coverageFunction");
    const Node *function = node_child(mapping, VOC_GML, "GridFunction");
    Grid grid;
    if ((mapping && !function) || (domain->flags & NODE_HOLDS_INVALID))
        return -1;
    if (kind_is_aggregate(domain->class->kind))
        return aggregate_size(scope, domain);
    if (!kind_is_grid(domain->class->kind) || !grid_read(scope, domain, &grid) ||
        (function && !check_grid_function(scope, function, &grid)))
        return -1;
    return grid.points;
}

static const Node *domain_property_of(const Node *coverage)
{
    FOR_EACH_CHILD(child, coverage) {
        if (class_substitutes(child->class, VOC_GML, "domainSet") ||
            (child->class->name.vocabulary == VOC_GML &&
             text_ends_with(child->class->name.local, "Domain")))
            return child;
    }
    return NULL;
}

static void check_coverage(Scope *scope, const Node *node)
{
    const Node *property = domain_property_of(node), *domain;
    if (!property || (property->flags & NODE_INVALID) ||
        scope_value(scope, property, &domain) != LINK_FOUND)
        return;
    const struct DomainRule *rule = domain_rule_of(node->class);
    if (rule && (node_kind(domain) < rule->first || node_kind(domain) > rule->last)) {
        if (!(domain->flags & NODE_INVALID))
            scope_report(scope, RULE_COVERAGE_DOMAIN, property,
                         "the domain of a %s must be a gml:%s, but is a %s", node->class->written,
                         rule->domain, domain->class->written);
        return;
    }
    double size = needed_size(scope, node, domain);
    const Node *range = node_child(node, VOC_GML, "rangeSet");
    if (size >= 0 && range && !class_is_a(node->class, VOC_GML, "AbstractContinuousCoverage"))
        check_range(scope, range, size);
}

static bool selects_coverage(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return class_is_a(class, VOC_GML, "AbstractCoverage") || domain_rule_of(class) ||
           (text_equal(class->name.uri, NS_GMLCOV) &&
            text_ends_with(class->name.local, "Coverage"));
}

/* A coverage is a feature, but no collection: nearly all of it is its domain and range. */
const Check coverage_check = {
    .selects = selects_coverage, .run = check_coverage, .needs_descendants = true};
