/* Reports the defects that gml/shape.h finds in curves, segments, rings, surfaces and patches. */
#include "rules/check.h"

#include "gml/shape.h"
#include "rules/geometry_report.h"
#include "rules/once.h"

/* Its shape is judged with the polygon, or with the larger ring, that holds it. */
static bool is_held_ring(const Node *ring)
{
    const Node *holder = ring->parent ? ring->parent->parent : NULL;
    return holder && (kind_is_face(node_kind(holder)) || node_kind(holder) == KIND_RING);
}

static void check_shape(Scope *scope, const Node *node)
{
    GeometryKind kind = node_kind(node);
    bool is_curve = kind_is_curve(kind) || kind_is_segment(kind);
    scope_exercise(scope, is_curve ? RULE_CURVE_TOO_FEW_POSITIONS : RULE_RING_SELF_INTERSECTION);
    const Shape *shape = shape_of(scope, node);
    if (shape->status == READ_PENDING)
        return;
    report_defects(scope, shape);
    if (kind_is_ring(kind) && !is_held_ring(node))
        report_defects(scope, shape_of_lone_ring(scope, node));
}

static bool has_shape(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    int kind = class->kind;
    /* The rules of TINs and meshes look at their faces. */
    if (kind == KIND_SIMPLE_TRIANGLE_PATCH || kind == KIND_INDEXED_POLYGON || kind == KIND_TIN ||
        kind == KIND_SIMPLE_TRIANGULATED_SURFACE)
        return false;
    return kind_is_curve(kind) || kind_is_segment(kind) || kind_is_surface(kind) ||
           kind_is_patch(kind);
}

const Check shape_check = {has_shape, check_shape, true};

static bool is_unevaluated(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return class->kind == KIND_OTHER_SOLID || class->kind == KIND_OTHER_GEOMETRY;
}

static void note_unevaluated(Scope *scope, const Node *node)
{
    if (!(node->flags & (NODE_INVALID | NODE_NIL)))
        once_for(scope_report(
                     scope, RULE_GEOMETRY_UNCHECKED, node,
                     "%s is of a kind that is not evaluated, so only the geometries and positions "
                     "in it are checked",
                     node->class->written),
                 node->class->written);
}

const Check unevaluated_check = {is_unevaluated, note_unevaluated, false};

static bool names_a_part(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return class->kind == KIND_MEMBER || class->kind == KIND_BASE ||
           name_is(&class->name, VOC_GML, "pointProperty") ||
           name_is(&class->name, VOC_GML, "pointRep") ||
           /* Only GML 3.1.1 lets the boundary of a solid be a link. */
           (text_equal(class->name.uri, NS_GML31) &&
            (class->kind == KIND_EXTERIOR || class->kind == KIND_INTERIOR));
}

static void note_missing_part(Scope *scope, const Node *property)
{
    const Node *whole = property->parent, *value;
    if (property->attribute_count == 0 || property->first_child || !whole || !whole->class->kind ||
        (property->flags & NODE_INVALID))
        return;
    Span link = text_trim(node_attribute(property, VOC_XLINK, "href"));
    if (link.length == 0 && node_attribute(property, VOC_NONE, "nilReason"))
        scope_report(scope, RULE_GEOMETRY_UNCHECKED, property,
                     "this part of %s has no value, so neither it nor the whole is checked",
                     whole->class->written);
    /* A plain link by id is never outside, and to follow it might take another pass. */
    bool by_id =
        link.length == 0 || (link.start[0] == '#' && !memchr(link.start, '(', link.length));
    if (!by_id && scope_value(scope, property, &value) == LINK_OUTSIDE)
        scope_report(scope, RULE_GEOMETRY_UNCHECKED, property,
                     "the link \"%.*s\" is not followed, so neither this part of %s nor the whole "
                     "is checked",
                     SPAN_ARGS(span_head(link, 200)), whole->class->written);
}

const Check missing_part_check = {names_a_part, note_missing_part, true};

/* The aggregationType that an element prescribes, or NULL. */
static const char *prescribed_aggregation(const ElementClass *class)
{
    static const char *const topological[] = {"Node", "Edge", "Face", "TopoCurve"};
    if (class->kind == KIND_RING || class->kind == KIND_COMPOSITE_CURVE)
        return "sequence";
    if (class->kind == KIND_SHELL || class->kind == KIND_GRIDDED_PATCH ||
        class_is_a(class, VOC_GML, "AbstractParametricCurveSurface"))
        return "set";
    for (size_t i = 0; i < COUNT_OF(topological); i++)
        if (class_is_a(class, VOC_GML, topological[i]))
            return "sequence";
    return NULL;
}

static bool prescribes_aggregation(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return prescribed_aggregation(class) != NULL;
}

static void check_aggregation(Scope *scope, const Node *node)
{
    const char *stated = node_attribute(node, VOC_NONE, "aggregationType");
    if (!stated || (node->flags & NODE_INVALID))
        return;
    const char *wanted = prescribed_aggregation(node->class);
    if (!span_is(text_trim(stated), wanted))
        finding_set_hint(scope_report(scope, RULE_AGGREGATION_TYPE, node,
                                      "the aggregationType of %s is \"%.*s\"; it must be \"%s\"",
                                      node->class->written,
                                      SPAN_ARGS(span_head(text_trim(stated), 40)), wanted),
                         "write aggregationType=\"%s\", or leave it out", wanted);
}

const Check aggregation_check = {prescribes_aggregation, check_aggregation, false};
