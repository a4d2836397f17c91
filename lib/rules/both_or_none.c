#include "rules/both_or_none.h"

#include "rules/check.h"

bool class_needs_link_or_content(const ElementClass *class)
{
    static const struct {
        Vocabulary vocabulary;
        const char *name;
    } types[] = {
        {VOC_TIN, "TINElementPropertyType"},        {VOC_LR, "PositionExpressionPropertyType"},
        {VOC_LR, "LinearElementPropertyType"},      {VOC_LR, "LinearReferencingMethodPropertyType"},
        {VOC_LR, "DistanceExpressionPropertyType"}, {VOC_LR, "AlongReferentPropertyType"},
        {VOC_LR, "ReferentPropertyType"},           {VOC_LRTR, "DualAlongReferentPropertyType"},
        {VOC_LRO, "LRMWithOffsetPropertyType"},
    };
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (type_derives_from(class->type, types[i].vocabulary, types[i].name))
            return true;
    return false;
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return class_needs_link_or_content(class);
}

static bool is_in_infragml(const Node *node)
{
    for (; node; node = node->parent) {
        const SchemaType *type = type_standard_ancestor(node->class->type);
        if (node->class->name.vocabulary >= VOC_INFRA ||
            (type && type->name.vocabulary >= VOC_INFRA))
            return true;
    }
    return false;
}

static void run(Scope *scope, const Node *node)
{
    bool has_link = node_attribute(node, VOC_XLINK, "href");
    bool has_content = node->flags & NODE_HAS_CHILDREN;
    if (has_link != has_content || node->flags & NODE_INVALID)
        return;
    const char *name = node->class->written;
    if (has_link) {
        scope_report(scope, RULE_PROPERTY_BOTH_OR_NONE, node, "%s has both a link and content",
                     name);
    } else if (!(node->flags & (NODE_NIL | NODE_OPEN)) &&
               !node_attribute(node, VOC_NONE, "nilReason")) {
        Finding *finding =
            scope_report(scope, RULE_PROPERTY_BOTH_OR_NONE, node,
                         "%s has neither a link nor content, and no nilReason", name);
        finding->waived_by_default =
            text_equal(node->class->name.local, "lrm") && is_in_infragml(node);
    }
}

const Check both_or_none = {selects, run, false};
