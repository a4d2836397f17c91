/* Lines, linear rings, and curves that are made of other curves. */
#include "gml/shape_evaluation.h"

#include "base/number.h"

bool shape_read_points(Scope *scope, Shape *shape, Path *points)
{
    if (shape->node->flags & NODE_HOLDS_INVALID)
        shape->status = READ_BROKEN;
    else
        shape->status = read_control_points(scope, shape->node, points, &shape->space);
    return shape->status == READ_FINE;
}

void shape_note_repeats(Scope *scope, Shape *shape, Path points)
{
    size_t first = 0, count = 0;
    for (size_t i = 1; i < points.count; i++)
        if (point_equal(points.points[i - 1], points.points[i]) && count++ == 0)
            first = i;
    if (count == 0 || shape->space.guessed)
        return;
    PointText place = point_text(&shape->space, points.points[first]);
    Defect *defect =
        count == 1 ? shape_defect(scope, shape, RULE_POSITION_REPEATED, shape->node,
                                  "positions %zu and %zu are both %s", first, first + 1, place.text)
                   : shape_defect(scope, shape, RULE_POSITION_REPEATED, shape->node,
                                  "positions %zu and %zu are both %s, and %zu more repeat the one "
                                  "before them",
                                  first, first + 1, place.text, count - 1);
    defect_locate(scope, defect, &shape->space, points.points[first], &points, 1);
}

void shape_set_pieces(Shape *shape, const Piece *pieces, size_t count)
{
    Path last = pieces[count - 1].path;
    shape->pieces = pieces;
    shape->count = count;
    shape->ends[0].point = pieces[0].path.points[0];
    shape->ends[1].point = last.points[last.count - 1];
    for (size_t i = 0; i < count; i++)
        shape->weight += (double)pieces[i].path.count;
}

void shape_set_line(Scope *scope, Shape *shape, PieceKind kind, Path path)
{
    Piece *piece = arena_take(scope_arena(scope), sizeof *piece);
    *piece = (Piece){.kind = kind, .path = path, .node = shape->node};
    shape_set_pieces(shape, piece, 1);
}

static bool has_enough(Scope *scope, Shape *shape, RuleId rule, Path points, size_t least)
{
    if (points.count >= least)
        return true;
    Defect *defect = shape_defect(
        scope, shape, rule, shape->node, "%s has %zu position%s; it needs at least %zu",
        shape->node->class->written, points.count, plural_s(points.count), least);
    defect_locate_at_start(scope, defect, shape, points);
    return false;
}

void evaluate_line(Scope *scope, Shape *shape)
{
    Path points;
    if (!shape_read_points(scope, shape, &points) ||
        !has_enough(scope, shape, RULE_CURVE_TOO_FEW_POSITIONS, points, 2))
        return;
    GeometryKind kind = node_kind(shape->node);
    bool geodesic = (kind == KIND_GEODESIC || kind == KIND_GEODESIC_STRING) &&
                    crs_is_geographic(shape->space.frame.crs);
    shape_note_repeats(scope, shape, points);
    shape_set_line(scope, shape, geodesic ? PIECE_GEODESIC : PIECE_LINE, points);
}

/* Does the first or last knot hold the spline to its control point (ISO 19107, 6.4.30)? */
static bool is_clamped(const Node *knot, long long degree)
{
    const Node *multiplicity =
        node_child(node_child(knot, VOC_GML, "Knot"), VOC_GML, "multiplicity");
    long long count;
    return multiplicity && integer_parse(multiplicity->text, &count) && count >= degree;
}

void evaluate_spline(Scope *scope, Shape *shape)
{
    const Node *node = shape->node, *stated = node_child(node, VOC_GML, "degree");
    long long degree = 1;
    if (stated && (!integer_parse(stated->text, &degree) || degree < 1))
        degree = 1;
    size_t least = node_kind(node) == KIND_CUBIC_SPLINE ? 3 : (size_t)degree + 1;
    Path points;
    if (!shape_read_points(scope, shape, &points) ||
        !has_enough(scope, shape, RULE_CURVE_TOO_FEW_POSITIONS, points, least))
        return;
    const Node *first = shape_property(node->first_child, "knot"), *last = first;
    for (const Node *knot = first; knot; knot = shape_property(knot->next, "knot"))
        last = knot;
    if (node_kind(node) == KIND_BSPLINE &&
        !(is_clamped(first, degree) && is_clamped(last, degree))) {
        shape_unchecked(scope, shape, node,
                        "the knots of this spline do not hold its ends to its control points, so "
                        "its joints with other parts are not checked");
        return;
    }
    Point ends[2] = {points.points[0], points.points[points.count - 1]};
    shape_set_line(scope, shape, PIECE_OPAQUE,
                   (Path){arena_copy(scope_arena(scope), ends, sizeof ends), 2});
}

typedef struct Gap {
    double metres, limit;
} Gap;

static Gap gap_between(Scope *scope, const Space *space, CurveEnd from, CurveEnd to)
{
    if (point_equal(from.point, to.point))
        return (Gap){0, 0};
    if (space->dimension < 3)
        from.point.z = to.point.z = 0;
    return (Gap){crs_distance(space->frame.crs, from.point, to.point),
                 fmax(scope_options(scope)->tolerance, from.slack + to.slack)};
}

static bool is_open(Gap gap)
{
    return gap.metres > gap.limit;
}

/* Without a CRS the unit is not known. */
static const char *unit_of(const Space *space)
{
    return space->frame.crs ? " m" : "";
}

static Defect *note_not_closed(Scope *scope, Shape *shape, Gap gap)
{
    const Space *space = &shape->space;
    return shape_defect(scope, shape, RULE_RING_NOT_CLOSED, shape->node,
                        "the ring starts at %s but ends at %s, %s%s away (the limit is %s%s)",
                        point_text(space, shape->ends[0].point).text,
                        point_text(space, shape->ends[1].point).text,
                        number_rounded(gap.metres, 4).text, unit_of(space),
                        number_rounded(gap.limit, 4).text, unit_of(space));
}

/* Would the values close a ring if they were read in 3D instead of 2D, or the other way round? */
static bool closes_either_way(Path ring, int dimension)
{
    Point first = ring.points[0];
    if (dimension == 3)
        return first.x == first.y && first.y == first.z;
    return first.x == first.y && ring.points[1].x == first.x &&
           ring.points[ring.count - 2].y == first.x;
}

void evaluate_linear_ring(Scope *scope, Shape *shape)
{
    Path points;
    if (!shape_read_points(scope, shape, &points) ||
        !has_enough(scope, shape, RULE_RING_TOO_FEW_POSITIONS, points, 4))
        return;
    shape_set_line(scope, shape, PIECE_LINE, points);
    if (shape->space.guessed && point_equal(shape->ends[0].point, shape->ends[1].point))
        shape->space.guessed = closes_either_way(points, shape->space.dimension);
    Gap gap = gap_between(scope, &shape->space, shape->ends[1], shape->ends[0]);
    if (is_open(gap))
        defect_locate(scope, note_not_closed(scope, shape, gap), &shape->space,
                      shape->ends[1].point, &points, 1);
    else
        shape_note_repeats(scope, shape, points);
}

static bool is_sound(const Part *part)
{
    return part->shape && part->shape->status == READ_FINE;
}

static CurveEnd end_of(const Part *part, int end)
{
    return part->shape->ends[end != part->reversed];
}

/* The piece with which a sound part starts or ends. */
static Path path_at_end(const Part *part, int end)
{
    for (;;) {
        const Shape *shape = part->shape;
        end = end != part->reversed;
        if (shape->pieces)
            return shape->pieces[end ? shape->count - 1 : 0].path;
        part = &shape->parts[end ? shape->count - 1 : 0];
    }
}

static void locate_joint(Scope *scope, Defect *defect, const Space *space, const Part *before,
                         const Part *after)
{
    Path lines[2] = {path_at_end(before, 1), path_at_end(after, 0)};
    defect_locate(scope, defect, space, end_of(before, 1).point, lines, before == after ? 1 : 2);
}

/* A gap that rests on a guess of the dimension or the unit is no proof of a fault. */
static bool doubts_gap(Scope *scope, Shape *shape, const Space *space, const Node *node)
{
    if (space->guessed)
        shape_unchecked(scope, shape, node,
                        "the parts do not seem to meet here, but that cannot be told without the "
                        "dimension, unit and axis order of their CRS");
    return space->guessed;
}

/* False if there is a gap between part `index` and the one before it. */
static bool check_joint(Scope *scope, Shape *shape, size_t index)
{
    const Part *before = &shape->parts[index - 1], *after = before + 1;
    if (!is_sound(before) || !is_sound(after))
        return true;
    Space space = before->shape->space;
    if (!space_merge(&space, &after->shape->space))
        return true;
    CurveEnd end = end_of(before, 1), start = end_of(after, 0);
    Gap gap = gap_between(scope, &space, end, start);
    if (!is_open(gap) || doubts_gap(scope, shape, &space, after->member))
        return !is_open(gap);
    const char *word = node_kind(shape->node) == KIND_CURVE ? "segment" : "member";
    Defect *defect = shape_defect(
        scope, shape, RULE_CURVE_DISCONNECTED, after->member,
        "%s %zu starts at %s, %s%s from the end of %s %zu at %s (the limit is %s%s)", word,
        index + 1, point_text(&space, start.point).text, number_rounded(gap.metres, 4).text,
        unit_of(&space), word, index, point_text(&space, end.point).text,
        number_rounded(gap.limit, 4).text, unit_of(&space));
    if (!is_open(gap_between(scope, &space, end, end_of(after, 1))))
        defect->hint = "this part runs the wrong way: reverse it, or use a gml:OrientableCurve";
    else if (!is_open(gap_between(scope, &space, end_of(before, 0), start)))
        defect->hint =
            "the part before this one runs the wrong way: reverse it, or use a gml:OrientableCurve";
    locate_joint(scope, defect, &space, before, after);
    return false;
}

void evaluate_curve_parts(Evaluation *evaluation, Shape *shape)
{
    Scope *scope = evaluation->scope;
    GeometryKind kind = node_kind(shape->node);
    shape_read_parts(evaluation, shape, kind == KIND_CURVE ? kind_is_segment : kind_is_curve);
    if (shape->count == 0 && shape->status == READ_FINE)
        shape_defect(scope, shape, RULE_CURVE_TOO_FEW_POSITIONS, shape->node, "%s has no %s",
                     shape->node->class->written, kind == KIND_CURVE ? "segments" : "members");
    /* A part that is out of place has a gap at both ends, and a broken ring is one fault. */
    for (size_t i = 1; i < shape->count; i++)
        if (!check_joint(scope, shape, i))
            i = kind == KIND_RING ? shape->count : i + 1;
    if (shape->status != READ_FINE)
        return;
    const Part *first = &shape->parts[0], *last = &shape->parts[shape->count - 1];
    shape->ends[0] = end_of(first, 0);
    shape->ends[1] = end_of(last, 1);
    if (kind != KIND_RING)
        return;
    Gap gap = gap_between(scope, &shape->space, shape->ends[1], shape->ends[0]);
    if (is_open(gap) && !doubts_gap(scope, shape, &shape->space, shape->node))
        locate_joint(scope, note_not_closed(scope, shape, gap), &shape->space, last, first);
}
