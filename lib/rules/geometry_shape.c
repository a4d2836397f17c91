/* Reports the defects that gml/shape.h finds in curves, segments, rings, surfaces and patches. */
#include "rules/check.h"

#include "gml/shape.h"
#include "rules/geometry_report.h"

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

const Check shape_check = {.selects = has_shape, .run = check_shape, .needs_descendants = true};
