/* Value arrays, and properties that have no value (GML 3.2, 7.2.3, 8.2.3 and 16.4.11). */
#include "gml/kind.h"
#include "rules/both_or_none.h"
#include "rules/check.h"
#include "rules/once.h"

enum {
    LONGEST_QUOTED_REASON = 60
};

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

/* In any namespace: ISO 19139 has one of its own. */
static const Attribute *nil_reason_of(const Node *node)
{
    for (size_t i = 0; i < node->attribute_count; i++)
        if (text_equal(node->attributes[i].class->name.local, "nilReason"))
            return &node->attributes[i];
    return NULL;
}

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
    if (class_needs_link_or_content(class)) /* property-both-or-none has the say */
        return false;
    return !class->is_object && !class->type->value.atoms && type_attribute(class->type, &href);
}

const Check empty_property_check = {.selects = selects_object_property, .run = check_property};

static bool is_proper_reason(Span reason)
{
    static const char *const listed[] = {"inapplicable", "missing", "template", "unknown",
                                         "withheld"};
    for (size_t i = 0; i < COUNT_OF(listed); i++)
        if (span_is(reason, listed[i]))
            return true;
    if (text_starts_with(reason.start, "other:"))
        return reason.length >= sizeof "other:" + 1 && !memchr(reason.start, ' ', reason.length);
    return memchr(reason.start, ':', reason.length) || memchr(reason.start, '/', reason.length) ||
           memchr(reason.start, '#', reason.length);
}

static void check_reason(Scope *scope, const Node *node, const char *text)
{
    Span reason = text_trim(text);
    if (reason.length == 0 || (node->flags & NODE_INVALID) || is_proper_reason(reason) ||
        !once_is_new(scope, RULE_NIL_REASON, text))
        return;
    once_for(scope_report(scope, RULE_NIL_REASON, node,
                          "the nil reason \"%.*s\" is none that GML lists, nor other: and one word",
                          SPAN_ARGS(span_head(reason, LONGEST_QUOTED_REASON))),
             text);
}

static bool holds_values_or_reasons(const ElementClass *class)
{
    static const char *const types[] = {"doubleOrNilReason",  "doubleOrNilReasonList",
                                        "integerOrNilReason", "integerOrNilReasonList",
                                        "booleanOrNilReason", "booleanOrNilReasonList",
                                        "NilReasonType"};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (type_derives_from(class->type, VOC_GML, types[i]))
            return true;
    return false;
}

static bool starts_like_a_value(Span word)
{
    return is_digit(word.start[0]) || strchr("+-.", word.start[0]) || span_is(word, "NaN") ||
           span_is(word, "INF") || span_is(word, "true") || span_is(word, "false");
}

/* Reports one word at most, as a list that has it once mostly has it throughout. */
static void check_reasons_among_values(Scope *scope, const Node *node)
{
    const char *cursor = node->numbers ? "" : node->text;
    for (Span word; text_next_word(&cursor, &word);) {
        if (starts_like_a_value(word) || is_proper_reason(word))
            continue;
        check_reason(scope, node, arena_strndup(scope_scratch(scope), word.start, word.length));
        return;
    }
}

static bool selects_values_or_reasons(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return holds_values_or_reasons(class) && !name_is(&class->name, VOC_GML, "Null");
}

const Check nil_value_check = {.selects = selects_values_or_reasons,
                               .run = check_reasons_among_values};

static void check_nil_reason(Scope *scope, const Node *node)
{
    const Attribute *attribute = nil_reason_of(node);
    const SchemaType *type = attribute ? attribute->class->type : NULL;
    if (attribute && (!type || type_derives_from(type, VOC_GML, "NilReasonType")))
        check_reason(scope, node, attribute->value);
    else if (!attribute && node_is(node, VOC_GML, "Null"))
        check_reason(scope, node, node->text);
}

static bool may_have_nil_reason(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    if (!class->type || name_is(&class->name, VOC_GML, "Null"))
        return true;
    for (size_t i = 0; i < class->type->attribute_count; i++)
        if (text_equal(class->type->attributes[i].name.local, "nilReason"))
            return true;
    return false;
}

const Check nil_reason_check = {.selects = may_have_nil_reason, .run = check_nil_reason};
