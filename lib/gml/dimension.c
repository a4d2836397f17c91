#include "gml/dimension.h"

#include "base/number.h"

enum {
    STEP_EVIDENCE = 20 /* how many times shorter steps must be to decide a dimension */
};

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
            return reading_fail(reading, FAULT_ELSEWHERE);
    }
    reading->found = size;
    reading->expected = frame_dimension(frame);
    return reading_fail(reading, FAULT_TUPLE_SIZE);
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
    return STEP_EVIDENCE * mean_step(reading, other) < mean_step(reading, usual) ? other : usual;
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
        return reading_fail(reading, FAULT_ELSEWHERE);
    if (first && second && reading->value_count > 0) {
        reading->positions.guessed = unknown && !frame->suggested;
        return divide(reading, likelier_dimension(reading, candidates[0], candidates[1]));
    }
    if (first || second)
        return divide(reading, candidates[!first]);
    if (unknown && frame->kind == FRAME_UNKNOWN && stated_count && fits(reading, 4, stated_count))
        return divide(reading, 4);
    reading->expected = frame_dimension(frame);
    bool whole = fits(reading, candidates[0], 0) || (unknown && fits(reading, candidates[1], 0));
    return reading_fail(reading, whole && stated_count ? FAULT_STATED_COUNT : FAULT_LIST_SIZE);
}

static void divide_linear(Reading *reading, size_t evident_size)
{
    size_t declared = (size_t)reading->positions.frame.declared;
    size_t dimension = declared ? declared : evident_size;
    divide(reading, fits(reading, dimension, 0) ? dimension : 1);
    reading->status = POSITIONS_LINEAR;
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

bool divide_values(const Node *node, Encoding encoding, Reading *reading)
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
        return reading_fail(reading, FAULT_ELSEWHERE);
    if (is_list)
        return divide_list(reading, stated_count_of(node)) && reading->positions.count > 0;
    return divide_evident(reading, evident);
}
