#include "rules/envelope.h"

#include "base/number.h"
#include "gml/kind.h"
#include "rules/check.h"
#include "rules/once.h"

#include <math.h>

/* A projection at least this wide, in metres, goes all round the earth. */
#define ALL_ROUND_METRES 39e6
#define NEAR_ANTIMERIDIAN_DEGREES 150

typedef struct Box {
    const double *lower, *upper; /* NULL if the corners are broken, or not two */
    int dimension;
    Frame frame;
    double rounding[3]; /* see set_rounding() */
    bool has_rounding;
    bool miscounted; /* gml:coordinates has not two positions */
} Box;

static Box read_box(Scope *scope, const Node *envelope)
{
    Box box = {0};
    const double *corners[2];
    size_t count = 0;
    FOR_EACH_CHILD(child, envelope) {
        Positions positions;
        if (!holds_coordinates(child->class))
            continue;
        if (positions_read(scope, child, &positions) != POSITIONS_READ)
            return (Box){0};
        for (size_t i = 0; i < positions.count; i++, count++)
            if (count < 2)
                corners[count] = positions_at(&positions, i);
        bool first = box.dimension == 0;
        if (!first && !crs_same(box.frame.crs, positions.frame.crs) &&
            !text_equal(box.frame.name, positions.frame.name))
            return (Box){0};
        if (first || positions.dimension < box.dimension)
            box.dimension = positions.dimension;
        if (first || (box.frame.crs && box.frame.crs->either_order))
            box.frame = positions.frame;
    }
    box.miscounted = count != 2 && node_child(envelope, VOC_GML, "coordinates");
    if (count == 2 && !(envelope->flags & NODE_HOLDS_INVALID)) {
        box.lower = corners[0];
        box.upper = corners[1];
    }
    return box;
}

static Box *box_of(Scope *scope, const Node *envelope)
{
    static const char key;
    Box *box = scope_recall(envelope, &key);
    if (box)
        return box;
    box = arena_new(scope_arena(scope), Box, 1);
    *box = read_box(scope, envelope);
    if (!scope_is_pending(scope))
        scope_remember(scope, envelope, &key, box);
    return box;
}

/* A box that wraps runs east from lower to 180 degrees, and on from -180 to upper. In a regional
 * CRS that cannot be meant, unless the region lies near that meridian. */
static bool reaches_antimeridian(const Crs *crs)
{
    const CrsFacts *facts = &crs->facts;
    double west = facts->area_low[facts->north_first], east = facts->area_high[facts->north_first];
    return !facts->has_area || west > east ||
           fmax(-west, east) * facts->degrees_per_unit >= NEAR_ANTIMERIDIAN_DEGREES;
}

/* Could this axis be a longitude, on which a box runs from lower to upper across 180 degrees? */
static bool may_wrap(const Box *box, int axis)
{
    const Crs *crs = box->frame.crs;
    if (axis > 1 || box->dimension < 2)
        return false;
    bool across_zero = box->lower[axis] > 0 && box->upper[axis] < 0;
    if (crs && !crs_is_geographic(crs))
        return across_zero && axis == crs->facts.north_first &&
               (crs->facts.area_high[axis] - crs->facts.area_low[axis]) *
                       crs->facts.metres_per_unit[axis] >
                   ALL_ROUND_METRES;
    if (crs && !crs->either_order)
        return axis == crs->facts.north_first && (across_zero || reaches_antimeridian(crs));
    /* Where nothing says which axis is the longitude, the values must. */
    return across_zero && fabs(box->lower[axis]) <= 360 && fabs(box->upper[axis]) <= 360 &&
           fmax(box->lower[axis], -box->upper[axis]) > 90 && fabs(box->lower[!axis]) <= 90 &&
           fabs(box->upper[!axis]) <= 90;
}

/* The first axis on which the box is inverted, or -1. */
static int inverted_axis(const Box *box)
{
    for (int axis = 0; axis < box->dimension; axis++)
        if (box->lower[axis] > box->upper[axis] && !may_wrap(box, axis))
            return axis;
    return -1;
}

static void check_envelope(Scope *scope, const Node *node)
{
    const Box *box = box_of(scope, node);
    if (box->miscounted)
        scope_report(scope, RULE_COORD_COUNT, node_child(node, VOC_GML, "coordinates"),
                     "the coordinates of %s are not exactly two corners", node->class->written);
    int axis = box->lower ? inverted_axis(box) : -1;
    if (axis < 0)
        return;
    Finding *finding =
        scope_report(scope, RULE_ENVELOPE_INVERTED, node,
                     "on axis %d the lower corner (%s) is above the upper corner (%s)", axis + 1,
                     number_text(box->lower[axis]).text, number_text(box->upper[axis]).text);
    finding_set_position(finding, &box->frame, box->lower, box->dimension);
}

static bool selects_envelope(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return is_envelope(class);
}

const Check envelope_check = {
    .selects = selects_envelope, .run = check_envelope, .needs_descendants = true};

/* Half a unit of the last decimal place to which the corners are given on this axis. */
static double corner_rounding(const Box *box, int axis)
{
    size_t decimals = 0;
    for (int corner = 0; corner < 2; corner++) {
        NumberText number = number_text((corner ? box->upper : box->lower)[axis]);
        const char *point = strchr(number.text, '.');
        if (point && !strpbrk(point, "eE") && strlen(point + 1) > decimals)
            decimals = strlen(point + 1);
    }
    return decimals > 0 ? pow(10, -(double)decimals) / 2 : 0;
}

/* Slow, and so left until a position is not plainly inside. */
static void set_rounding(Box *box)
{
    for (int axis = 0; !box->has_rounding && axis < box->dimension && axis < 3; axis++)
        box->rounding[axis] = corner_rounding(box, axis);
    box->has_rounding = true;
}

/* In the axis's own unit. */
static double excess_on(const Box *box, int axis, double value)
{
    double lower = box->lower[axis], upper = box->upper[axis];
    const Crs *crs = box->frame.crs;
    if (crs_is_geographic(crs) && axis < 2 &&
        (crs->either_order || axis == crs->facts.north_first)) {
        double turn = crs_full_turn(crs);
        upper += upper < lower ? turn : 0;
        value += turn * round(((lower + upper) / 2 - value) / turn);
    } else if (lower > upper) {
        return fmax(0, fmin(lower - value, value - upper));
    }
    return fmax(0, fmax(lower - value, value - upper));
}

typedef struct Excess {
    double metres; /* 0 if all are inside */
    size_t index;
} Excess;

/* The first position that is further outside than the tolerance and rounding explain. */
static Excess find_excess(const Box *box, const Positions *positions, bool swap, double tolerance)
{
    int axes = box->dimension < positions->dimension ? box->dimension : positions->dimension;
    Point scale = crs_scale_at(box->frame.crs, (Point){box->lower[0], box->lower[axes > 1], 0});
    for (size_t index = 0; index < positions->count; index++) {
        Point position = positions_point(positions, index);
        for (int axis = 0; axis < axes && axis < 3; axis++) {
            double excess =
                excess_on(box, axis, point_ordinate(position, swap && axis < 2 ? !axis : axis));
            double metres = point_ordinate(scale, axis);
            if ((excess - box->rounding[axis]) * metres > tolerance)
                return (Excess){excess * metres, index};
        }
    }
    return (Excess){0};
}

static bool plainly_contains(const Box *box, const Reading *reading)
{
    for (int axis = 0; axis < box->dimension && axis < reading->positions.dimension && axis < 3;
         axis++)
        if (reading->low[axis] < box->lower[axis] || reading->high[axis] > box->upper[axis])
            return false;
    return true;
}

/* Control points of a spline, and the centre of an arc, need not lie on the curve. */
static bool lies_on_geometry(const Node *node)
{
    const Node *owner = node->parent;
    if (owner && node_kind(owner) == KIND_POINT && owner->parent && owner->parent->parent &&
        owner->parent->parent->class->kind)
        owner = owner->parent->parent;
    switch (owner ? node_kind(owner) : KIND_NONE) {
    case KIND_NONE:
    case KIND_ARC_BY_CENTER:
    case KIND_CIRCLE_BY_CENTER:
    case KIND_SIMPLE_ARC_BY_CENTER:
    case KIND_SIMPLE_CIRCLE_BY_CENTER:
    case KIND_BSPLINE:
    case KIND_BEZIER:
    case KIND_RECTIFIED_GRID: /* its origin need not be within its limits */
    case KIND_GRID_BY_VECTORS:
        return false;
    default:
        return true;
    }
}

/* Heights are comparable only under one name. */
static bool comparable(const Box *box, const Frame *frame, Box *common)
{
    *common = *box;
    if (!box->frame.crs || !frame->crs)
        return !box->frame.crs && !frame->crs && text_equal(box->frame.name, frame->name);
    if (common->dimension > 2 && strcmp(box->frame.crs->name, frame->crs->name) != 0)
        common->dimension = 2;
    return crs_same(box->frame.crs, frame->crs) ||
           strcmp(box->frame.crs->name, frame->crs->name) == 0;
}

static void report_excess(Scope *scope, const Node *node, const Node *envelope,
                          const Positions *positions, Excess excess)
{
    const Node *owner = envelope->parent->parent;
    const double *position = positions_at(positions, excess.index);
    Finding *finding = scope_report(
        scope, RULE_ENVELOPE_EXCLUDES, node,
        "the position %s lies %s m outside the boundedBy of %s on line %u",
        ordinates_text(position, positions->dimension).text, number_rounded(excess.metres, 4).text,
        owner->class->written, (unsigned)envelope->line);
    once_for_node(finding, envelope);
    finding_set_position(finding, &positions->frame, position, positions->dimension);
}

/* False if the positions are outside. */
static bool check_within(Scope *scope, const Node *node, const Reading *reading,
                         const Node *envelope)
{
    Box *whole = box_of(scope, envelope);
    const Positions *positions = &reading->positions;
    Box box;
    if (!whole->lower || plainly_contains(whole, reading) || inverted_axis(whole) >= 0 ||
        !lies_on_geometry(node) || !comparable(whole, &positions->frame, &box))
        return true;
    set_rounding(whole);
    memcpy(box.rounding, whole->rounding, sizeof box.rounding);
    const Crs *outer = box.frame.crs, *inner = positions->frame.crs;
    bool either = outer && (outer->either_order || inner->either_order);
    bool swap = outer && outer->reversed != inner->reversed;
    double tolerance = scope_options(scope)->tolerance;
    Excess excess = find_excess(&box, positions, swap, tolerance);
    if (excess.metres > 0 && either) {
        Excess other = find_excess(&box, positions, !swap, tolerance);
        excess = other.metres < excess.metres ? other : excess;
    }
    if (excess.metres > 0 && once_is_new_node(scope, RULE_ENVELOPE_EXCLUDES, envelope))
        report_excess(scope, node, envelope, positions, excess);
    return excess.metres == 0;
}

/* A feature that is merely related to another need not lie within that one's envelope. */
static bool is_membership(const Node *property)
{
    const char *name = property->class->name.local;
    return strstr(name, "member") || strstr(name, "Member") ||
           type_derives_from(property->class->type, VOC_GML, "AbstractFeatureMemberType");
}

void check_within_envelopes(Scope *scope, const Node *node, const Reading *reading)
{
    if (!node->parent || !node->parent->class->kind)
        return;
    const Node *membership = NULL; /* the property that holds the last feature passed */
    for (const Node *at = node->parent; at; at = at->parent) {
        if (at->class->kind)
            continue;
        if (starts_local_frame(at->class))
            return;
        const Node *envelope = bounding_envelope(scope, at);
        if ((envelope || at->class->is_feature) && membership && !is_membership(membership))
            return;
        if (envelope && !check_within(scope, node, reading, envelope))
            return;
        if (envelope || at->class->is_feature)
            membership = at->parent;
    }
}
