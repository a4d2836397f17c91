/* Says what is skipped: solids and geometries of unknown kinds, and parts that are elsewhere. */
#include "gml/kind.h"
#include "gml/quoting.h"
#include "rules/check.h"
#include "rules/once.h"

static bool is_unevaluated(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return class->kind == KIND_OTHER_SOLID || class->kind == KIND_OTHER_GEOMETRY;
}

static void note_unevaluated(Scope *scope, const Node *node)
{
    if (!(node->flags & (NODE_INVALID | NODE_NIL)))
        once_for(scope_report(
                     scope, RULE_GEOMETRY_UNCHECKED, node,
                     "%s is of a kind that is not evaluated, so only the geometries and positions "
                     "in it are checked",
                     node->class->written),
                 node->class->written);
}

const Check unevaluated_check = {.selects = is_unevaluated, .run = note_unevaluated};

static bool names_a_part(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return class->kind == KIND_MEMBER || class->kind == KIND_BASE ||
           name_is(&class->name, VOC_GML, "pointProperty") ||
           name_is(&class->name, VOC_GML, "pointRep") ||
           /* Only GML 3.1.1 lets the boundary of a solid be a link. */
           (text_equal(class->name.uri, NS_GML31) &&
            (class->kind == KIND_EXTERIOR || class->kind == KIND_INTERIOR));
}

static void note_missing_part(Scope *scope, const Node *property)
{
    const Node *whole = property->parent, *value;
    if (property->attribute_count == 0 || property->first_child || !whole || !whole->class->kind ||
        (property->flags & NODE_INVALID))
        return;
    Span link = text_trim(node_attribute(property, VOC_XLINK, "href"));
    if (link.length == 0 && node_attribute(property, VOC_NONE, "nilReason"))
        scope_report(scope, RULE_GEOMETRY_UNCHECKED, property,
                     "this part of %s has no value, so neither it nor the whole is checked",
                     whole->class->written);
    /* A plain link by id is never outside, and to follow it might take another pass. */
    bool by_id =
        link.length == 0 || (link.start[0] == '#' && !memchr(link.start, '(', link.length));
    if (!by_id && scope_value(scope, property, &value) == LINK_OUTSIDE)
        scope_report(scope, RULE_GEOMETRY_UNCHECKED, property,
                     "the link \"%.*s\" is not followed, so neither this part of %s nor the whole "
                     "is checked",
                     SPAN_ARGS(span_head(link, QUOTED_URI)), whole->class->written);
}

const Check missing_part_check = {
    .selects = names_a_part, .run = note_missing_part, .needs_descendants = true};
