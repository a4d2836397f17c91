#include "gml/shape_evaluation.h"

#include "base/limits.h"
static Defect *add_defect(Scope *scope, Shape *shape, RuleId rule, const Node *node,
                          const char *pattern, va_list arguments) PRINTF_LIKE(5, 0);

static Defect *add_defect(Scope *scope, Shape *shape, RuleId rule, const Node *node,
                          const char *pattern, va_list arguments)
{
    Arena *arena = scope_arena(scope);
    Defect *defect = arena_take(arena, sizeof *defect);
    *defect =
        (Defect){.rule = rule, .node = node, .message = arena_vformat(arena, pattern, arguments)};
    *(shape->defects ? &shape->last_defect->next : &shape->defects) = defect;
    return shape->last_defect = defect;
}

Defect *shape_defect(Scope *scope, Shape *shape, RuleId rule, const Node *node, const char *pattern,
                     ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    Defect *defect = add_defect(scope, shape, rule, node, pattern, arguments);
    va_end(arguments);
    if (rules[rule].level == LEVEL_ERROR)
        shape->status = read_worst(shape->status, READ_BROKEN);
    return defect;
}

Defect *shape_unchecked(Scope *scope, Shape *shape, const Node *node, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    Defect *defect = add_defect(scope, shape, RULE_GEOMETRY_UNCHECKED, node, pattern, arguments);
    va_end(arguments);
    shape->status = read_worst(shape->status, READ_UNEVALUATED);
    return defect;
}

void defect_locate(Scope *scope, Defect *defect, const Space *space, Point spot, const Path *lines,
                   size_t line_count)
{
    defect->located = true;
    defect->space = *space;
    defect->spot = spot;
    defect->lines = arena_copy(scope_arena(scope), lines, line_count * sizeof *lines);
    defect->line_count = line_count;
}

void defect_locate_at_start(Scope *scope, Defect *defect, const Shape *shape, Path points)
{
    if (points.count > 0)
        defect_locate(scope, defect, &shape->space, points.points[0], &points, 1);
}

void shape_note_uncountable(Scope *scope, Shape *shape, Path points)
{
    Defect *defect = shape_unchecked(
        scope, shape, shape->node,
        "the positions of %s cannot be counted without their dimension, so it is not checked",
        shape->node->class->written);
    defect_locate_at_start(scope, defect, shape, points);
}

const Node *shape_property(const Node *from, const char *local)
{
    while (from && !node_is(from, VOC_GML, local) && !node_is(from, VOC_CE, local))
        from = from->next;
    return from;
}

static Part read_part(Evaluation *evaluation, Shape *shape, Member member, bool (*fits)(int kind))
{
    GeometryKind property = node_kind(member.property);
    Part part = {.member = property == KIND_MEMBER || property == KIND_BASE ? member.property
                                                                            : member.value};
    shape->status = read_worst(shape->status, member.status);
    if (!member.value)
        return part;
    if (!fits(member.value->class->kind)) {
        if (!(part.member->flags & NODE_HOLDS_INVALID))
            shape_unchecked(evaluation->scope, shape, part.member,
                            "%s is not known as a part of %s, so how the parts join is not checked",
                            member.value->class->written, shape->node->class->written);
        return part;
    }
    part.shape = shape_evaluate(evaluation, member.value);
    shape->status = read_worst(shape->status, part.shape->status);
    shape->weight += part.shape->weight + 1;
    if (part.shape->height >= shape->height)
        shape->height = part.shape->height + 1;
    if (part.shape->status == READ_FINE && !space_merge(&shape->space, &part.shape->space) &&
        shape->status == READ_FINE)
        shape_unchecked(evaluation->scope, shape, part.member,
                        "this part is in another CRS than those before it, so how the parts join "
                        "is not checked");
    return part;
}

void shape_read_parts(Evaluation *evaluation, Shape *shape, bool (*fits)(int kind))
{
    Scope *scope = evaluation->scope;
    const Node *node = shape->node;
    size_t most = 0;
    FOR_EACH_CHILD(property, node) {
        most++;
        FOR_EACH_CHILD(value, property)
            most += value != property->first_child;
    }
    Part *parts = arena_take(scope_arena(scope), most * sizeof *parts);
    bool orientable =
        node_kind(node) == KIND_ORIENTABLE_CURVE || node_kind(node) == KIND_ORIENTABLE_SURFACE;
    bool reversed =
        orientable && span_is(text_trim(node_attribute(node, VOC_NONE, "orientation")), "-");
    for (Member member = {0}; !evaluation->too_deep && member_next(scope, node, &member);) {
        parts[shape->count] = read_part(evaluation, shape, member, fits);
        parts[shape->count++].reversed = reversed;
    }
    shape->parts = parts;
}

static void evaluate_surface_parts(Evaluation *evaluation, Shape *shape)
{
    bool patches = kind_has_patches(node_kind(shape->node));
    shape_read_parts(evaluation, shape, patches ? kind_is_patch : kind_is_surface);
    if (shape->count == 0)
        shape->status = read_worst(shape->status, READ_UNEVALUATED);
}

static void evaluate_kind(Evaluation *evaluation, Shape *shape)
{
    Scope *scope = evaluation->scope;
    GeometryKind kind = node_kind(shape->node);
    switch (kind) {
    case KIND_LINE_STRING:
    case KIND_LINE_SEGMENT:
    case KIND_GEODESIC_STRING:
    case KIND_GEODESIC:
        evaluate_line(scope, shape);
        break;
    case KIND_LINEAR_RING:
        evaluate_linear_ring(scope, shape);
        break;
    case KIND_ARC_STRING:
    case KIND_ARC:
    case KIND_CIRCLE:
    case KIND_SIMPLE_ARC_STRING:
    case KIND_SIMPLE_ARC:
    case KIND_SIMPLE_CIRCLE:
        evaluate_arc_string(scope, shape);
        break;
    case KIND_ARC_STRING_BY_BULGE:
    case KIND_ARC_BY_BULGE:
    case KIND_SIMPLE_ARC_STRING_BY_BULGE:
    case KIND_SIMPLE_ARC_BY_BULGE:
        evaluate_bulges(scope, shape);
        break;
    case KIND_ARC_BY_CENTER:
    case KIND_CIRCLE_BY_CENTER:
    case KIND_SIMPLE_ARC_BY_CENTER:
    case KIND_SIMPLE_CIRCLE_BY_CENTER:
        evaluate_centred_arc(scope, shape);
        break;
    case KIND_CUBIC_SPLINE:
    case KIND_BSPLINE:
    case KIND_BEZIER:
        evaluate_spline(scope, shape);
        break;
    case KIND_CLOTHOID:
        evaluate_clothoid(scope, shape);
        break;
    case KIND_RING:
    case KIND_CURVE:
    case KIND_ORIENTABLE_CURVE:
    case KIND_COMPOSITE_CURVE:
        evaluate_curve_parts(evaluation, shape);
        break;
    case KIND_POLYGON:
    case KIND_POLYGON_PATCH:
    case KIND_TRIANGLE:
    case KIND_RECTANGLE:
        evaluate_polygon(evaluation, shape);
        break;
    case KIND_SIMPLE_POLYGON:
    case KIND_SIMPLE_RECTANGLE:
    case KIND_SIMPLE_TRIANGLE:
        evaluate_compact_face(scope, shape);
        break;
    case KIND_SIMPLE_TRIANGLE_PATCH:
        evaluate_triangle_patch(scope, shape);
        break;
    default:
        if (kind_has_patches(kind) || (kind >= KIND_ORIENTABLE_SURFACE && kind <= KIND_SHELL))
            evaluate_surface_parts(evaluation, shape);
        else
            shape_unchecked(scope, shape, shape->node,
                            "%s is of a kind that is not evaluated, so its shape and its joints "
                            "with other parts are not checked",
                            shape->node->class->written)
                ->once = shape->node->class->written;
    }
}

/* Work that is cut short is remembered too, or each link to a wide shape would repeat it. */
const Shape *shape_evaluate(Evaluation *evaluation, const Node *node)
{
    static const char key;
    /* xlink-cycle reports the one, and shape_of() notes the other. */
    static const Shape in_cycle = {.status = READ_BROKEN}, too_deep = {.status = READ_UNEVALUATED};
    Scope *scope = evaluation->scope;
    Shape *shape = node->memo ? scope_recall(node, &key) : NULL;
    if (shape && shape->busy)
        return &in_cycle;
    evaluation->too_deep |= evaluation->depth + (shape ? shape->height : 0) > LIMIT_LINK_DEPTH;
    if (evaluation->too_deep)
        return &too_deep;
    if (shape && !shape->cut_short) {
        if (shape->status == READ_PENDING)
            scope_defer(scope);
        return shape;
    }
    if (!shape) {
        shape = arena_take(scope_arena(scope), sizeof *shape);
        scope_remember(scope, node, &key, shape);
    }
    *shape = (Shape){.node = node, .busy = true};
    if (node->flags & NODE_HOLDS_INVALID)
        shape->status = READ_BROKEN;
    evaluation->depth++;
    /* The valid rings of an invalid polygon are still judged, each by itself. */
    if (!(node->flags & NODE_INVALID) || kind_is_face(node_kind(node)))
        evaluate_kind(evaluation, shape);
    evaluation->depth--;
    shape->busy = false;
    shape->cut_short = evaluation->too_deep;
    if (shape->cut_short)
        shape->height = LIMIT_LINK_DEPTH + 1 - evaluation->depth;
    return shape;
}

const Shape *shape_of(Scope *scope, const Node *node)
{
    Evaluation evaluation = {.scope = scope};
    const Shape *shape = shape_evaluate(&evaluation, node);
    if (!evaluation.too_deep || shape->status == READ_PENDING)
        return shape;
    Shape *refused = arena_new(scope_arena(scope), Shape, 1);
    refused->node = node;
    Defect *defect = shape_unchecked(
        scope, refused, node,
        "the parts of this geometry are nested or linked past the limit of %d levels",
        LIMIT_LINK_DEPTH);
    defect->once = "depth";
    defect->is_past_limit = true;
    return refused;
}
