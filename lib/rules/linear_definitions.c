/* Methods, linear elements and linear SRSs. */
#include "base/number.h"
#include "gml/linear_element.h"
#include "gml/linear_offsets.h"
#include "gml/quoting.h"
#include "rules/check.h"
#include "rules/linear_report.h"

static bool check_method_type(Scope *scope, const Node *node, const LinearMethod *method)
{
    const Node *type = linear_child(node, "type");
    const NamedMethod *named = method->named;
    if (!type || (method->type != METHOD_UNKNOWN && (!named || named->type == method->type)))
        return true;
    Span written = quote(type->text, QUOTED_WORD);
    if (named)
        scope_report(scope, RULE_LR_LRM_DEFINITION, type,
                     "%s is %s in GML 3.3, but here its type is \"%.*s\"",
                     method_label(method).text, method_type_name(named->type), SPAN_ARGS(written));
    else
        scope_report(scope, RULE_LR_LRM_DEFINITION, type,
                     "%s has the type \"%.*s\", which is none of absolute, relative, interpolative "
                     "and localInterpolative, so its positions are not checked",
                     method_label(method).text, SPAN_ARGS(written));
    return false;
}

static void report_unknown_unit(Scope *scope, const Node *node, const LinearMethod *method,
                                Unit unit)
{
    Finding *finding =
        scope_report(scope, RULE_LR_LRM_DEFINITION, node, "%s has the unknown unit \"%.*s\"",
                     method_label(method).text, SPAN_ARGS(span_head(unit.name, QUOTED_UNIT)));
    finding_set_hint(finding, "use a UCUM code, such as m, km, [ft_i], [mi_i] or %%");
}

static void check_method(Scope *scope, const Node *node)
{
    const LinearMethod *method = read_linear_method(scope, node);
    const Node *units = linear_child(node, "units"), *offsets = linear_child(node, "offsetUnits");
    if (method->faulty || !units || !check_method_type(scope, node, method))
        return;
    if (method->unit.kind == UNIT_UNKNOWN) {
        report_unknown_unit(scope, units, method, method->unit);
    } else if (!method_unit_fits_name(method)) {
        Finding *finding = scope_report(
            scope, RULE_LR_LRM_DEFINITION, units, "%s counts in %s in GML 3.3, but here in %.*s",
            method_label(method).text, method->named->unit ? method->named->unit : "a length",
            SPAN_ARGS(span_head(method->unit.name, QUOTED_UNIT)));
        finding_set_hint(finding, "if the unit is right, give the method a name of your own");
    } else if (offsets && method->offset_unit.kind == UNIT_UNKNOWN) {
        report_unknown_unit(scope, offsets, method, method->offset_unit);
    } else if (offsets && !method_offset_unit_fits_name(method)) {
        scope_report(scope, RULE_LR_LRM_DEFINITION, offsets,
                     "%s has its offsets in feet in GML 3.3, but here in %.*s",
                     method_label(method).text,
                     SPAN_ARGS(span_head(method->offset_unit.name, QUOTED_UNIT)));
    }
}

static void report_measure(Scope *scope, const Node *node, const LinearElement *element)
{
    double length = route_length(element->route, element->metric);
    bool converted = element->measure.unit.factor != 1;
    scope_report(scope, RULE_LR_MEASURE_MISMATCH, node_child(node, VOC_LR, "measure"),
                 "the measure is %s %.*s%s%s%s, but the curve is %s long: they differ by %s%% "
                 "(limit %s%%)",
                 number_text(element->measure.value).text,
                 SPAN_ARGS(span_head(element->measure.unit.name, QUOTED_UNIT)),
                 converted ? " (" : "", converted ? distance_text(element, element->span).text : "",
                 converted ? ")" : "", distance_text(element, length).text,
                 number_rounded(100 * fabs(element->span - length) / length, 3).text,
                 number_text(100 * MEASURE_SLACK).text);
}

static void check_element(Scope *scope, const Node *node)
{
    const LinearElement *element = read_linear_element(scope, node);
    if (scope_is_pending(scope) || element->faulty)
        return;
    check_method_on_element(scope, node_child(node, VOC_LR, "defaultLRM"), element->default_method,
                            element);
    if (element->has_measure && element_measure_differs(element, scope_options(scope)->tolerance))
        report_measure(scope, node, element);
}

static void check_system(Scope *scope, const Node *node)
{
    const LinearSystem *system = read_linear_system(scope, node);
    const LinearMethod *method = system->position.method;
    const Node *lrm = linear_child(node, "lrm");
    /* DIGGS 3 has methods of its own, and gives a relative one its referent. */
    if (scope_is_pending(scope) || !method || method->faulty || system->position.faulty || !lrm ||
        !vocabulary_is_standard(lrm->class->name.vocabulary))
        return;
    if (method->type == METHOD_RELATIVE && !system->position.from)
        scope_report(scope, RULE_LR_SRS_METHOD, lrm,
                     "%s is relative, but coordinates in a linear SRS cannot name a referent",
                     method_label(method).text);
    else if (system->needs_offsets && !method->has_offsets)
        scope_report(scope, RULE_LR_SRS_METHOD, lrm,
                     "%s has no offsets, but a %s needs an LRMWithOffset",
                     method_label(method).text,
                     system->lateral ? "LateralOffsetLinearSRS" : "VectorOffsetLinearSRS");
    else
        check_needs_curve(scope, lrm, &system->position);
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return is_linear_method(class) || is_linear_element(class) || is_linear_system(class);
}

static void run(Scope *scope, const Node *node)
{
    if (is_linear_method(node->class))
        check_method(scope, node);
    else if (is_linear_element(node->class))
        check_element(scope, node);
    else
        check_system(scope, node);
}

const Check linear_definitions_check = {.selects = selects, .run = run, .needs_descendants = true};
