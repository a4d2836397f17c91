/* The values in positions: their number, and whether they can be where the CRS says. */
#include "base/number.h"
#include "gml/kind.h"
#include "gml/quoting.h"
#include "rules/check.h"
#include "rules/crs.h"
#include "rules/envelope.h"
#include "rules/once.h"

#include <math.h>

/* Ends "..., but ": what the dimension is, and who says so. The caller frees it. */
static char *dimension_clause(const Frame *frame)
{
    if (frame->declared)
        return xformat("srsDimension is %d", frame->declared);
    if (frame->axes)
        return xformat("%s has %d %s", frame->crs ? frame->crs->name : "the CRS", frame->axes,
                       frame->axes == 1 ? "axis" : "axes");
    return xstrdup("a position has 2 or 3 ordinates");
}

static void report_size(Scope *scope, const Node *node, const Reading *reading)
{
    const Frame *frame = &reading->positions.frame;
    const char *element = node->class->written;
    size_t values = reading->value_count;
    char *clause = dimension_clause(frame);
    if (reading->fault == FAULT_LIST_SIZE) {
        Finding *finding =
            scope_report(scope, RULE_COORD_COUNT, node,
                         "%s has %zu value%s, which is no whole number of positions: %s", element,
                         values, plural_s(values), clause);
        if (!frame->declared && frame->axes == 2 && values % 3 == 0)
            finding_set_hint(finding, "if these are positions with heights, name a 3D CRS and add "
                                      "srsDimension=\"3\"");
    } else if (node_is(node, VOC_GML, "coordinates")) {
        Finding *finding =
            scope_report(scope, RULE_COORD_COUNT, node, "each tuple of %s has %zu value%s, but %s",
                         element, reading->found, plural_s(reading->found), clause);
        if (reading->found == 1 || reading->found == values)
            finding_set_hint(finding, "unless cs and ts say otherwise, commas part the ordinates "
                                      "and blanks the positions");
    } else {
        scope_report(scope, RULE_COORD_COUNT, node, "%s has %zu value%s, but %s", element, values,
                     plural_s(values), clause);
    }
    free(clause);
}

static void report_stated_count(Scope *scope, const Node *node, const Reading *reading)
{
    Span count = quote(node_attribute(node, VOC_NONE, "count"), QUOTED_WORD);
    if (reading->expected)
        scope_report(scope, RULE_COORD_COUNT, node,
                     "count is %.*s, but the %zu values make %zu positions of %d ordinates",
                     SPAN_ARGS(count), reading->value_count,
                     reading->value_count / (size_t)reading->expected, reading->expected);
    else
        scope_report(
            scope, RULE_COORD_COUNT, node,
            "count is %.*s, but %zu values are not that many positions of 2 or 3 ordinates",
            SPAN_ARGS(count), reading->value_count);
}

static const char *axis_order_text(const Crs *crs)
{
    if (crs_is_geographic(crs))
        return crs->facts.north_first ? "latitude first, then longitude"
                                      : "longitude first, then latitude";
    return crs->facts.north_first ? "the northing first, then the easting"
                                  : "the easting first, then the northing";
}

static bool swapping_mends(const Reading *reading,
                           bool (*accepts)(const Crs *crs, const double position[2]))
{
    const Crs *crs = reading->positions.frame.crs;
    return !crs->either_order && accepts(crs, (double[]){reading->low[1], reading->low[0]}) &&
           accepts(crs, (double[]){reading->high[1], reading->high[0]});
}

static void hint_swap(Finding *finding, const Crs *crs)
{
    finding_set_hint(finding, "swapping the axes would mend it: this CRS name means %s",
                     axis_order_text(crs));
}

static void locate(Finding *finding, const Positions *positions, size_t index)
{
    finding_set_position(finding, &positions->frame, positions_at(positions, index),
                         positions->dimension);
}

static void report_out_of_range(Scope *scope, const Node *node, const Reading *reading)
{
    const Node *geometry = outermost_geometry(node);
    if (!once_is_new_node(scope, RULE_COORD_OUT_OF_RANGE, geometry))
        return;
    const Positions *positions = &reading->positions;
    const Crs *crs = positions->frame.crs;
    Point position = positions_point(positions, reading->index);
    double latitude = crs_latitude(crs, position) * crs->facts.degrees_per_unit;
    double longitude = crs_longitude(crs, position) * crs->facts.degrees_per_unit;
    bool is_latitude = fabs(latitude) > 90;
    Finding *finding = scope_report(
        scope, RULE_COORD_OUT_OF_RANGE, node,
        "the position %s has a %s of %s degrees in %s; the limit is %d%s",
        ordinates_text(positions_at(positions, reading->index), positions->dimension).text,
        is_latitude ? "latitude" : "longitude",
        number_rounded(is_latitude ? latitude : longitude, 12).text, crs->name,
        is_latitude ? 90 : 360,
        crs->either_order ? ", and the other axis order fits no better" : "");
    locate(once_for_node(finding, geometry), positions, reading->index);
    if (swapping_mends(reading, position_in_range))
        hint_swap(finding, crs);
    else if (fmax(fabs(latitude), fabs(longitude)) > 1000)
        finding_set_hint(finding, "these look like projected coordinates: check the srsName");
}

static void report_fault(Scope *scope, const Node *node, const Reading *reading)
{
    const char *element = node->class->written;
    switch (reading->fault) {
    case FAULT_NONE:
    case FAULT_ELSEWHERE:
        break;
    case FAULT_NOT_A_NUMBER:
        scope_report(scope, RULE_COORD_NOT_FINITE, node, "\"%.*s\" in %s is not a number",
                     SPAN_ARGS(span_head(reading->word, QUOTED_WORD)), element);
        break;
    case FAULT_NOT_FINITE:
        scope_report(scope, RULE_COORD_NOT_FINITE, node, "value %zu of %s is %s",
                     reading->index + 1, element,
                     isnan(reading->positions.values[reading->index]) ? "NaN" : "infinite");
        break;
    case FAULT_UNEVEN_TUPLE:
        scope_report(scope, RULE_COORD_COUNT, node,
                     "tuple %zu of %s has %zu value%s, but those before it have %d",
                     reading->index + 1, element, reading->found, plural_s(reading->found),
                     reading->expected);
        break;
    case FAULT_TUPLE_SIZE:
    case FAULT_LIST_SIZE:
        report_size(scope, node, reading);
        break;
    case FAULT_STATED_COUNT:
        report_stated_count(scope, node, reading);
        break;
    case FAULT_OUT_OF_RANGE:
        report_out_of_range(scope, node, reading);
        break;
    }
}

static bool box_within_area(const CrsFacts *facts, const Reading *reading)
{
    return reading->low[0] >= facts->area_low[0] && reading->high[0] <= facts->area_high[0] &&
           reading->low[1] >= facts->area_low[1] && reading->high[1] <= facts->area_high[1];
}

/* The count of positions if there is none. */
static size_t first_outside_area(const Crs *crs, const Positions *positions)
{
    size_t index = 0;
    while (index < positions->count && crs_area_contains(crs, positions_at(positions, index)))
        index++;
    return index;
}

static void check_area(Scope *scope, const Node *node, const Reading *reading)
{
    const Positions *positions = &reading->positions;
    const Crs *crs = positions->frame.crs;
    if (!crs || !crs->facts.has_area || positions->dimension < 2 ||
        box_within_area(&crs->facts, reading))
        return;
    size_t index = first_outside_area(crs, positions);
    const Node *geometry = outermost_geometry(node);
    if (index == positions->count ||
        (crs->either_order && first_outside_area(crs->east_first, positions) == positions->count) ||
        !once_is_new_node(scope, RULE_COORD_OUTSIDE_AREA, geometry))
        return;
    const CrsFacts *facts = &crs->facts;
    Finding *finding = scope_report(
        scope, RULE_COORD_OUTSIDE_AREA, node,
        "the position %s lies outside the area of use of %s, which is %s to %s by %s to %s%s",
        ordinates_text(positions_at(positions, index), positions->dimension).text, crs->name,
        number_rounded(facts->area_low[0], 9).text, number_rounded(facts->area_high[0], 9).text,
        number_rounded(facts->area_low[1], 9).text, number_rounded(facts->area_high[1], 9).text,
        crs->either_order ? ", in either axis order" : "");
    locate(once_for_node(finding, geometry), positions, index);
    if (swapping_mends(reading, crs_area_contains))
        hint_swap(finding, crs);
}

/* A vector may lie in another space than the geometry that it is part of, so only its own
 * attributes bind it. The grid rules judge the vectors of grids. */
static void check_vector(Scope *scope, const Node *node, const Reading *reading)
{
    const Frame *frame = &reading->positions.frame;
    const Node *parent = node->parent;
    size_t values = reading->value_count;
    if (frame->named_at != node || frame->kind != FRAME_CRS || !parent || parent->class->kind ||
        node_is(parent, VOC_RGRID, "GeneralGridAxis") || values == (size_t)frame_dimension(frame))
        return;
    if (!frame->declared && frame->axes == 2 && values == 3)
        report_third_ordinate(scope, node, frame);
    else
        report_size(scope, node, reading);
}

/* Only gml:coordinates lets the schema pass a point with no position, or with several. */
static bool is_miscounted_point(const Node *node, const Reading *reading)
{
    return reading->positions.count != 1 && node->parent && node_kind(node->parent) == KIND_POINT &&
           node_is(node, VOC_GML, "coordinates");
}

static void check_coordinates(Scope *scope, const Node *node)
{
    Reading spare;
    const Reading *reading = reading_of(scope, node, &spare);
    const Frame *frame = &reading->positions.frame;
    if (reading->status == POSITIONS_PENDING || (node->flags & NODE_NIL))
        return;
    if (reading->is_place && frame->kind == FRAME_MISSING)
        report_missing_crs(scope, node);
    if (reading->undeclared_third)
        report_third_ordinate(scope, node, frame);
    if (reading->status != POSITIONS_READ) {
        report_fault(scope, node, reading);
    } else if (!reading->is_place) {
        check_vector(scope, node, reading);
    } else if (is_miscounted_point(node, reading)) {
        scope_report(scope, RULE_COORD_COUNT, node, "%s has %zu positions, but a point has one",
                     node->class->written, reading->positions.count);
    } else if (reading->positions.count > 0) {
        check_area(scope, node, reading);
        check_within_envelopes(scope, node, reading);
    }
}

static bool selects_coordinates(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return holds_coordinates(class);
}

const Check coordinates_check = {
    .selects = selects_coordinates, .run = check_coordinates, .needs_descendants = true};
