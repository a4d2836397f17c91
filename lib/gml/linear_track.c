#include "gml/linear_track.h"

#include "gml/linear_alignment.h"

static const char track_key;

const char *route_add_curve(RouteBuilder *builder, const Curve *curve)
{
    for (size_t i = 0; i < curve->piece_count; i++) {
        const Piece *piece = &curve->pieces[i];
        if (piece->kind == PIECE_OPAQUE)
            return "its element's curve has a spline or clothoid, which is not evaluated";
        if (piece->undirected)
            return "its element's curve is a circle that does not say which way it runs";
        if (piece->kind == PIECE_ARC)
            route_add_arc(builder, piece->arc, piece->path.points[0]);
        else
            route_add_path(builder, piece->path);
    }
    return NULL;
}

/* DIGGS derives its line strings from the abstract curve, or from the abstract geometry. */
static bool is_foreign_line(const Node *node)
{
    const char *local = node->class->name.local;
    GeometryKind kind = node_kind(node);
    return (kind == KIND_OTHER_CURVE || kind == KIND_OTHER_GEOMETRY || kind == KIND_NONE) &&
           (text_equal(local, "LinearExtent") || text_equal(local, "LineString"));
}

bool is_measurable_curve(const Node *node)
{
    return kind_is_curve(node_kind(node)) || is_foreign_line(node) || is_alignment(node);
}

static bool is_labelled_measure(const Node *positions, const Node *curve)
{
    const char *labels = node_attribute(positions, VOC_NONE, "axisLabels");
    labels = labels ? labels : node_attribute(curve, VOC_NONE, "axisLabels");
    Span last = {0};
    for (Span word; labels && text_next_word(&labels, &word);)
        last = word;
    return span_is(last, "M") || span_is(last, "m") || span_is(last, "measure");
}

typedef struct Gauge {
    VEC(Control) controls; /* with lengths for fractions */
    Point last;
    int dimension; /* without M */
} Gauge;

static void gauge_add(Gauge *gauge, const Crs *crs, const Positions *positions)
{
    for (size_t i = 0; i < positions->count; i++) {
        const double *values = positions_at(positions, i);
        Point point = {values[0], values[1], gauge->dimension > 2 ? values[2] : 0};
        Control control = {.reading = values[gauge->dimension]};
        if (gauge->controls.count > 0) {
            const Control *before = &vec_last(&gauge->controls);
            if (point_equal(point, gauge->last) && control.reading == before->reading)
                continue;
            Point step = ground_step(crs, gauge->last, point);
            control.fraction[METRIC_PLAN] = before->fraction[METRIC_PLAN] + step_in_plan(step);
            control.fraction[METRIC_SLOPE] = before->fraction[METRIC_SLOPE] + point_length(step);
        }
        gauge->last = point;
        vec_push(&gauge->controls, control);
    }
}

static void take_controls(Scope *scope, Gauge *gauge, Track *track)
{
    Control *controls = gauge->controls.items, end = vec_last(&gauge->controls);
    bool rising = end.reading > controls[0].reading;
    for (size_t i = 1; i < gauge->controls.count; i++) {
        if (!(rising ? controls[i].reading > controls[i - 1].reading
                     : controls[i].reading < controls[i - 1].reading))
            track->no_controls = "the M ordinates of its curve neither rise nor fall throughout";
        for (int metric = 0; metric < METRIC_COUNT; metric++)
            controls[i].fraction[metric] /= end.fraction[metric];
    }
    track->control_count = gauge->controls.count;
    track->controls =
        arena_copy(scope_arena(scope), controls, track->control_count * sizeof *controls);
}

/* M is a fourth ordinate, or a third that is labelled so; a height is then no longer the third. */
static void read_controls(Scope *scope, const Node *curve, RouteBuilder *builder, Track *track)
{
    Gauge gauge = {0};
    bool plain = false;
    for (const Node *node = curve; node && !plain; node = node_following(node, curve)) {
        Positions positions;
        if (kind_is_segment(node_kind(node)) && node_kind(node) != KIND_LINE_SEGMENT)
            plain = true;
        if (!holds_coordinates(node->class) ||
            positions_read(scope, node, &positions) != POSITIONS_READ)
            continue;
        bool has_m = positions.dimension == 4 ||
                     (positions.dimension == 3 && is_labelled_measure(node, curve));
        if (!has_m && positions.dimension == 3 && positions.frame.axes == 2)
            track->no_controls = "no axisLabels say whether its curve's third ordinate is M";
        plain = plain || !has_m || (gauge.dimension && gauge.dimension != positions.dimension - 1);
        gauge.dimension = positions.dimension - 1;
        if (!plain)
            gauge_add(&gauge, builder->crs, &positions);
    }
    if (!plain && gauge.controls.count > 1) {
        builder->dimension = gauge.dimension;
        take_controls(scope, &gauge, track);
    }
    vec_free(&gauge.controls);
}

static const char *read_plain_curve(Scope *scope, const Node *node, RouteBuilder *builder,
                                    Track *track)
{
    Piece line = {.kind = PIECE_LINE};
    Curve curve = {.pieces = &line, .piece_count = 1};
    ReadStatus status = is_foreign_line(node)
                            ? read_control_points(scope, node, &line.path, &curve.space)
                            : read_curve(scope, node, &curve);
    if (status != READ_FINE)
        return status == READ_BROKEN ? "its element's curve has a fault"
                                     : "its element's curve cannot be evaluated";
    const Crs *crs = curve.space.frame.crs;
    if (crs && crs->facts.kind == CRS_OTHER)
        return "the CRS of its element's curve has no lengths";
    if (curve.space.guessed)
        return "the dimension of its element's curve is not known";
    track->crs_name = curve.space.frame.name;
    builder->crs = crs;
    builder->dimension = curve.space.dimension;
    if (builder->dimension > 2 && (node_kind(node) == KIND_LINE_STRING ||
                                   node_kind(node) == KIND_CURVE || is_foreign_line(node)))
        read_controls(scope, node, builder, track);
    return route_add_curve(builder, &curve);
}

static void read_curve_track(Scope *scope, const Node *node, Track *track)
{
    RouteBuilder builder = {.arena = scope_arena(scope)};
    track->curve = node;
    track->no_route = is_alignment(node) ? read_alignment(scope, node, &builder)
                                         : read_plain_curve(scope, node, &builder, track);
    if (track->no_route)
        builder.legs.count = 0;
    track->route = route_finish(&builder);
    if (track->route && !track->crs_name)
        track->crs_name = frame_at(scope, node).name;
    if (!track->route && !track->no_route)
        track->no_route = "its element's curve has no length";
}

typedef struct CurveSearch {
    const Node *curve, *alignment;
    bool several;
} CurveSearch;

static void note_curve(Scope *scope, CurveSearch *search, const Node *curve)
{
    /* A stretch in a linear SRS lies along the feature, and is not its shape. */
    if (frame_at(scope, curve).kind == FRAME_LINEAR)
        return;
    search->several = search->several || (search->curve && search->curve != curve);
    search->curve = curve;
    if (is_alignment(curve) && !search->alignment)
        search->alignment = curve;
}

static bool may_hold_own_curve(const Node *node)
{
    GeometryKind kind = node_kind(node);
    if (kind_is_geometry(kind))
        return kind == KIND_MULTI_CURVE || kind == KIND_MULTI_GEOMETRY;
    return !node->class->is_feature && !is_linear_system(node->class) &&
           !class_is_a(node->class, VOC_LR, "PositionExpression");
}

/* A linked aggregate is searched in turn, but not the aggregates that it links to. */
static void search_curves(Scope *scope, const Node *top, bool is_linked, CurveSearch *search)
{
    for (const Node *node = top->first_child; node;) {
        const Node *value = node;
        if (node_attribute(node, VOC_XLINK, "href")) {
            /* A curve that is elsewhere still counts. */
            if (scope_value(scope, node, &value) != LINK_FOUND &&
                (node_kind(node) == KIND_MEMBER ||
                 type_derives_from(node->class->type, VOC_GML, "CurvePropertyType")))
                search->several = true;
        }
        if (value && is_measurable_curve(value))
            note_curve(scope, search, value);
        else if (value && value != node && !is_linked && kind_is_aggregate(node_kind(value)))
            search_curves(scope, value, true, search);
        bool enters = value == node && !is_measurable_curve(node) && may_hold_own_curve(node);
        node = enters ? node_following(node, top) : node_past(node, top);
    }
}

const Track *read_track(Scope *scope, const Node *node)
{
    Track *track = linear_recall(scope, node, &track_key);
    if (track)
        return track;
    track = arena_new(scope_arena(scope), Track, 1);
    if (is_measurable_curve(node)) {
        read_curve_track(scope, node, track);
    } else {
        CurveSearch search = {0};
        search_curves(scope, node, false, &search);
        /* The line strings of an InfraGML Alignment only approximate its alignment curve. */
        if (search.alignment || (search.curve && !search.several))
            *track = *read_track(scope, search.alignment ? search.alignment : search.curve);
        else
            track->no_route = kind_is_geometry(node_kind(node)) ? "its element is not one curve"
                              : search.several ? "the feature of its element has several curves"
                                               : "the feature of its element has no curve";
    }
    linear_remember(scope, node, &track_key, track);
    return track;
}
