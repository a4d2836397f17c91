#include "gml/linear_alignment.h"

#include "base/number.h"
#include "geom/linear/transition.h"
#include "gml/linear_track.h"

static const char *const not_evaluated = "a segment of its alignment cannot be evaluated";
static const char *const not_joined = "the segments of its alignment do not join";

typedef VEC(Transition) Transitions;

bool is_alignment(const Node *node)
{
    return node_is(node, VOC_INFRA_PART, "AlignmentCurve") ||
           node_is(node, VOC_INFRA_PART, "Alignment2DHorizontal");
}

static const Node *content_of(const Node *node, const char *property)
{
    const Node *child = linear_child(node, property);
    return child ? child->first_child : NULL;
}

/* Some producers write the infinite radius of a straight end for its curvature. */
static bool read_curvature(const Node *node, const char *local, double metres, double *curvature)
{
    if (!number_parse(linear_text(node, local), curvature))
        return false;
    *curvature = isinf(*curvature) ? 0 : *curvature / metres;
    return isfinite(*curvature);
}

static const char *add_transition(const Node *node, Transitions *transitions)
{
    static const char *const shapes[] = {
        [TRANSITION_CLOTHOID] = "clothoid",       [TRANSITION_BLOSS] = "bloss",
        [TRANSITION_COSINE] = "cosine",           [TRANSITION_SINE] = "sine",
        [TRANSITION_BIQUADRATIC] = "biquadratic",
    };
    /* Any other shape is tried as a clothoid, and counts only if it arrives where it should. */
    Transition transition = {.shape = TRANSITION_CLOTHOID};
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        if (span_is(text_trim(linear_text(node, "transitionType")), shapes[i]))
            transition.shape = (TransitionShape)i;
    Amount length = read_amount(linear_child(node, "length"), UNIT_METRE);
    double metres = unit_ratio(length.unit, UNIT_METRE);
    transition.length = length.value * metres;
    if (!(transition.length > 0) ||
        !read_curvature(node, "startCurvature", metres, &transition.start_curvature) ||
        !read_curvature(node, "endCurvature", metres, &transition.end_curvature))
        return not_evaluated;
    vec_push(transitions, transition);
    return NULL;
}

/* `piece` and `arc` hold the result for a segment that has no schema. */
static bool read_segment(Scope *scope, const Node *node, Piece *piece, Arc *arc, Curve *curve)
{
    if (kind_is_segment(node_kind(node)))
        return read_curve(scope, node, curve) == READ_FINE;
    *piece = (Piece){.kind = PIECE_LINE};
    *curve = (Curve){.pieces = piece, .piece_count = 1};
    if (read_control_points(scope, node, &piece->path, &curve->space) != READ_FINE)
        return false;
    if (node_is(node, VOC_INFRA_PART, "LineSegment"))
        return piece->path.count > 1;
    if (!node_is(node, VOC_INFRA_PART, "CircularArc") || piece->path.count != 3)
        return false;
    const Crs *crs = curve->space.frame.crs;
    const Point *points = piece->path.points;
    if (!arc_through(crs_to_cartesian(crs, points[0]), crs_to_cartesian(crs, points[1]),
                     crs_to_cartesian(crs, points[2]), arc))
        return !point_equal(points[0], points[2]); /* through collinear points it is a line */
    piece->kind = PIECE_ARC;
    piece->arc = arc;
    return true;
}

static const char *add_segment(Scope *scope, const Node *node, Transitions *transitions,
                               RouteBuilder *builder)
{
    Piece piece;
    Arc arc;
    Curve curve;
    if (!read_segment(scope, node, &piece, &arc, &curve))
        return not_evaluated;
    const Crs *crs = curve.space.frame.crs;
    if (builder->legs.count > 0 && crs != builder->crs)
        return not_evaluated;
    builder->crs = crs;
    Point start = curve.pieces[0].path.points[0];
    start.z = 0;
    if (transitions->count > 0 &&
        !route_add_transitions(builder, transitions->items, transitions->count, start))
        return not_joined;
    transitions->count = 0;
    if (builder->legs.count > 0 &&
        crs_distance(crs, vec_last(&builder->legs).end, start) > ALIGNMENT_GAP)
        return not_joined;
    return route_add_curve(builder, &curve);
}

const char *read_alignment(Scope *scope, const Node *node, RouteBuilder *builder)
{
    if (node_is(node, VOC_INFRA_PART, "AlignmentCurve"))
        node = scope_follow(scope, linear_child(node, "horizontal"));
    if (!node)
        return "its horizontal alignment is not in the document";
    builder->dimension = 2;
    Transitions transitions = {0};
    const char *why = NULL;
    for (const Node *child = node->first_child; child && !why; child = child->next) {
        if (!node_is(child, VOC_INFRA_PART, "segment"))
            continue;
        const Node *segment = content_of(child->first_child, "geometry");
        if (segment && node_is(segment, VOC_INFRA_PART, "CircularArcSegment"))
            segment = content_of(segment, "circularArcSegment");
        if (!segment)
            why = not_evaluated;
        else if (node_is(segment, VOC_INFRA_PART, "TransitionSegment"))
            why = add_transition(segment, &transitions);
        else
            why = add_segment(scope, segment, &transitions, builder);
    }
    if (!why && transitions.count > 0)
        why = "its alignment ends on a transition, so it cannot be told which way that turns";
    vec_free(&transitions);
    return why;
}
