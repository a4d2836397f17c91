/* Properties without a value (GML 3.2, 7.2.3), and those that GML 3.3 is stricter about. */
#include "gml/kind.h"
#include "rules/check.h"
#include "rules/nil_reasons.h"

/* The properties of GML 3.3 that have a link or content, "but neither both nor none". */
static bool needs_link_or_content(const ElementClass *class)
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

static bool selects_strict_property(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return needs_link_or_content(class);
}

static bool is_in_infragml(const Node *node)
{
    for (; node; node = node->parent) {
        const SchemaType *type = type_standard_ancestor(node->class->type);
        if (vocabulary_is_infra(node->class->name.vocabulary) ||
            (type && vocabulary_is_infra(type->name.vocabulary)))
            return true;
    }
    return false;
}

static void check_both_or_none(Scope *scope, const Node *node)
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

const Check both_or_none_check = {.selects = selects_strict_property, .run = check_both_or_none};

/* A type may let an attribute of its own carry the value, as swe:uom does with code. */
static bool has_own_attribute(const Node *node)
{
    for (size_t i = 0; i < node->attribute_count; i++) {
        const QName *name = &node->attributes[i].class->name;
        if (name->vocabulary <= VOC_OTHER && !text_equal(name->local, "owns"))
            return true;
    }
    return false;
}

static void check_property(Scope *scope, const Node *node)
{
    if ((node->flags &
         (NODE_HAS_CHILDREN | NODE_NIL | NODE_INVALID | NODE_OPEN | NODE_CONTINUED)) ||
        text_trim(node_attribute(node, VOC_XLINK, "href")).length > 0 || nil_reason_of(node) ||
        has_own_attribute(node) || text_trim(node->text).length > 0)
        return;
    scope_report(scope, RULE_PROPERTY_EMPTY, node, "%s has no content, link or nilReason",
                 node->class->written);
}

static bool selects_object_property(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    static const QName href = {NS_XLINK, "href", VOC_XLINK};
    if (!class->type)
        return class->kind == KIND_MEMBER || class->kind == KIND_BASE;
    if (needs_link_or_content(class)) /* property-both-or-none has the say */
        return false;
    return !class->is_object && !class->type->value.atoms && type_attribute(class->type, &href);
}

const Check empty_property_check = {.selects = selects_object_property, .run = check_property};
