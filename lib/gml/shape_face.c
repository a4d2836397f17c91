/* Polygons and planar patches: whether their rings bound an area. */
#include "gml/shape_evaluation.h"

#include "base/number.h"
#include "geom/polygon/face.h"
#include "geom/polygon/rectangle.h"
#include "gml/outline.h"
#include "gml/tin_outline.h"

#include <stdio.h>

/* Curves get few chords first, and many only before a fault is reported. */
enum {
    FEW_CHORDS = 2048,
    MANY_CHORDS = 131072
};

#define RIGHT_ANGLE_SLACK 1.0 /* degrees */

typedef struct FaceRing {
    const Node *node;
    Curve curve;
    size_t number; /* 0 for the exterior; holes count from 1 */
} FaceRing;

/* Rings that are judged together. */
typedef struct Judging {
    Scope *scope;
    Shape *shape;
    const FaceRing *rings;
    size_t count;
    Path *paths;
} Judging;

typedef struct RingName {
    char text[40];
} RingName;

static RingName name_of(const Judging *judging, size_t index)
{
    const FaceRing *ring = &judging->rings[index];
    RingName name = {"the exterior ring"};
    if (ring->node == judging->shape->node)
        name = (RingName){"the ring"};
    else if (ring->number > 0)
        snprintf(name.text, sizeof name.text, "interior ring %zu", ring->number);
    return name;
}

static void locate(const Judging *judging, Defect *defect, size_t index, Point spot)
{
    /* Each of many holes may have a defect, so each is drawn with no more than a few others. */
    Path two[2] = {judging->paths[0], judging->paths[index]};
    bool all = judging->count <= 16;
    defect_locate(judging->scope, defect, &judging->shape->space, spot, all ? judging->paths : two,
                  all ? judging->count : 1 + (index > 0));
}

static Defect *note_ring_flaw(const Judging *judging, const Flaw *flaw)
{
    const FaceRing *ring = &judging->rings[flaw->ring];
    RingName name = name_of(judging, flaw->ring);
    if (flaw->kind == FLAW_NO_AREA)
        return shape_defect(judging->scope, judging->shape, RULE_RING_SELF_INTERSECTION, ring->node,
                            "%s has no area: its positions lie on one line", name.text);
    char sides[64] = "";
    size_t written = ring->curve.pieces[0].path.count;
    if (flaw->sides[0] && ring->curve.piece_count == 1 &&
        judging->paths[flaw->ring].count == written)
        snprintf(sides, sizeof sides, " (sides %zu and %zu)", flaw->sides[0], flaw->sides[1]);
    return shape_defect(judging->scope, judging->shape, RULE_RING_SELF_INTERSECTION, ring->node,
                        "%s %s itself at %s%s", name.text,
                        flaw->kind == FLAW_CROSSES_ITSELF   ? "crosses"
                        : flaw->kind == FLAW_TOUCHES_ITSELF ? "touches"
                                                            : "turns back along",
                        point_text(&judging->shape->space, flaw->spot).text, sides);
}

static Defect *note_flaw(const Judging *judging, const Flaw *flaw)
{
    Scope *scope = judging->scope;
    Shape *shape = judging->shape;
    const Node *node = judging->rings[flaw->ring].node;
    RingName name = name_of(judging, flaw->ring);
    PointText place = point_text(&shape->space, flaw->spot);
    if (flaw->kind == FLAW_TOO_FAR)
        return shape_unchecked(scope, shape, node,
                               "%s reaches too far to compute with, as at %s, so it is not checked",
                               name.text, place.text);
    if (shape->space.guessed)
        return shape_unchecked(scope, shape, node,
                               "%s seems faulty at %s, but that cannot be told without the "
                               "dimension, unit and axis order of its CRS",
                               name.text, place.text);
    switch (flaw->kind) {
    case FLAW_NOT_PLANAR:
        return shape_defect(scope, shape, RULE_POLYGON_NOT_PLANAR, shape->node,
                            "the vertex at %s is %s m from the plane that fits best (the limit is "
                            "%s m)",
                            place.text, number_rounded(flaw->distance, 3).text,
                            number_text(scope_options(scope)->planarity).text);
    case FLAW_RINGS_CROSS:
        return shape_defect(scope, shape, RULE_POLYGON_RINGS_CROSS, node,
                            "%s crosses or runs along %s at %s", name.text,
                            flaw->ring == 1 && judging->count == 2 ? "the exterior ring"
                                                                   : "another ring",
                            place.text);
    case FLAW_HOLE_OUTSIDE:
        return shape_defect(scope, shape, RULE_POLYGON_HOLE_OUTSIDE, node,
                            "%s, at %s, is not inside the exterior ring", name.text, place.text);
    case FLAW_HOLES_NESTED:
        return shape_defect(scope, shape, RULE_POLYGON_HOLES_NESTED, node,
                            "%s, at %s, lies inside another interior ring", name.text, place.text);
    case FLAW_INTERIOR_SPLIT:
        return shape_defect(scope, shape, RULE_POLYGON_INTERIOR_SPLIT, shape->node,
                            "the rings touch at %s and elsewhere, which cuts the polygon in parts",
                            place.text);
    case FLAW_UNDECIDED:
        return shape_unchecked(scope, shape, node,
                               "whether %s is valid could not be decided near %s", name.text,
                               place.text);
    default:
        return note_ring_flaw(judging, flaw);
    }
}

static bool is_directed(const Curve *curve)
{
    for (size_t i = 0; i < curve->piece_count; i++)
        if (curve->pieces[i].undirected)
            return false;
    return true;
}

/* The base of an OrientableSurface may run either way: the orientation can turn it over. */
static bool is_base_of_another(const Node *node)
{
    for (; node && !node->class->is_feature; node = node->parent)
        if (node_kind(node) == KIND_BASE)
            return true;
    return false;
}

static void check_orientation(const Judging *judging, const int *turns)
{
    const Space *space = &judging->shape->space;
    const Crs *crs = space->frame.crs;
    if (turns[0] == 0 || space->guessed || !is_directed(&judging->rings[0].curve))
        return;
    bool on_map = space->dimension == 2 && crs && !crs->either_order &&
                  (crs->facts.kind == CRS_PROJECTED || crs->facts.kind == CRS_GEOGRAPHIC);
    if (on_map && (turns[0] > 0) == crs->facts.left_handed &&
        !is_base_of_another(judging->shape->node)) {
        Defect *defect = shape_defect(
            judging->scope, judging->shape, RULE_RING_ORIENTATION, judging->rings[0].node,
            "%s runs clockwise on the map%s", name_of(judging, 0).text,
            crs->facts.north_first ? ", given that the first axis of its CRS points north" : "");
        locate(judging, defect, 0, judging->paths[0].points[0]);
        return;
    }
    for (size_t i = 1; i < judging->count; i++)
        if (turns[i] == turns[0] && is_directed(&judging->rings[i].curve))
            locate(judging,
                   shape_defect(judging->scope, judging->shape, RULE_RING_ORIENTATION,
                                judging->rings[i].node, "%s runs the same way as the exterior ring",
                                name_of(judging, i).text),
                   i, judging->paths[i].points[0]);
}

/* Heights in a 2D CRS, and those of a TIN element's outline (GML 3.3, 8.8), follow the ground. */
static bool must_be_planar(const Shape *shape)
{
    return shape->space.dimension > 2 && shape->space.frame.axes != 2 &&
           !kind_is_ring(node_kind(shape->node)) && !is_inline_tin_outline(shape->node);
}

static FaceVerdict verdict_with(Judging *judging, Stroking *stroking)
{
    Scope *scope = judging->scope;
    Shape *shape = judging->shape;
    Outline *outlines = arena_take(scope_scratch(scope), judging->count * sizeof *outlines);
    for (size_t i = 0; i < judging->count; i++) {
        Curve curve = judging->rings[i].curve;
        curve.space = shape->space;
        outlines[i] = outline_of(&curve, stroking, scope_arena(scope));
        judging->paths[i] = outlines[i].path;
        shape->curved = shape->curved || outlines[i].chords;
    }
    bool planar = must_be_planar(shape);
    FaceQuery query = {.rings = outlines,
                       .ring_count = judging->count,
                       .crs = shape->space.frame.crs,
                       .dimension = shape->space.dimension,
                       .tolerance = stroking->tolerance,
                       .planarity = planar ? scope_options(scope)->planarity : INFINITY,
                       .deviation = stroking->deviation};
    FaceVerdict verdict = face_judge(&query, scope_scratch(scope));
    if (verdict.flaw_count == 0 || verdict.flaws->kind != FLAW_NOT_PLANAR ||
        !is_linked_tin_outline(scope, shape->node))
        return verdict;
    query.planarity = INFINITY;
    return face_judge(&query, scope_scratch(scope));
}

/* Chords would hide this fault, as they would pass for the sliver of a cusp. */
static bool retraces_arc(const Judging *judging, double tolerance)
{
    for (size_t i = 0; judging->shape->curved && i < judging->count; i++) {
        const Piece *piece = curve_retraced_arc(&judging->rings[i].curve, tolerance);
        if (!piece)
            continue;
        Flaw flaw = {.kind = FLAW_DOUBLES_BACK, .spot = piece->path.points[0], .ring = i};
        locate(judging, note_flaw(judging, &flaw), i, flaw.spot);
        return true;
    }
    return false;
}

/* GML 3.2, 10.5.12.5 and 10.5.12.6; GML 3.3, 7.4. */
static bool has_its_shape(const Judging *judging)
{
    Scope *scope = judging->scope;
    Shape *shape = judging->shape;
    GeometryKind kind = node_kind(shape->node);
    bool rectangle = kind == KIND_RECTANGLE || kind == KIND_SIMPLE_RECTANGLE;
    if (!rectangle && kind != KIND_TRIANGLE)
        return true;
    RuleId rule = kind == KIND_SIMPLE_RECTANGLE ? RULE_CE_RECTANGLE_SHAPE : RULE_PATCH_SHAPE;
    const char *name = rectangle ? "rectangle" : "triangle";
    Path ring = judging->paths[0];
    Corner corner = {0, 90};
    Defect *defect = NULL;
    const FaceRing *exterior = &judging->rings[0];
    size_t written = exterior->curve.pieces[0].path.count, wanted = 4U + rectangle;
    if (node_kind(exterior->node) == KIND_RING)
        defect = shape_defect(scope, shape, rule, shape->node,
                              "the exterior of a %s must be a LinearRing, not %s", name,
                              exterior->node->class->written);
    else if (written != wanted && rule == RULE_PATCH_SHAPE)
        defect = shape_defect(scope, shape, rule, shape->node,
                              "the ring of the %s has %zu positions; it takes exactly %zu", name,
                              written, wanted);
    else if (ring.count != wanted)
        defect = shape_defect(scope, shape, rule, shape->node,
                              "the %s has %zu distinct corner%s, not %zu", name, ring.count - 1,
                              plural_s(ring.count - 1), wanted - 1);
    else if (rectangle)
        corner = rectangle_worst_corner(shape->space.frame.crs, ring.points);
    if (fabs(corner.degrees - 90) > RIGHT_ANGLE_SLACK)
        defect = shape_defect(scope, shape, rule, shape->node,
                              "the rectangle's corner at %s has %s degrees, not 90 (the limit is "
                              "%s degree off)",
                              point_text(&shape->space, ring.points[corner.index]).text,
                              number_rounded(corner.degrees, 4).text,
                              number_text(RIGHT_ANGLE_SLACK).text);
    if (defect)
        locate(judging, defect, 0, ring.points[corner.index]);
    return !defect;
}

/* `whole` says that they are all the rings of a face, and not one by itself. */
static void judge(Scope *scope, Shape *shape, const FaceRing *rings, size_t count, bool whole)
{
    if (shape->space.dimension < 2) {
        shape_unchecked(scope, shape, rings[0].node,
                        "the positions have one ordinate, so the ring's shape is not checked");
        return;
    }
    Path *paths = arena_take(scope_arena(scope), count * sizeof *paths);
    Judging judging = {scope, shape, rings, count, paths};
    double tolerance = scope_options(scope)->tolerance;
    Stroking stroking = {.tolerance = fmax(tolerance, 1e-6), .most_chords = FEW_CHORDS};
    FaceVerdict verdict = verdict_with(&judging, &stroking);
    if (verdict.flaw_count > 0 && stroking.deviation > stroking.tolerance / 4) {
        stroking = (Stroking){.tolerance = stroking.tolerance, .most_chords = MANY_CHORDS};
        verdict = verdict_with(&judging, &stroking);
    }
    if ((whole && !has_its_shape(&judging)) || retraces_arc(&judging, tolerance))
        return;
    for (const Flaw *flaw = verdict.flaws; verdict.flaw_count-- > 0; flaw++)
        locate(&judging, note_flaw(&judging, flaw), flaw->ring, flaw->spot);
    if (shape->status == READ_BROKEN && scope_is_pending(scope))
        shape->status = READ_PENDING;
    if (!whole || shape->status != READ_FINE)
        return;
    check_orientation(&judging, verdict.turns);
    shape->rings = paths;
    shape->count = count;
    for (size_t i = 0; i < count; i++)
        shape->weight += (double)paths[i].count;
}

/* False, with a note in `face`, if the pieces of a sound ring cannot be drawn. */
static bool open_ring(Scope *scope, Shape *face, const Shape *ring, FaceRing *opened)
{
    opened->node = ring->node;
    if (!shape_pieces(scope, ring, &opened->curve)) {
        shape_unchecked(scope, face, ring->node,
                        "the ring's links lead to the same curves too often to follow, so its "
                        "shape is not checked");
        return false;
    }
    for (size_t i = 0; i < opened->curve.piece_count; i++) {
        const Piece *piece = &opened->curve.pieces[i];
        if (piece->kind != PIECE_OPAQUE)
            continue;
        shape_unchecked(scope, face, ring->node,
                        "only the ends of %s are evaluated, so whether this ring crosses itself "
                        "or another is not checked",
                        piece->node->class->written);
        return false;
    }
    return true;
}

static bool read_ring(Evaluation *evaluation, Shape *shape, const Node *property, FaceRing *opened)
{
    Scope *scope = evaluation->scope;
    const Node *value;
    shape->status = read_worst(shape->status, read_value(scope, property, &value));
    if (!value || (!kind_is_ring(node_kind(value)) && (property->flags & NODE_HOLDS_INVALID)))
        return false;
    if (!kind_is_ring(node_kind(value))) {
        shape_unchecked(scope, shape, value, "%s is not known as a ring, so it is not checked",
                        value->class->written);
        return false;
    }
    const Shape *ring = shape_evaluate(evaluation, value);
    shape->status = read_worst(shape->status, ring->status);
    if (ring->height >= shape->height)
        shape->height = ring->height + 1;
    if (ring->status != READ_FINE || !open_ring(scope, shape, ring, opened))
        return false;
    if (!space_merge(&shape->space, &ring->space))
        shape_unchecked(scope, shape, value,
                        "this ring is in another CRS than those before it, so how the rings lie "
                        "to each other is not checked");
    return true;
}

void evaluate_polygon(Evaluation *evaluation, Shape *shape)
{
    Scope *scope = evaluation->scope;
    size_t most = 0, count = 0, holes = 0, exteriors = 0;
    FOR_EACH_CHILD(child, shape->node)
        most++;
    FaceRing *rings = arena_take(scope_scratch(scope), most * sizeof *rings);
    FOR_EACH_CHILD(child, shape->node) {
        if (node_kind(child) != KIND_EXTERIOR && node_kind(child) != KIND_INTERIOR)
            continue;
        exteriors += node_kind(child) == KIND_EXTERIOR;
        rings[count].number = node_kind(child) == KIND_EXTERIOR ? 0 : ++holes;
        count += read_ring(evaluation, shape, child, &rings[count]);
    }
    if (shape->status == READ_PENDING || evaluation->too_deep)
        return;
    if (shape->status == READ_FINE && exteriors == 1 && count > 0 && rings[0].number == 0) {
        judge(scope, shape, rings, count, true);
        return;
    }
    if (shape->status == READ_FINE)
        shape_unchecked(scope, shape, shape->node,
                        "%s does not start with one exterior ring, so it is not checked as an area",
                        shape->node->class->written);
    bool warped = false;
    for (size_t i = 0; i < count && !warped; i++) {
        shape->space = rings[i].curve.space;
        judge(scope, shape, &rings[i], 1, false);
        warped = shape->defects && shape->last_defect->rule == RULE_POLYGON_NOT_PLANAR;
    }
}

const Shape *shape_of_lone_ring(Scope *scope, const Node *node)
{
    const Shape *ring = shape_of(scope, node);
    Shape *face = arena_new(scope_scratch(scope), Shape, 1);
    *face = (Shape){.node = node, .status = ring->status, .space = ring->space};
    FaceRing opened = {0};
    if (ring->status == READ_FINE && open_ring(scope, face, ring, &opened))
        judge(scope, face, &opened, 1, false);
    return face;
}

void shape_judge_path(Scope *scope, Shape *shape, Path ring)
{
    Piece piece = {.kind = PIECE_LINE, .path = ring, .node = shape->node};
    judge(scope, shape, &(FaceRing){shape->node, {&piece, 1, shape->space}, 0}, 1, true);
}

const Shape *shape_of_plain_face(Scope *scope, const Node *node, const Space *space, Path ring)
{
    Shape *shape = arena_take(scope_scratch(scope), sizeof *shape);
    *shape = (Shape){.node = node, .space = *space};
    shape_judge_path(scope, shape, ring);
    return shape;
}
