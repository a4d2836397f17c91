/* Positions whose srsName is a linear SRS. */
#include "base/number.h"
#include "gml/kind.h"
#include "gml/linear_offsets.h"
#include "gml/quoting.h"
#include "rules/check.h"
#include "rules/linear_report.h"
#include "rules/once.h"

static bool is_list(const Node *node)
{
    return encoding_of(node->class) == ENCODING_LIST;
}

/* The ordinates of each position, as far as the text or its attributes show them; else 0. */
static size_t evident_ordinates(const Node *node, const Positions *positions)
{
    size_t total = positions_value_count(positions);
    if (!is_list(node))
        return node_is(node, VOC_GML, "coordinates") ? (size_t)positions->dimension : total;
    long long count;
    if (!positions->frame.declared &&
        integer_parse(node_attribute(node, VOC_NONE, "count"), &count))
        return count > 0 && total % (size_t)count == 0 ? total / (size_t)count : 0;
    return (size_t)positions->frame.declared;
}

/* False if it reported a fault. All the positions of one geometry give one finding. */
static bool check_ordinates(Scope *scope, const Node *node, const Positions *positions,
                            const LinearSystem *system)
{
    size_t ordinates = evident_ordinates(node, positions), most = (size_t)system->most_ordinates;
    size_t declared = (size_t)positions->frame.declared;
    size_t total = positions_value_count(positions);
    ordinates = declared > ordinates ? declared : ordinates;
    Span name = quote(positions->frame.name, QUOTED_VALUE);
    Finding *finding;
    if (system->lateral && is_list(node)) {
        finding = scope_report(scope, RULE_LR_SRS_POSITION, node,
                               "a posList is used in the lateral-offset SRS %.*s, whose positions "
                               "may have one, two or three ordinates",
                               SPAN_ARGS(name));
        finding_set_hint(finding, "give each position a gml:pos of its own");
    } else if (most > 0 && ordinates > most) {
        finding = scope_report(scope, RULE_LR_SRS_POSITION, node,
                               "a position has %zu ordinates, but the linear SRS %.*s has only %zu",
                               ordinates, SPAN_ARGS(name), most);
    } else if (declared > 0 && (is_list(node) ? total % declared != 0 : ordinates > declared)) {
        finding = scope_report(scope, RULE_COORD_COUNT, node,
                               "%s has %zu values, which do not fit its srsDimension of %zu",
                               node->class->written, total, declared);
    } else {
        return true;
    }
    once_for_node(finding, node->parent ? node->parent : node);
    return false;
}

/* Spelling a number out is slow, so its digits are counted only when it seems to fall off. */
static Station station_of(LinearPosition *position, double tolerance)
{
    Station station = position_station(position, tolerance);
    if (station_excess(position->element, &station, tolerance) == 0)
        return station;
    position->along.rounding = rounding_of(number_text(position->along.value).text);
    return position_station(position, tolerance);
}

static void check_stations(Scope *scope, const Node *node, const LinearSystem *system,
                           const double *values, size_t count, size_t ordinates)
{
    const CheckOptions *options = scope_options(scope);
    LinearPosition position, first_off;
    Station first_station;
    Offsets offsets;
    size_t off = 0;
    for (size_t i = 0; i < count; i++) {
        system_position(system, values + i * ordinates, (int)ordinates, &position, &offsets);
        Station station = station_of(&position, options->tolerance);
        if (station_is_at_fault(position.element, &station, options->tolerance) && off++ == 0) {
            first_off = position;
            first_station = station;
        }
        if (options->locating)
            emit_position(scope, node, count > 1 ? i + 1 : 0, &position, &station, &offsets);
    }
    if (off > 0)
        report_off_element(scope, node, &first_off, &first_station, off - 1);
}

/* The geometry rules do not read these positions. */
static void check_line_has_two(Scope *scope, const Node *list, size_t count)
{
    GeometryKind kind = list->parent ? node_kind(list->parent) : KIND_NONE;
    if (count < 2 && is_list(list) && (kind == KIND_LINE_STRING || kind == KIND_LINE_SEGMENT))
        scope_report(scope, RULE_CURVE_TOO_FEW_POSITIONS, list->parent,
                     "%s has 1 position; it needs at least 2", list->parent->class->written);
}

static void emit_unreadable(Scope *scope, const Node *node, const LinearSystem *system)
{
    LinearPosition position = system->position;
    position.unresolved = "its ordinates do not fit its linear SRS";
    position.along.value = NAN;
    Station station = position_station(&position, 0);
    if (scope_options(scope)->locating)
        emit_position(scope, node, 0, &position, &station, &(Offsets){0});
}

static void check_coordinates(Scope *scope, const Node *node)
{
    Positions positions;
    if (positions_read(scope, node, &positions) != POSITIONS_LINEAR || positions.count == 0)
        return;
    const LinearSystem *system = read_linear_system(scope, positions.frame.definition);
    if (scope_is_pending(scope))
        return;
    size_t total = positions_value_count(&positions);
    size_t ordinates = evident_ordinates(node, &positions);
    if (ordinates == 0)
        ordinates = system->most_ordinates > 0 ? (size_t)system->most_ordinates : 1;
    if (!check_ordinates(scope, node, &positions, system) || total % ordinates != 0) {
        emit_unreadable(scope, node, system);
        return;
    }
    if (system->most_ordinates == 1 || positions.frame.declared)
        check_line_has_two(scope, node, total / ordinates);
    if (!node->parent || !is_envelope(node->parent->class))
        check_stations(scope, node, system, positions.values, total / ordinates, ordinates);
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return holds_coordinates(class) && encoding_of(class) != ENCODING_VECTOR;
}

const Check linear_coordinates_check = {
    .selects = selects, .run = check_coordinates, .needs_descendants = true};
