/* Referents. */
#include "base/buffer.h"
#include "gml/linear_position.h"
#include "gml/quoting.h"
#include "rules/check.h"
#include "rules/linear_report.h"

enum {
    NAMES_SHOWN = 4
};

static void report_cycle(Scope *scope, const Node *node, const Referent *referent, size_t length)
{
    if (length == 1) {
        scope_report(scope, RULE_LR_REFERENT_CYCLE, node, "%s is located from itself",
                     referent_label(referent).text);
        return;
    }
    Buffer chain = {0};
    const Referent *next = referent;
    for (size_t i = 0; i < length && i < NAMES_SHOWN; i++, next = next->location->from)
        buffer_format(&chain, "\"%.*s\" from ", SPAN_ARGS(span_head(next->name, QUOTED_WORD)));
    scope_report(scope, RULE_LR_REFERENT_CYCLE, node,
                 "%zu referents are located from each other in a circle: %s%s\"%.*s\"", length,
                 buffer_text(&chain), length > NAMES_SHOWN ? "... from " : "",
                 SPAN_ARGS(span_head(referent->name, QUOTED_WORD)));
    buffer_free(&chain);
}

static void mark_point(Scope *scope, Finding *finding, const Node *position)
{
    const Node *value;
    Point point;
    Space space;
    if (read_value(scope, position, &value) == READ_FINE &&
        read_point(scope, value, &point, &space) == READ_FINE)
        finding_set_position(finding, &space.frame, (double[]){point.x, point.y, point.z},
                             space.dimension);
}

static Finding *report_mismatch(Scope *scope, const Node *node, const Referent *referent,
                                const Projection *projection, const Station *station)
{
    const LinearElement *element = referent->location->element;
    if (projection->far)
        return scope_report(scope, RULE_LR_REFERENT_MISMATCH, node,
                            "%s is located on %s, but its position is %s from that (limit %s)",
                            referent_label(referent).text, element_label(element).text,
                            distance_text(element, projection->foot.away).text,
                            distance_text(element, REFERENT_REACH).text);
    double at = projection->station + projection->foot.beyond;
    double allowed = station->rounding + projection->rounding + scope_options(scope)->tolerance;
    return scope_report(scope, RULE_LR_REFERENT_MISMATCH, node,
                        "%s is located %s along %s, but its position is at %s: %s apart, where "
                        "the digits given allow %s",
                        referent_label(referent).text,
                        distance_text(element, station->distance).text, element_label(element).text,
                        distance_text(element, at).text,
                        distance_text(element, fabs(at - station->distance)).text,
                        distance_text(element, allowed).text);
}

static void check_point(Scope *scope, const Node *node, Referent *referent,
                        const LinearElement *element)
{
    Projection projection;
    if (element->faulty || element_project(element, &referent->point, &projection))
        return;
    double tolerance = scope_options(scope)->tolerance;
    const Node *position = node_child(node, VOC_LR, "position");
    Station station = {.doubtful = true};
    if (referent->location && referent->location->element == element)
        station = referent_station(referent, element, tolerance);
    Finding *finding = NULL;
    if (!station.unresolved && !station.doubtful) {
        if (!projection_agrees(element, &projection, &station, tolerance))
            finding = report_mismatch(scope, node, referent, &projection, &station);
    } else if (projection.far) {
        finding = scope_report(
            scope, RULE_LR_REFERENT_OFF_ELEMENT, position,
            "%s is %s from %s that it belongs to (limit %s)", referent_label(referent).text,
            distance_text(element, projection.foot.away).text, element_label(element).text,
            distance_text(element, REFERENT_REACH).text);
    }
    if (finding)
        mark_point(scope, finding, position);
}

static void check_referent(Scope *scope, const Node *node)
{
    Referent *referent = read_referent(scope, node);
    const LinearElement *element =
        referent->point.dimension ? read_referent_element(scope, node) : NULL;
    if (scope_is_pending(scope))
        return;
    if (referent->point.dimension && scope_options(scope)->locating)
        emit_referent(scope, node, element, &referent->point);
    if (referent->faulty)
        return;
    const Node *location = node_child(node, VOC_LR, "location");
    size_t cycle = referent_cycle_length(referent);
    Post post;
    if (cycle > 0)
        report_cycle(scope, node, referent, cycle);
    if (referent->location_has_offset)
        scope_report(scope, RULE_LR_REFERENT_OFFSET, location,
                     "the location of %s has an offset, but a referent lies on its element",
                     referent_label(referent).text);
    else if (element)
        check_point(scope, node, referent, element);
    /* An empty property is reported as such. */
    if (!location && !node_child(node, VOC_LR, "position") && !post_named(referent->name, &post))
        scope_report(scope, RULE_LR_REFERENT_UNLOCATED, node,
                     "%s has neither a position nor a location, and its name implies none",
                     referent_label(referent).text);
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return is_referent(class);
}

const Check linear_referents_check = {
    .selects = selects, .run = check_referent, .needs_descendants = true};
