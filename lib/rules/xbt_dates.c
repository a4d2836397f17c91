/* GML 3.3, 6.4: values of the extended time types are dates and times of ISO 8601. */
#include "base/iso8601.h"
#include "gml/quoting.h"
#include "rules/check.h"

enum {
    MOST_UNION_DEPTH = 8
};

typedef enum Claim {
    CLAIM_NONE,
    CLAIM_MEMBER, /* in an application's union, whose other members may allow anything */
    CLAIM_WHOLE
} Claim;

static Claim claim_of(const SchemaType *type, int depth)
{
    if (type_derives_from(type, VOC_XBT, "TimePositionUnion") ||
        type_derives_from(type, VOC_XBT, "OrdDate") || type_derives_from(type, VOC_XBT, "WeekDate"))
        return CLAIM_WHOLE;
    while (type && !type->member_count)
        type = type->base;
    for (size_t i = 0; type && i < type->member_count && depth < MOST_UNION_DEPTH; i++) {
        Claim claim = claim_of(type->members[i], depth + 1);
        if (claim)
            return type->member_count == 1 ? claim : CLAIM_MEMBER;
    }
    return CLAIM_NONE;
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    if (!plan->wanted[RULE_XBT_ISO8601] || !class->type)
        return false;
    for (size_t i = 0; i < class->type->attribute_count; i++)
        if (claim_of(class->type->attributes[i].type, 0))
            return true;
    return claim_of(class->type, 0);
}

static void check_item(Scope *scope, const Node *node, const char *holder, Span value, Claim claim)
{
    if (value.length == 0 || (claim == CLAIM_MEMBER && !iso8601_is_ordinal_or_week(value)))
        return;
    scope_exercise(scope, RULE_XBT_ISO8601);
    char *fault = node->flags & NODE_INVALID ? NULL : iso8601_fault(value);
    Span quoted = span_head(value, QUOTED_VALUE);
    if (fault)
        scope_report(scope, RULE_XBT_ISO8601, node,
                     "\"%.*s\" in %s is no ISO 8601 date or time: %s", SPAN_ARGS(quoted), holder,
                     fault);
    free(fault);
}

static void check_value(Scope *scope, const Node *node, const char *holder, const SchemaType *type,
                        const char *text)
{
    Claim claim = claim_of(type, 0);
    if (claim && !type->value.list)
        check_item(scope, node, holder, text_trim(text), claim);
    for (Span word; claim && type->value.list && text_next_word(&text, &word);)
        check_item(scope, node, holder, word, claim);
}

static void run(Scope *scope, const Node *node)
{
    for (size_t i = 0; i < node->attribute_count; i++) {
        const Attribute *held = &node->attributes[i];
        check_value(scope, node, held->class->written, held->class->type, held->value);
    }
    check_value(scope, node, node->class->written, node->class->type, node->text);
}

const Check xbt_dates_check = {.selects = selects, .run = run};
