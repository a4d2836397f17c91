/* The aggregationType that some elements prescribe. */
#include "gml/kind.h"
#include "gml/quoting.h"
#include "rules/check.h"

/* The aggregationType that an element prescribes, or NULL. */
static const char *prescribed_aggregation(const ElementClass *class)
{
    static const char *const topological[] = {"Node", "LinkEdge", "Face", "TopoCurve"};
    if (class->kind == KIND_RING || class->kind == KIND_COMPOSITE_CURVE)
        return "sequence";
    if (class->kind == KIND_SHELL || class->kind == KIND_GRIDDED_PATCH ||
        class_is_a(class, VOC_GML, "AbstractParametricCurveSurface"))
        return "set";
    for (size_t i = 0; i < COUNT_OF(topological); i++)
        if (class_is_a(class, VOC_GML, topological[i]))
            return "sequence";
    return NULL;
}

static bool prescribes_aggregation(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return prescribed_aggregation(class) != NULL;
}

static void check_aggregation(Scope *scope, const Node *node)
{
    const char *stated = node_attribute(node, VOC_NONE, "aggregationType");
    if (!stated || (node->flags & NODE_INVALID))
        return;
    const char *wanted = prescribed_aggregation(node->class);
    if (!span_is(text_trim(stated), wanted))
        finding_set_hint(scope_report(scope, RULE_AGGREGATION_TYPE, node,
                                      "the aggregationType of %s is \"%.*s\"; it must be \"%s\"",
                                      node->class->written, SPAN_ARGS(quote(stated, QUOTED_WORD)),
                                      wanted),
                         "write aggregationType=\"%s\", or leave it out", wanted);
}

const Check aggregation_check = {.selects = prescribes_aggregation, .run = check_aggregation};
