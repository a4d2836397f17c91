/* Time positions and the order of a period's ends (GML 3.2, 14.2.2). */
#include "base/moment.h"
#include "gml/quoting.h"
#include "rules/check.h"

/* A position without a frame of its own is in that of its instant or period (14.2.2.2). */
static bool in_iso_frame(const Node *position)
{
    const char *frame = node_attribute(position, VOC_NONE, "frame");
    for (const Node *at = position->parent; !frame && at && !at->class->is_feature; at = at->parent)
        if (at->class->is_object)
            frame = node_attribute(at, VOC_NONE, "frame");
    return !node_attribute(position, VOC_NONE, "calendarEraName") &&
           (!frame || strstr(frame, "ISO-8601") || strstr(frame, "ISO8601"));
}

static size_t count_digits(const char *text)
{
    return strspn(text, "0123456789");
}

static bool is_decimal(Span text)
{
    const char *at = text.start + (*text.start == '+' || *text.start == '-');
    size_t whole = count_digits(at), point = at[whole] == '.';
    size_t fraction = count_digits(at + whole + point);
    return whole + fraction > 0 && at + whole + point + fraction == text.start + text.length;
}

/* An era is named by an absolute URI, or by a link to an id. */
static bool names_an_era(Span text)
{
    static const char scheme_bytes[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-.";
    size_t scheme = strspn(text.start, scheme_bytes);
    return memchr(text.start, '#', text.length) ||
           (is_letter(text.start[0]) && text.start[scheme] == ':');
}

static void check_time_position(Scope *scope, const Node *node)
{
    Span text = text_trim(node->text);
    if (text.length == 0 || (node->flags & NODE_HOLDS_INVALID))
        return;
    MomentKind kind = moment_parse(text).kind;
    if (kind >= MOMENT_UNPLACED || is_decimal(text) || names_an_era(text) || !in_iso_frame(node))
        return;
    Finding *finding = scope_report(
        scope, RULE_TIME_FORMAT, node, "\"%.*s\" is %s", SPAN_ARGS(span_head(text, QUOTED_VALUE)),
        kind == MOMENT_IMPOSSIBLE ? "a day or time that does not exist"
                                  : "not a date or time in the form that GML takes from ISO 8601");
    if (span_is(text, "now") || span_is(text, "unknown"))
        finding_set_hint(finding, "leave the element empty, with indeterminatePosition=\"%.*s\"",
                         SPAN_ARGS(text));
}

static bool selects_time_position(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    if (class->type)
        return type_derives_from(class->type, VOC_GML, "TimePositionType") ||
               type_derives_from(class->type, VOC_GML, "TimePositionUnion");
    return name_is(&class->name, VOC_GML, "timePosition") ||
           name_is(&class->name, VOC_GML, "beginPosition") ||
           name_is(&class->name, VOC_GML, "endPosition");
}

const Check time_position_check = {.selects = selects_time_position, .run = check_time_position};

/* The position of the instant that a property holds or links to; NULL if there is none. */
static const Node *position_of_instant(Scope *scope, const Node *property)
{
    const Node *value = scope_follow(scope, property);
    const Node *position = node_child(value, VOC_GML, "position"); /* of a TimeNode */
    return node_child(position ? scope_follow(scope, position) : value, VOC_GML, "timePosition");
}

static const Node *position_of_end(Scope *scope, const Node *period, const char *direct,
                                   const char *by_instant)
{
    const Node *position = node_child(period, VOC_GML, direct);
    return position ? position
                    : position_of_instant(scope, node_child(period, VOC_GML, by_instant));
}

/* Not placed unless it sets a limit. `limiting` is the indeterminatePosition that still does. */
static Moment limit_of(const Node *position, const char *limiting)
{
    if (!position || (position->flags & NODE_HOLDS_INVALID) || !in_iso_frame(position))
        return (Moment){.kind = MOMENT_UNPLACED};
    const char *indeterminate = node_attribute(position, VOC_NONE, "indeterminatePosition");
    Span text = text_trim(position->text);
    /* A longer number is more likely a count of seconds, or a date without hyphens, than a year. */
    if ((indeterminate && !span_is(text_trim(indeterminate), limiting)) ||
        (is_decimal(text) && count_digits(text.start + (*text.start == '-')) != 4))
        return (Moment){.kind = MOMENT_UNPLACED};
    return moment_parse(text);
}

static void check_period(Scope *scope, const Node *node)
{
    if ((node->flags & NODE_INVALID) || !in_iso_frame(node))
        return;
    bool is_edge = node_child(node, VOC_GML, "start") != NULL;
    const Node *begin = position_of_end(scope, node, "beginPosition", is_edge ? "start" : "begin");
    const Node *end = position_of_end(scope, node, "endPosition", "end");
    if (!begin && !end) { /* the envelope of GML 3.1 has two of one name */
        begin = node_child(node, VOC_GML, "timePosition");
        end = begin ? begin->next : NULL;
    }
    Moment first = limit_of(begin, "after"), last = limit_of(end, "before");
    if (begin && end && moment_precedes(&last, &first))
        scope_report(scope, RULE_TIME_ORDER, node, "%s ends at %.*s, before it begins at %.*s",
                     node->class->written, SPAN_ARGS(quote(end->text, QUOTED_VALUE)),
                     SPAN_ARGS(quote(begin->text, QUOTED_VALUE)));
}

static bool selects_period(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return class_is_a(class, VOC_GML, "TimePeriod") || class_is_a(class, VOC_GML, "TimeEdge") ||
           class_is_a(class, VOC_GML, "EnvelopeWithTimePeriod");
}

const Check period_check = {
    .selects = selects_period, .run = check_period, .needs_descendants = true};
