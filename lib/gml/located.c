#include "gml/located.h"

#include "base/number.h"

#include <stdio.h>

StationText distance_text(const LinearElement *element, double distance)
{
    StationText result;
    snprintf(result.text, sizeof result.text, "%s %.*s",
             number_text(rounded_to_steps(distance, 1e3)).text,
             SPAN_ARGS(span_head(element->unit.name, 12)));
    return result;
}

StationText excess_text(const LinearElement *element, const Station *station, double excess)
{
    StationText result;
    const char *side = excess < 0 ? "before the start" : "past the end";
    if (station->proportional)
        snprintf(result.text, sizeof result.text, "%s (at %s%% of the length)", side,
                 number_rounded(100 * station->fraction, 9).text);
    else if (excess < 0)
        snprintf(result.text, sizeof result.text, "%.46s %s", distance_text(element, -excess).text,
                 side);
    else
        snprintf(result.text, sizeof result.text, "%.44s %s (at %.44s of %.44s)",
                 distance_text(element, excess).text, side,
                 distance_text(element, station->distance).text,
                 distance_text(element, element->span).text);
    return result;
}

/* A record whose texts are still borrowed. */
typedef struct Draft {
    Located *record;
    struct {
        size_t member;
        Span text;
    } texts[12];
    size_t count;
} Draft;

#define DRAFT_TEXT(draft, member, span) draft_text(draft, offsetof(Located, member), span)

static void draft_text(Draft *draft, size_t member, Span text)
{
    draft->texts[draft->count].member = member;
    draft->texts[draft->count].text = text;
    draft->count += text.length > 0;
}

static void draft_emit(Scope *scope, const Node *node, Draft *draft)
{
    const Node *named = node, *feature = node_feature(node);
    while (!named->id && named->parent && draft->record->kind == LOCATED_GEOMETRY)
        named = named->parent;
    DRAFT_TEXT(draft, id, text_trim(named == feature ? NULL : named->id));
    DRAFT_TEXT(draft, feature, text_trim(feature ? feature->id : NULL));
    size_t size = sizeof(Located);
    for (size_t i = 0; i < draft->count; i++)
        size += draft->texts[i].text.length + 1;
    Located *record = xcalloc(1, size);
    *record = *draft->record;
    record->line = node->line;
    char *next = record->texts;
    for (size_t i = 0; i < draft->count; i++) {
        Span text = draft->texts[i].text;
        *(const char **)(void *)((char *)record + draft->texts[i].member) =
            memcpy(next, text.start, text.length);
        next += text.length + 1;
    }
    scope_emit(scope, node, record);
}

static void draft_element(Draft *draft, const LinearElement *element)
{
    DRAFT_TEXT(draft, element, text_trim(element->id ? element->id : element->subject));
}

static void draft_station(Draft *draft, const LinearElement *element, double distance, double part)
{
    draft->record->distance = rounded_to_steps(distance, 1e6);
    draft->record->fraction = rounded_to_steps(part, 1e9);
    if (!isnan(distance))
        DRAFT_TEXT(draft, distance_unit, element->unit.name);
}

/* To a tenth of a millimetre. */
static void draft_point(Draft *draft, const LinearElement *element, Point point)
{
    Located *record = draft->record;
    const Crs *crs = record->system = element->route->crs;
    record->status = LOCATED_PLACED;
    record->dimension = element->route->dimension;
    for (int axis = 0; axis < record->dimension; axis++)
        record->position[axis] = rounded_to_steps(point_ordinate(point, axis),
                                                  axis < 2 && crs_is_geographic(crs) ? 1e9 : 1e4);
    DRAFT_TEXT(draft, crs, text_trim(element->crs_name));
}

static const char *place(Scope *scope, Draft *draft, const LinearPosition *position,
                         const Station *station, const Offsets *offsets)
{
    const LinearElement *element = position->element;
    Point point;
    const char *why = element_place(element, position->method, station, offsets,
                                    scope_options(scope)->tolerance, &point);
    draft->record->status = LOCATED_MEASURED;
    if (why)
        return why;
    draft_point(draft, element, point);
    if (!element->route->crs && !element->has_measure)
        return "the CRS is not known, so its unit is taken to be the method's";
    if (element->route->dimension < 3 && point.z != 0)
        return "the curve has no heights, so the vertical offset is left out";
    return NULL;
}

void emit_position(Scope *scope, const Node *node, size_t index, const LinearPosition *position,
                   const Station *station, const Offsets *offsets)
{
    Located record = {.kind =
                          holds_coordinates(node->class) ? LOCATED_GEOMETRY : LOCATED_EXPRESSION,
                      .status = LOCATED_UNRESOLVED,
                      .index = index,
                      .along = position->along.value,
                      .distance = NAN,
                      .fraction = NAN};
    Draft draft = {.record = &record};
    const LinearElement *element = position->element;
    if (element)
        draft_element(&draft, element);
    if (position->method) {
        DRAFT_TEXT(&draft, method, position->method->name);
        DRAFT_TEXT(&draft, method_id, text_trim(position->method->id));
    }
    if (!isnan(record.along))
        DRAFT_TEXT(&draft, unit, position->along.unit.name);
    if (position->from)
        DRAFT_TEXT(&draft, from, position->from->name);
    if (position->towards)
        DRAFT_TEXT(&draft, towards, position->towards->name);

    const char *reason = station->unresolved;
    char off[sizeof(StationText) + 10];
    if (!reason && element && position->method) {
        draft_station(&draft, element, station->distance, station->fraction);
        double excess = station_excess(element, station, scope_options(scope)->tolerance);
        if (excess == 0) {
            reason = place(scope, &draft, position, station, offsets);
        } else {
            record.status = LOCATED_OFF;
            snprintf(off, sizeof off, "it falls %s", excess_text(element, station, excess).text);
            reason = off;
        }
    }
    DRAFT_TEXT(&draft, reason, text_trim(reason));
    draft_emit(scope, node, &draft);
}

void emit_referent(Scope *scope, const Node *node, const LinearElement *element,
                   const ReferentPoint *point)
{
    Located record = {.kind = LOCATED_REFERENT,
                      .status = LOCATED_UNRESOLVED,
                      .along = NAN,
                      .distance = NAN,
                      .fraction = NAN};
    Draft draft = {.record = &record};
    Projection projection;
    const char *reason = "its element is not in the document";
    char away[80];
    if (element) {
        draft_element(&draft, element);
        reason = element_project(element, point, &projection);
    }
    if (!reason) {
        draft_station(&draft, element, projection.station, projection.station / element->span);
        draft_point(&draft, element, projection.foot.spot.point);
        snprintf(away, sizeof away, "its point is %s m from there",
                 number_text(rounded_to_steps(projection.foot.away, 1e3)).text);
        reason = projection.foot.away > scope_options(scope)->tolerance ? away : NULL;
    }
    DRAFT_TEXT(&draft, reason, text_trim(reason));
    draft_emit(scope, node, &draft);
}
