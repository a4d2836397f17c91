#include "rules/linear_report.h"

#include "base/number.h"
#include "gml/quoting.h"

#include <stdio.h>

static Label label_of(const char *noun, Span name, const char *id)
{
    Label label;
    Span shown = span_head(name.length > 0 ? name : text_trim(id), QUOTED_VALUE);
    const char *quote = name.length > 0 ? "\"" : "";
    snprintf(label.text, sizeof label.text, "the %s%s%s%.*s%s", noun, shown.length > 0 ? " " : "",
             quote, (int)shown.length, shown.length > 0 ? shown.start : "", quote);
    return label;
}

Label method_label(const LinearMethod *method)
{
    return label_of("method", method->name, method->id);
}

Label element_label(const LinearElement *element)
{
    return label_of("element", (Span){0}, element->id);
}

Label referent_label(const Referent *referent)
{
    return label_of("referent", referent->name, NULL);
}

void check_method_on_element(Scope *scope, const Node *node, const LinearMethod *method,
                             const LinearElement *element)
{
    if (method && method->type == METHOD_LOCAL_INTERPOLATIVE && !element->is_curve)
        scope_report(scope, RULE_LR_NEEDS_CURVE, node,
                     "%s is localInterpolative, but %s is no curve", method_label(method).text,
                     element_label(element).text);
}

void check_needs_curve(Scope *scope, const Node *node, const LinearPosition *position)
{
    const LinearElement *element = position->element;
    if (element && !element->faulty && position->method != element->default_method)
        check_method_on_element(scope, node, position->method, element);
}

void report_off_element(Scope *scope, const Node *node, const LinearPosition *position,
                        const Station *station, size_t others)
{
    const LinearElement *element = position->element;
    double excess = station_excess(element, station, scope_options(scope)->tolerance);
    Span unit = span_head(position->along.unit.name, QUOTED_WORD);
    if (position->along.unit.kind == UNIT_RATIO && position->along.unit.factor == 1)
        unit.length = 0;
    char more[64] = "";
    if (others > 0)
        snprintf(more, sizeof more, "; %zu more in this list %s off too", others,
                 others == 1 ? "falls" : "fall");
    scope_report(scope, RULE_LR_DISTANCE_RANGE, node, "%s%s%.*s%s%s falls off %s, %s%s",
                 number_text(position->along.value).text, unit.length > 0 ? " " : "",
                 SPAN_ARGS(unit), position->from ? " from " : "",
                 position->from ? referent_label(position->from).text : "",
                 element_label(element).text, excess_text(element, station, excess).text, more);
}
