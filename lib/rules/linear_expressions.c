/* Position expressions. */
#include "gml/linear_offsets.h"
#include "rules/check.h"
#include "rules/linear_report.h"

/* The part at fault, unless it is shared through a link and so at fault only in this position. */
static const Node *part_within(const Node *position, const Node *part)
{
    for (const Node *node = part; node; node = node->parent)
        if (node == position)
            return part;
    return position;
}

static bool locates_a_referent(const Node *node)
{
    return node->parent && node_is(node->parent, VOC_LR, "location");
}

static void check_method_fits(Scope *scope, const Node *node, const Expression *expression)
{
    const LinearMethod *method = expression->position.method;
    if (!method || method->faulty || expression->position.faulty)
        return;
    bool named_relative = method->named && method->named->type == METHOD_RELATIVE;
    if (expression->referent && method->type != METHOD_RELATIVE && method->type != METHOD_UNKNOWN) {
        Finding *finding = scope_report(
            scope, RULE_LR_REFERENT_NOT_RELATIVE, part_within(node, expression->referent),
            "the distance is measured from a referent, but %s is %s, not relative",
            method_label(method).text, method_type_name(method->type));
        if (named_relative)
            finding_set_hint(finding, "change the type of the method to relative");
    }
    /* In a referent's location no method would mend it: that is lr-referent-offset. */
    if (expression->offset && !method->has_offsets && !locates_a_referent(node))
        scope_report(scope, RULE_LR_OFFSET_NEEDS_LRM, part_within(node, expression->offset),
                     "the position has a %s, but %s is no LRMWithOffset",
                     expression->offset->class->name.local, method_label(method).text);
    const Node *lrm = node_child(node, VOC_LR, "lrm");
    check_needs_curve(scope, lrm ? lrm : node, &expression->position);
}

static void check_position(Scope *scope, const Node *node, PositionParts parts)
{
    Expression expression;
    read_expression(scope, parts, &expression);
    const LinearPosition *position = &expression.position;
    Offsets offsets = {0};
    if (scope_options(scope)->locating && !position->unresolved)
        read_offsets(scope, &expression, &offsets);
    if (scope_is_pending(scope))
        return;
    check_method_fits(scope, node, &expression);
    double tolerance = scope_options(scope)->tolerance;
    Station station = position_station(position, tolerance);
    if (station_is_at_fault(position->element, &station, tolerance))
        report_off_element(
            scope, part_within(node, node_child(expression.distance, VOC_LR, "distanceAlong")),
            position, &station, 0);
    if (scope_options(scope)->locating)
        emit_position(scope, node, 0, position, &station, &offsets);
}

/* InfraGML Parts 1, 4 and 5 place these by a distance alone, in the element's default method. */
static bool is_located_along(const ElementClass *class)
{
    return class_is_a(class, VOC_INFRA_PART, "CrossSection") ||
           class_is_a(class, VOC_INFRA_PART, "LandCrossSection") ||
           class_is_a(class, VOC_INFRA_PART, "CantSpecification");
}

static void check_located_along(Scope *scope, const Node *node)
{
    PositionParts parts = {.element = node_child(node, VOC_INFRA_PART, "locatedAlong")};
    FOR_EACH_CHILD(child, node) {
        const Node *event = node;
        if (node_is(child, VOC_INFRA_PART, "distanceAlong"))
            parts.distance = child;
        else if (node_is(child, VOC_INFRA_PART, "cantEvent") &&
                 scope_value(scope, child, &event) == LINK_FOUND)
            parts.distance = node_child(event, VOC_INFRA_PART, "eventAt");
        else
            continue;
        check_position(scope, event, parts);
    }
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return class_is_a(class, VOC_LR, "PositionExpression") ||
           (is_located_along(class) && !class->is_feature);
}

static void run(Scope *scope, const Node *node)
{
    if (node->class->name.vocabulary != VOC_LR && is_located_along(node->class))
        check_located_along(scope, node);
    else
        check_position(scope, node, parts_of_expression(node));
}

const Check linear_expressions_check = {.selects = selects, .run = run, .needs_descendants = true};
