#include "rules/nil_reasons.h"

#include "gml/quoting.h"
#include "rules/check.h"
#include "rules/once.h"

const Attribute *nil_reason_of(const Node *node)
{
    for (size_t i = 0; i < node->attribute_count; i++)
        if (text_equal(node->attributes[i].class->name.local, "nilReason"))
            return &node->attributes[i];
    return NULL;
}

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
                          SPAN_ARGS(span_head(reason, QUOTED_VALUE))),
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
