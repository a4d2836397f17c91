/* The attributes lrm and featureGeometry, which are links though not XLinks (GML 3.3, 9.3.7). */
#include "gml/linear.h"
#include "gml/quoting.h"
#include "rules/check.h"

static const QName method_link = {.local = "lrm"}, geometry_link = {.local = "featureGeometry"};

/* NULL unless the link is followed and leads to an element. */
static const Node *follow(Scope *scope, const Node *node, const QName *attribute)
{
    const char *link = node_attribute(node, VOC_NONE, attribute->local);
    const Node *target = NULL;
    if (link && scope_resolve(scope, link, &target) == LINK_BROKEN)
        scope_report(scope, RULE_XLINK_DANGLING, node,
                     "the %s of %s links to %.*s, but no element has that id", attribute->local,
                     node->class->written, SPAN_ARGS(quote(link, QUOTED_URI)));
    return target;
}

static void run(Scope *scope, const Node *node)
{
    if (node->flags & NODE_INVALID)
        return;
    follow(scope, node, &geometry_link);
    const Node *method = follow(scope, node, &method_link);
    if (method && method->class->declaration && !is_linear_method(method->class))
        scope_report(scope, RULE_XLINK_WRONG_TARGET, node,
                     "the lrm of %s links to the %s on line %u, but takes a kind of "
                     "LinearReferencingMethod",
                     node->class->written, method->class->written, (unsigned)method->line);
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    const SchemaType *standard = type_standard_ancestor(class->type);
    return standard &&
           (type_attribute(standard, &method_link) || type_attribute(standard, &geometry_link));
}

const Check linear_links_check = {.selects = selects, .run = run};
