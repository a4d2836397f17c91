/* Value arrays (GML 3.2, 16.4.11). */
#include "rules/check.h"

/* Returns false once it has reported `member`, which `holder` is or links to. */
static bool check_member(Scope *scope, const Node *holder, const Node *member, const Node **first)
{
    if (node_is(member, VOC_GML, "Null") || (member->flags & NODE_INVALID))
        return true;
    if (!*first)
        *first = member;
    if (name_equal(&member->class->name, &(*first)->class->name))
        return true;
    Finding *finding = scope_report(scope, RULE_VALUE_ARRAY, holder,
                                    "a %s stands in a value array that began with a %s",
                                    member->class->written, (*first)->class->written);
    finding_set_hint(finding, "use gml:CompositeValue for members of different kinds");
    return false;
}

static void check_value_array(Scope *scope, const Node *node)
{
    if (node_attribute(node, VOC_NONE, "codeSpace") && node_attribute(node, VOC_NONE, "uom"))
        scope_report(scope, RULE_VALUE_ARRAY, node,
                     "%s has both codeSpace and uom, but its members are either terms or measures",
                     node->class->written);
    const Node *first = NULL, *value;
    FOR_EACH_CHILD(property, node) {
        if (node_is(property, VOC_GML, "valueComponent") &&
            scope_value(scope, property, &value) == LINK_FOUND &&
            !check_member(scope, value->parent == property ? value : property, value, &first))
            return;
        if (!node_is(property, VOC_GML, "valueComponents"))
            continue;
        FOR_EACH_CHILD(member, property) {
            if (!check_member(scope, member, member, &first))
                return;
        }
    }
}

static bool selects_value_array(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return class_is_a(class, VOC_GML, "ValueArray");
}

const Check value_array_check = {
    .selects = selects_value_array, .run = check_value_array, .needs_descendants = true};
