/* InfraGML Part 0, A.1: the prefixes of GML 3.2 and of linear referencing are prescribed. */
#include "rules/check.h"

static const char *prescribed_prefix(const QName *name)
{
    if (text_equal(name->uri, NS_GML32))
        return "gml";
    return name->vocabulary == VOC_LR ? "gmllr" : name->vocabulary == VOC_LRO ? "gmllro" : NULL;
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    const char *prefix = prescribed_prefix(&class->name);
    return plan->wanted[RULE_INFRA_PREFIX] && prefix && !text_equal(class->prefix, prefix);
}

/* The fault is the declaration of the prefix, however many elements use it. */
static void run(Scope *scope, const Node *node)
{
    const ElementClass *class = node->class;
    const Node *declarer = node;
    while (declarer->parent &&
           text_equal(node_namespace(declarer->parent, class->prefix), class->name.uri)) {
        declarer = declarer->parent;
        if (text_equal(declarer->class->prefix, class->prefix))
            return;
    }
    const char *prefix = prescribed_prefix(&class->name);
    Finding *finding =
        scope_report(scope, RULE_INFRA_PREFIX, node, "%s must have the prefix %s in InfraGML",
                     class->written, prefix);
    finding_set_hint(finding,
                     "declare xmlns:%s=\"%s\" on line %u, and use it for all such elements", prefix,
                     class->name.uri, declarer->line);
    free(finding->owner);
    finding->owner = xstrdup(class->name.uri);
    finding->once = xformat("%llu %s", (unsigned long long)declarer->offset,
                            class->prefix ? class->prefix : "");
}

const Check infra_prefix_check = {.selects = selects, .run = run};
