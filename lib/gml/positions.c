#include "gml/positions.h"

#include "base/number.h"
#include "gml/dimension.h"
#include "gml/kind.h"
#include "gml/tuples.h"

#include <stdio.h>

static bool read_numbers(const Node *node, Arena *arena, Reading *reading)
{
    if (node_numbers(node, arena, &reading->positions.values, &reading->value_count))
        return true;
    double number;
    for (const char *cursor = node->text; text_next_word(&cursor, &reading->word);)
        if (number_scan(reading->word.start, &number) != reading->word.start + reading->word.length)
            return reading_fail(reading, FAULT_NOT_A_NUMBER);
    return reading_fail(reading, FAULT_ELSEWHERE);
}

/* Sets `found` to the size of the tuples. */
static bool read_tuples(const Node *node, Arena *arena, Reading *reading)
{
    TupleReader reader = tuples_open(node);
    size_t count = 0, size = 0, tuple = 0;
    Span value;
    bool ends_tuple;
    for (TupleReader counter = reader; tuples_next(&counter, &value, &ends_tuple);)
        count++;
    double *values = arena_take(arena, count * sizeof *values);
    reading->positions.values = values;
    while (tuples_next(&reader, &reading->word, &ends_tuple)) {
        if (!tuples_number(&reader, reading->word, &values[reading->value_count++]))
            return reading_fail(reading, FAULT_NOT_A_NUMBER);
        size++;
        if (!ends_tuple)
            continue;
        if (tuple > 0 && size != reading->found) {
            reading->expected = (int)reading->found;
            reading->found = size;
            reading->index = tuple;
            return reading_fail(reading, FAULT_UNEVEN_TUPLE);
        }
        reading->found = size;
        size = 0;
        tuple++;
    }
    return true;
}

static bool read_coord(const Node *node, Arena *arena, Reading *reading)
{
    double *values = arena_take(arena, 3 * sizeof *values);
    reading->positions.values = values;
    FOR_EACH_CHILD(ordinate, node) {
        reading->word = text_trim(ordinate->text);
        if (reading->value_count == 3)
            return reading_fail(reading, FAULT_ELSEWHERE);
        if (!number_parse(ordinate->text, &values[reading->value_count++]))
            return reading_fail(reading, FAULT_NOT_A_NUMBER);
    }
    return true;
}

static bool check_finite(Reading *reading)
{
    for (size_t i = 0; i < reading->value_count; i++)
        if (!isfinite(reading->positions.values[i])) {
            reading->index = i;
            return reading_fail(reading, FAULT_NOT_FINITE);
        }
    return true;
}

/* One pass serves the box and the search for NaN and INF, which make the sum of the values
 * infinite or NaN. False if they may not all be finite. */
static bool set_box(Reading *reading)
{
    const double *values = reading->positions.values;
    size_t dimension = (size_t)reading->positions.dimension;
    double sum = 0;
    for (size_t axis = 0; axis < dimension && axis < 3; axis++) {
        double low = values[axis], high = low;
        for (size_t i = axis; i < reading->value_count; i += dimension) {
            low = low < values[i] ? low : values[i];
            high = high > values[i] ? high : values[i];
            sum += values[i];
        }
        reading->low[axis] = low;
        reading->high[axis] = high;
    }
    return dimension <= 3 && isfinite(sum);
}

bool position_in_range(const Crs *crs, const double position[2])
{
    double degrees = crs->facts.degrees_per_unit, rounding = 1e-9;
    return fabs(position[!crs->facts.north_first]) * degrees <= 90 + rounding &&
           fabs(position[crs->facts.north_first]) * degrees <= 360 + rounding;
}

static bool box_in_range(const Crs *crs, const Reading *reading)
{
    return !crs_is_geographic(crs) ||
           (position_in_range(crs, reading->low) && position_in_range(crs, reading->high));
}

/* 2 within the area of use, 1 at least on the globe. */
static int box_fit(const Crs *crs, const Reading *reading)
{
    if (!box_in_range(crs, reading))
        return 0;
    return 1 + (crs_area_contains(crs, reading->low) && crs_area_contains(crs, reading->high));
}

static void place_in_crs(Reading *reading)
{
    Positions *positions = &reading->positions;
    const Crs *crs = positions->frame.crs;
    if (crs->either_order) {
        int official = box_fit(crs->official, reading), other = box_fit(crs->east_first, reading);
        if (official != other)
            crs = positions->frame.crs = official > other ? crs->official : crs->east_first;
    }
    if (box_in_range(crs, reading))
        return;
    while (position_in_range(crs, positions_at(positions, reading->index)))
        reading->index++;
    reading_fail(reading, FAULT_OUT_OF_RANGE);
}

static void interpret(const Node *node, Encoding encoding, Reading *reading)
{
    bool has_places = divide_values(node, encoding, reading);
    bool finite = (has_places && set_box(reading)) || check_finite(reading);
    if (has_places && finite && reading->positions.frame.crs && reading->positions.dimension >= 2)
        place_in_crs(reading);
}

static bool read_values(const Node *node, Encoding encoding, Arena *arena, Reading *reading)
{
    if (encoding == ENCODING_NONE || (node->flags & NODE_HOLDS_INVALID))
        return reading_fail(reading, FAULT_ELSEWHERE);
    if (encoding == ENCODING_TUPLES)
        return read_tuples(node, arena, reading);
    if (encoding == ENCODING_COORD)
        return read_coord(node, arena, reading);
    return read_numbers(node, arena, reading);
}

const Reading *reading_of(Scope *scope, const Node *node, Reading *spare)
{
    static const char key;
    Reading *reading = node->memo ? scope_recall(node, &key) : NULL;
    if (reading)
        return reading;
    Arena *arena = scope_arena(scope);
    /* A TIN is in memory whole, and its triangles are cheaper to read again than to keep. */
    bool is_kept =
        !node->numbers || !node->parent || node_kind(node->parent) != KIND_SIMPLE_TRIANGLE_PATCH;
    reading = is_kept ? arena_take(arena, sizeof *reading) : spare;
    *reading = (Reading){.positions = {.dimension = 1, .frame = frame_at(scope, node)}};
    Encoding encoding = encoding_of(node->class);
    if (reading->positions.frame.kind == FRAME_PENDING)
        reading->status = POSITIONS_PENDING;
    else if (!(node->flags & NODE_NIL) && read_values(node, encoding, arena, reading))
        interpret(node, encoding, reading);
    if (is_kept && !scope_is_pending(scope))
        scope_remember(scope, node, &key, reading);
    return reading;
}

PositionsStatus positions_read(Scope *scope, const Node *node, Positions *positions)
{
    Reading spare;
    const Reading *reading = reading_of(scope, node, &spare);
    *positions = reading->positions;
    return reading->status;
}

PointText ordinates_text(const double *ordinates, int dimension)
{
    PointText result = {""};
    size_t length = 0;
    for (int axis = 0; axis < dimension && axis < 3; axis++)
        length += (size_t)snprintf(result.text + length, sizeof result.text - length, "%s%s",
                                   axis ? " " : "", number_text(ordinates[axis]).text);
    return result;
}
