/* Arcs and circles in their three forms (GML 3.2, 10.4.7.5 to 10.4.7.11), and clothoids. */
#include "gml/shape_evaluation.h"

#include "base/number.h"
#include "geom/clothoid.h"
#include "geom/crs/ground.h"
#include "geom/orient.h"
#include "geom/unit.h"
#include "gml/quoting.h"

/* A computed end may miss by this part of the radius, or of a clothoid's length. */
#define COMPUTED_SLACK 0.01

static Piece arc_piece(Scope *scope, const Shape *shape, const Arc *arc, Point start, Point end)
{
    Arena *arena = scope_arena(scope);
    Point ends[2] = {start, end};
    return (Piece){.kind = PIECE_ARC,
                   .path = {arena_copy(arena, ends, sizeof ends), 2},
                   .arc = arena_copy(arena, arc, sizeof *arc),
                   .node = shape->node};
}

/* An arc that ends where it starts is the level circle that has its middle point opposite. */
static bool circle_across(const Crs *crs, Point start, Point opposite, Arc *circle)
{
    Point middle = point_between(start, opposite, 0.5), raised = middle;
    raised.z++;
    Point up = point_sub(crs_to_cartesian(crs, raised), crs_to_cartesian(crs, middle));
    Point from = crs_to_cartesian(crs, start);
    Point across = point_sub(crs_to_cartesian(crs, opposite), from);
    *circle = (Arc){from,
                    from,
                    point_unit(point_cross(across, up)),
                    point_unit(across),
                    point_length(across) / 2,
                    FULL_TURN};
    return start.z == opposite.z && circle->radius > 0 && isfinite(circle->radius);
}

/* The arc, or else the straight line, through three points that last as long as the nodes. */
static Piece piece_through(Scope *scope, const Shape *shape, const Point *points, bool circle)
{
    const Crs *crs = shape->space.frame.crs;
    Arc arc;
    if (point_equal(points[0], points[2]) && circle_across(crs, points[0], points[1], &arc)) {
        Piece piece = arc_piece(scope, shape, &arc, points[0], points[0]);
        piece.undirected = true;
        return piece;
    }
    if (!points_collinear(points[0], points[1], points[2]) &&
        (circle ? circle_through : arc_through)(crs_to_cartesian(crs, points[0]),
                                                crs_to_cartesian(crs, points[1]),
                                                crs_to_cartesian(crs, points[2]), &arc))
        return arc_piece(scope, shape, &arc, points[0], points[circle ? 0 : 2]);
    return (Piece){.kind = PIECE_LINE, .path = {points, 3}, .node = shape->node};
}

/* How many arcs the positions make, when each adds `step` of them; 0 if they do not fit. */
static size_t count_arcs(Scope *scope, Shape *shape, Path points, size_t step, bool single)
{
    const Node *node = shape->node;
    const char *name = node->class->written, *some = plural_s(points.count);
    size_t arcs = points.count > 0 ? (points.count - 1) / step : 0;
    bool whole = arcs > 0 && arcs * step + 1 == points.count, too_many = single && arcs > 1;
    long long stated;
    bool misstated = integer_parse(node_attribute(node, VOC_NONE, "numArc"), &stated) &&
                     stated != (long long)arcs;
    if (whole && !too_many && !misstated)
        return arcs;
    if (shape->space.guessed) {
        shape_note_uncountable(scope, shape, points);
        return 0;
    }
    Defect *defect;
    if (single && points.count != step + 1)
        defect = shape_defect(scope, shape, RULE_ARC_POSITION_COUNT, node,
                              "%s has %zu position%s; it takes exactly %zu", name, points.count,
                              some, step + 1);
    else if (!whole)
        defect = shape_defect(scope, shape, RULE_ARC_POSITION_COUNT, node,
                              "%s has %zu position%s; it takes %s", name, points.count, some,
                              step == 2 ? "an odd number, 3 or more" : "2 or more");
    else
        defect = shape_defect(scope, shape, RULE_ARC_POSITION_COUNT, node,
                              "numArc is %lld, but the %zu positions make %zu arc%s", stated,
                              points.count, arcs, plural_s(arcs));
    defect_locate_at_start(scope, defect, shape, points);
    return 0;
}

void evaluate_arc_string(Scope *scope, Shape *shape)
{
    GeometryKind kind = node_kind(shape->node);
    bool circle = kind == KIND_CIRCLE || kind == KIND_SIMPLE_CIRCLE;
    Path points;
    if (!shape_read_points(scope, shape, &points))
        return;
    size_t count = count_arcs(scope, shape, points, 2,
                              kind != KIND_ARC_STRING && kind != KIND_SIMPLE_ARC_STRING);
    if (count == 0)
        return;
    shape->space.guessed = false; /* an odd count of 2D positions is never a count of 3D ones */
    const Point *at = points.points;
    if (circle && points_collinear(at[0], at[1], at[2])) {
        bool distinct =
            !point_equal(at[0], at[1]) && !point_equal(at[1], at[2]) && !point_equal(at[0], at[2]);
        defect_locate_at_start(scope,
                               shape_defect(scope, shape, RULE_ARC_DEGENERATE, shape->node,
                                            "the three points of the circle %s",
                                            distinct ? "lie on one line" : "are not distinct"),
                               shape, points);
        return;
    }
    shape_note_repeats(scope, shape, points);
    Piece *pieces = arena_take(scope_arena(scope), count * sizeof *pieces);
    for (size_t i = 0; i < count; i++)
        pieces[i] = piece_through(scope, shape, at + 2 * i, circle);
    shape_set_pieces(shape, pieces, count);
}

static size_t count_properties(const Node *node, const char *local)
{
    size_t count = 0;
    for (const Node *found = shape_property(node->first_child, local); found;
         found = shape_property(found->next, local))
        count++;
    return count;
}

static bool read_number(const Node *node, double *value)
{
    return node && number_parse(node->text, value) && isfinite(*value);
}

/* The middle of the arc is that of its chord, plus bulge times normal. In 2D the normal may be
 * one number, which is positive to the left of the chord (ISO 19107, 6.4.17). */
static bool read_middle(Scope *scope, const Shape *shape, const Node *bulge, const Node *normal,
                        Point *points)
{
    double factor;
    Point vector, chord = point_unit(point_in_plan(point_sub(points[2], points[0])));
    size_t size;
    if (!read_number(bulge, &factor) || !read_vector(scope, normal, &vector, &size))
        return false;
    if (size == 1)
        vector = point_scale((Point){-chord.y, chord.x, 0}, vector.x);
    if (shape->space.dimension < 3)
        vector.z = 0;
    points[1] = point_add(point_between(points[0], points[2], 0.5), point_scale(vector, factor));
    return isfinite(point_dot(points[1], points[1]));
}

void evaluate_bulges(Scope *scope, Shape *shape)
{
    const Node *node = shape->node;
    Path points;
    if (!shape_read_points(scope, shape, &points))
        return;
    bool single =
        node_kind(node) == KIND_ARC_BY_BULGE || node_kind(node) == KIND_SIMPLE_ARC_BY_BULGE;
    size_t count = count_arcs(scope, shape, points, 1, single);
    size_t bulges = count_properties(node, "bulge"), normals = count_properties(node, "normal");
    if (count > 0 && (bulges != count || normals != count))
        defect_locate_at_start(
            scope,
            shape_defect(scope, shape, RULE_ARC_POSITION_COUNT, node,
                         "%s has %zu bulge%s and %zu normal%s; its %zu positions take "
                         "%zu of each",
                         node->class->written, bulges, plural_s(bulges), normals, plural_s(normals),
                         points.count, count),
            shape, points);
    if (shape->status != READ_FINE)
        return;
    shape_note_repeats(scope, shape, points);
    Piece *pieces = arena_take(scope_arena(scope), count * sizeof *pieces);
    Point *three = arena_take(scope_arena(scope), 3 * count * sizeof *three);
    const Node *bulge = NULL, *normal = NULL;
    for (size_t i = 0; i < count; i++, three += 3) {
        bulge = shape_property(bulge ? bulge->next : node->first_child, "bulge");
        normal = shape_property(normal ? normal->next : node->first_child, "normal");
        three[0] = points.points[i];
        three[2] = points.points[i + 1];
        if (!read_middle(scope, shape, bulge, normal, three)) {
            shape_unchecked(scope, shape, node,
                            "bulge or normal %zu has no usable value, so the arc is not checked",
                            i + 1);
            return;
        }
        pieces[i] = piece_through(scope, shape, three, false);
    }
    shape_set_pieces(shape, pieces, count);
}

/* A measure in metres or degrees; false, with a note, if it is not of that kind. */
static bool read_measure(Scope *scope, Shape *shape, const Node *node, UnitKind kind, double *value)
{
    Unit unit = unit_named(node_attribute(node, VOC_NONE, "uom"));
    if (read_number(node, value) && unit.kind == kind && isfinite(*value *= unit.factor))
        return true;
    shape_unchecked(scope, shape, node,
                    "\"%.*s\" in the unit \"%.*s\" is not known as %s, so the "
                    "arc is not checked",
                    SPAN_ARGS(quote(node->text, QUOTED_WORD)),
                    SPAN_ARGS(span_head(unit.name, QUOTED_UNIT)),
                    kind == UNIT_LENGTH ? "a length" : "an angle");
    return false;
}

/* Angles run from the CRS's first axis toward its second; on the ellipsoid, if it has angles. */
static Point point_at_angle(const Crs *crs, Point centre, double radius, double degrees)
{
    double angle = fmod(degrees, 360) * RADIANS_PER_DEGREE;
    Point offset = {radius * cos(angle), radius * sin(angle), 0};
    return ground_move(crs, centre, ground_direction(crs, offset));
}

static void set_centred_arc(Scope *scope, Shape *shape, Point centre, double radius, double start,
                            double sweep, bool undirected)
{
    const Crs *crs = shape->space.frame.crs;
    bool full = fabs(sweep) == 360;
    Point first = point_at_angle(crs, centre, radius, start), on_circle[3];
    Point last = full ? first : point_at_angle(crs, centre, radius, start + sweep);
    for (int i = 0; i < 3; i++) {
        double angle = start + (full ? sweep / 3 : sweep / 2) * i;
        on_circle[i] = crs_to_cartesian(crs, point_at_angle(crs, centre, radius, angle));
    }
    Arc arc;
    if (!(full ? circle_through : arc_through)(on_circle[0], on_circle[1], on_circle[2], &arc)) {
        shape_unchecked(scope, shape, shape->node,
                        "the arc is too small or too large to compute, so it is not checked");
        return;
    }
    Piece piece = arc_piece(scope, shape, &arc, first, last);
    piece.computed = true;
    piece.undirected = undirected;
    shape_set_pieces(shape, arena_copy(scope_arena(scope), &piece, sizeof piece), 1);
    /* A circle without angles may start anywhere on itself. */
    shape->ends[0].slack = shape->ends[1].slack = radius * (COMPUTED_SLACK + 2 * undirected);
    shape->space.guessed = !crs || crs->either_order;
}

static void read_angles(Scope *scope, Shape *shape, Point centre, double radius)
{
    const Node *node = shape->node;
    const Node *from = shape_property(node->first_child, "startAngle");
    const Node *to = shape_property(node->first_child, "endAngle");
    double start = 0, end = 0;
    if ((from && !read_measure(scope, shape, from, UNIT_ANGLE, &start)) ||
        (to && !read_measure(scope, shape, to, UNIT_ANGLE, &end)))
        return;
    double sweep = end - start;
    /* Radians are often written with few digits. */
    bool full_turn = fabs(fabs(sweep) - 360) < 0.1;
    GeometryKind kind = node_kind(node);
    if (kind == KIND_SIMPLE_CIRCLE_BY_CENTER && !full_turn)
        defect_locate(scope,
                      shape_defect(scope, shape, RULE_CE_CIRCLE_ANGLES, node,
                                   "the start and end angle differ by %s degrees, not by 360",
                                   number_rounded(fabs(sweep), 7).text),
                      &shape->space, centre, NULL, 0);
    bool circle = kind == KIND_SIMPLE_CIRCLE_BY_CENTER || kind == KIND_CIRCLE_BY_CENTER;
    if (circle || (!from && !to) || (from && to && sweep == 0))
        set_centred_arc(scope, shape, centre, radius, start, sweep < 0 ? -360 : 360, !full_turn);
    else if (from && to && (fabs(sweep) < 360 || full_turn))
        set_centred_arc(scope, shape, centre, radius, start, fmax(-360, fmin(sweep, 360)), false);
    else
        shape_unchecked(scope, shape, node, "the arc %s, so it is not checked",
                        from && to ? "runs through more than a full turn" : "has only one angle");
}

void evaluate_centred_arc(Scope *scope, Shape *shape)
{
    const Node *node = shape->node, *length = shape_property(node->first_child, "radius");
    Path points;
    if (!shape_read_points(scope, shape, &points))
        return;
    double radius;
    Defect *defect = NULL;
    if (points.count != 1)
        defect = shape_defect(scope, shape, RULE_ARC_POSITION_COUNT, node,
                              "%s has %zu positions; it takes exactly 1, its centre",
                              node->class->written, points.count);
    else if (shape->space.dimension > 2)
        defect = shape_defect(scope, shape, RULE_ARC_DEGENERATE, node,
                              "the centre is 3D, but an arc by its centre exists only in 2D");
    else if (!length)
        shape_unchecked(scope, shape, node, "the arc has no radius, so it is not checked");
    else if (number_parse(length->text, &radius) && !(radius > 0))
        defect = shape_defect(scope, shape, RULE_ARC_DEGENERATE, length,
                              "the radius is %s; it must be above 0", number_text(radius).text);
    else if (read_measure(scope, shape, length, UNIT_LENGTH, &radius))
        read_angles(scope, shape, points.points[0], radius);
    if (defect)
        defect_locate_at_start(scope, defect, shape, points);
}

/* The axes of an AffinePlacement. With one direction given, the second is to its left. */
static bool read_axes(Scope *scope, const Node *placement, Point axes[2])
{
    const Node *first = shape_property(placement->first_child, "refDirection");
    const Node *second = first ? shape_property(first->next, "refDirection") : NULL;
    size_t size;
    if (!read_vector(scope, first, &axes[0], &size) || size < 2)
        return false;
    axes[1] = (Point){-axes[0].y, axes[0].x, 0};
    return !second || read_vector(scope, second, &axes[1], &size);
}

void evaluate_clothoid(Scope *scope, Shape *shape)
{
    const Node *node = shape->node;
    const Node *placement =
        node_child(node_child(node, VOC_GML, "refLocation"), VOC_GML, "AffinePlacement");
    const Node *location = node_child(placement, VOC_GML, "location");
    Point origin = {0, 0, 0}, axes[2], *ends = arena_new(scope_arena(scope), Point, 2);
    if (location && shape->status == READ_FINE)
        shape->status = read_point(scope, location, &origin, &shape->space);
    if (shape->status > READ_UNEVALUATED)
        return;
    double factor, lengths[2], doubt[2];
    if (!location || shape->status != READ_FINE || crs_is_geographic(shape->space.frame.crs) ||
        !read_axes(scope, placement, axes) ||
        !read_number(node_child(node, VOC_GML, "scaleFactor"), &factor) ||
        !read_number(node_child(node, VOC_GML, "startParameter"), &lengths[0]) ||
        !read_number(node_child(node, VOC_GML, "endParameter"), &lengths[1]) ||
        !clothoid_ends(factor, lengths, ends, doubt)) {
        shape_unchecked(scope, shape, node,
                        "the ends of this clothoid cannot be computed, so its joints with other "
                        "parts are not checked");
        return;
    }
    double unit = point_length(crs_to_cartesian(shape->space.frame.crs, axes[0]));
    for (int end = 0; end < 2; end++) {
        ends[end] = point_add(origin, point_add(point_scale(axes[0], ends[end].x),
                                                point_scale(axes[1], ends[end].y)));
        shape->ends[end].slack = unit * (doubt[end] + COMPUTED_SLACK * fabs(lengths[end]));
    }
    shape_set_line(scope, shape, PIECE_OPAQUE, (Path){ends, 2});
}
