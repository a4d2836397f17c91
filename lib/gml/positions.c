/* From the text of an element to positions. */
#include "gml/kind.h"
#include "gml/reading.h"

#include "base/number.h"
#include "gml/tuples.h"

#include <math.h>

typedef enum Encoding {
    ENCODING_NONE,
    ENCODING_POSITION,
    ENCODING_LIST,
    ENCODING_VECTOR,
    ENCODING_TUPLES, /* gml:coordinates */
    ENCODING_COORD   /* GML 2's X, Y and Z */
} Encoding;

static Encoding encoding_by_name(const QName *name)
{
    static const struct {
        const char *local;
        Encoding encoding;
    } names[] = {
        {"posList", ENCODING_LIST},         {"pos", ENCODING_POSITION},
        {"lowerCorner", ENCODING_POSITION}, {"upperCorner", ENCODING_POSITION},
        {"coordinates", ENCODING_TUPLES},   {"coord", ENCODING_COORD},
        {"vector", ENCODING_VECTOR},        {"offsetVector", ENCODING_VECTOR},
        {"normal", ENCODING_VECTOR},        {"refDirection", ENCODING_VECTOR},
        {"vectorAtStart", ENCODING_VECTOR}, {"vectorAtEnd", ENCODING_VECTOR},
    };
    if (!vocabulary_is_standard(name->vocabulary))
        return ENCODING_NONE;
    if (name_is(name, VOC_INFRA, "coordinates")) /* of a point of a mesh */
        return ENCODING_POSITION;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (text_equal(name->local, names[i].local))
            return name->vocabulary == VOC_GML ||
                           (names[i].encoding == ENCODING_VECTOR && name->vocabulary < VOC_INFRA)
                       ? names[i].encoding
                       : ENCODING_NONE;
    return ENCODING_NONE;
}

static Encoding encoding_of(const ElementClass *class)
{
    Encoding encoding = encoding_by_name(&class->name);
    if (encoding != ENCODING_NONE)
        return encoding;
    if (type_derives_from(class->type, VOC_GML, "VectorType"))
        return ENCODING_VECTOR;
    if (type_derives_from(class->type, VOC_GML, "DirectPositionType"))
        return ENCODING_POSITION;
    if (type_derives_from(class->type, VOC_GML, "DirectPositionListType"))
        return ENCODING_LIST;
    return ENCODING_NONE;
}

bool holds_coordinates(const ElementClass *class)
{
    return encoding_of(class) != ENCODING_NONE;
}

bool holds_vector(const ElementClass *class)
{
    return encoding_of(class) == ENCODING_VECTOR;
}

static bool fail(Reading *reading, ReadingFault fault)
{
    reading->fault = fault;
    reading->status = POSITIONS_BROKEN;
    return false;
}

static bool read_numbers(const Node *node, Arena *arena, Reading *reading)
{
    if (node_numbers(node, arena, &reading->positions.values, &reading->value_count))
        return true;
    double number;
    for (const char *cursor = node->text; text_next_word(&cursor, &reading->word);)
        if (number_scan(reading->word.start, &number) != reading->word.start + reading->word.length)
            return fail(reading, FAULT_NOT_A_NUMBER);
    return fail(reading, FAULT_ELSEWHERE);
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
            return fail(reading, FAULT_NOT_A_NUMBER);
        size++;
        if (!ends_tuple)
            continue;
        if (tuple > 0 && size != reading->found) {
            reading->expected = (int)reading->found;
            reading->found = size;
            reading->index = tuple;
            return fail(reading, FAULT_UNEVEN_TUPLE);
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
            return fail(reading, FAULT_ELSEWHERE);
        if (!number_parse(ordinate->text, &values[reading->value_count++]))
            return fail(reading, FAULT_NOT_A_NUMBER);
    }
    return true;
}

static bool check_finite(Reading *reading)
{
    for (size_t i = 0; i < reading->value_count; i++)
        if (!isfinite(reading->positions.values[i])) {
            reading->index = i;
            return fail(reading, FAULT_NOT_FINITE);
        }
    return true;
}

static bool divide(Reading *reading, size_t dimension)
{
    reading->positions.dimension = (int)dimension;
    reading->positions.count = reading->value_count / dimension;
    return true;
}

/* The CRS may be a linear SRS in another file, whose positions have one ordinate. */
static bool may_be_linear(const Frame *frame)
{
    return frame->kind == FRAME_UNKNOWN && frame->name && !frame->definition &&
           strchr(frame->name, '#');
}

/* The text itself shows that each position has `size` ordinates. */
static bool divide_evident(Reading *reading, size_t size)
{
    const Frame *frame = &reading->positions.frame;
    size_t declared = (size_t)frame->declared, axes = (size_t)frame->axes;
    if (size > 0 && (size == declared || (size == axes && (!declared || axes != 2))))
        return divide(reading, size); /* where the two differ, crs-dimension says so */
    if (!declared && axes == 2 && size == 3) {
        reading->undeclared_third = frame->suggested != 3;
        return divide(reading, size);
    }
    if (!declared && size > 0 && size == (size_t)frame->suggested)
        return divide(reading, size);
    if (!declared && !axes) {
        if (size == 2 || size == 3 || (size == 4 && frame->kind == FRAME_UNKNOWN))
            return divide(reading, size);
        if (size > 0 && may_be_linear(frame))
            return fail(reading, FAULT_ELSEWHERE);
    }
    reading->found = size;
    reading->expected = frame->declared ? frame->declared : frame->axes;
    return fail(reading, FAULT_TUPLE_SIZE);
}

static bool closes(const Reading *reading, size_t dimension)
{
    const double *first = reading->positions.values;
    const double *last = first + reading->value_count - dimension;
    bool equal = reading->value_count >= 4 * dimension;
    for (size_t axis = 0; equal && axis < dimension; axis++)
        equal = first[axis] == last[axis];
    return equal;
}

static double mean_step(const Reading *reading, size_t dimension)
{
    const double *values = reading->positions.values;
    double sum = 0;
    for (size_t i = dimension; i < reading->value_count; i++)
        sum += fabs(values[i] - values[i - dimension]);
    return reading->value_count > dimension ? sum / (double)(reading->value_count - dimension)
                                            : INFINITY;
}

/* Of two dimensions that both fit a list, the second needs evidence: only it closes a ring, or the
 * first would mix eastings with northings and so take far longer steps. */
static size_t likelier_dimension(const Reading *reading, size_t usual, size_t other)
{
    if (closes(reading, usual) != closes(reading, other))
        return closes(reading, usual) ? usual : other;
    return 20 * mean_step(reading, other) < mean_step(reading, usual) ? other : usual;
}

static bool fits(const Reading *reading, size_t dimension, size_t stated_count)
{
    return dimension > 0 && reading->value_count % dimension == 0 &&
           (stated_count == 0 || reading->value_count / dimension == stated_count);
}

static size_t stated_count_of(const Node *node)
{
    long long count;
    return node->attribute_count > 0 &&
                   integer_parse(node_attribute(node, VOC_NONE, "count"), &count) && count > 0
               ? (size_t)count
               : 0;
}

/* The dimensions that a list may have, the usual one first. */
static void candidate_dimensions(const Frame *frame, size_t candidates[2])
{
    size_t axes = (size_t)frame->axes, suggested = (size_t)frame->suggested;
    if (frame->declared) { /* if the CRS contradicts it, crs-dimension is the one finding */
        candidates[0] = (size_t)frame->declared;
        candidates[1] = frame->declared == 3 && axes == 2 ? 0 : axes;
    } else if (axes) {
        candidates[0] = suggested > axes ? suggested : axes;
        candidates[1] = suggested > axes ? axes : suggested;
    } else {
        candidates[0] = suggested ? suggested : 2;
        candidates[1] = candidates[0] == 2 ? 3 : 2;
    }
    if (candidates[1] == candidates[0])
        candidates[1] = 0;
}

static bool divide_list(Reading *reading, size_t stated_count)
{
    const Frame *frame = &reading->positions.frame;
    bool unknown = !frame->declared && !frame->axes;
    size_t candidates[2];
    candidate_dimensions(frame, candidates);
    bool first = fits(reading, candidates[0], stated_count);
    bool second = fits(reading, candidates[1], stated_count);
    if (unknown && may_be_linear(frame) && reading->value_count > 0 &&
        (reading->value_count < 4 || !(first || second)))
        return fail(reading, FAULT_ELSEWHERE);
    if (first && second && reading->value_count > 0) {
        reading->positions.guessed = unknown && !frame->suggested;
        return divide(reading, likelier_dimension(reading, candidates[0], candidates[1]));
    }
    if (first || second)
        return divide(reading, candidates[!first]);
    if (unknown && frame->kind == FRAME_UNKNOWN && stated_count && fits(reading, 4, stated_count))
        return divide(reading, 4);
    reading->expected = frame->declared ? frame->declared : frame->axes;
    bool whole = fits(reading, candidates[0], 0) || (unknown && fits(reading, candidates[1], 0));
    return fail(reading, whole && stated_count ? FAULT_STATED_COUNT : FAULT_LIST_SIZE);
}

static void divide_linear(Reading *reading, size_t evident_size)
{
    size_t declared = (size_t)reading->positions.frame.declared;
    size_t dimension = declared ? declared : evident_size;
    divide(reading, fits(reading, dimension, 0) ? dimension : 1);
    reading->status = POSITIONS_LINEAR;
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
    while (position_in_range(crs, positions->values + reading->index * positions->dimension))
        reading->index++;
    fail(reading, FAULT_OUT_OF_RANGE);
}

/* INSPIRE and CityGML give an elevation as a position of one ordinate, beside geometries whose
 * CRS it does not share. */
static bool is_bare_height(const Node *node, const Reading *reading)
{
    return reading->value_count == 1 && node->class->name.vocabulary == VOC_OTHER &&
           !(node->parent && node->parent->class->kind) &&
           reading->positions.frame.named_at != node;
}

/* An application's own point may be meant for a linear SRS: the missing name is the one fault. */
static bool lacks_linear_srs(const Node *node, const Frame *frame)
{
    return frame->kind == FRAME_MISSING && node->parent &&
           node->parent->class->name.vocabulary == VOC_OTHER;
}

/* True if the values make positions in a CRS, and at least one. */
static bool divide_values(const Node *node, Encoding encoding, Reading *reading)
{
    size_t evident = encoding == ENCODING_TUPLES ? reading->found : reading->value_count;
    bool is_list = encoding == ENCODING_LIST || (encoding == ENCODING_TUPLES && evident == 0);
    if (encoding == ENCODING_VECTOR || is_bare_height(node, reading)) {
        divide(reading, evident ? evident : 1);
        return false;
    }
    if (reading->positions.frame.kind == FRAME_LINEAR) {
        divide_linear(reading, is_list ? 1 : evident);
        return false;
    }
    reading->is_place = true;
    if (evident == 1 && lacks_linear_srs(node, &reading->positions.frame))
        return fail(reading, FAULT_ELSEWHERE);
    if (is_list)
        return divide_list(reading, stated_count_of(node)) && reading->positions.count > 0;
    return divide_evident(reading, evident);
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
        return fail(reading, FAULT_ELSEWHERE);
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

void finding_set_position(Finding *finding, const Frame *frame, const double *position,
                          int dimension)
{
    finding->dimension = dimension < 3 ? dimension : 3;
    for (int axis = 0; axis < finding->dimension; axis++)
        finding->position[axis] = position[axis];
    free(finding->crs);
    finding->crs = frame_label(frame);
}
