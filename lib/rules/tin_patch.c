#include "rules/tin_patch.h"

#include "rules/check.h"
#include "rules/geometry_report.h"

static void check_patch_types(Scope *scope, const Node *surface)
{
    for (Member member = {0}; member_next(scope, surface, &member);) {
        const Node *patch = member.value;
        if (patch && kind_is_patch(node_kind(patch)) &&
            node_kind(patch) != KIND_SIMPLE_TRIANGLE_PATCH)
            scope_report(scope, RULE_TIN_PATCH_TYPE, patch,
                         "%s may hold only SimpleTrianglePatch, not %s", surface->class->written,
                         patch->class->written);
    }
}

bool tin_patch_read(Scope *scope, const Node *patch, Path *corners, Space *space)
{
    Shape shape = {.node = patch};
    bool sound = shape_read_triangle(scope, &shape, corners);
    report_defects(scope, &shape);
    *space = shape.space;
    return sound;
}

static bool is_in_tin(const Node *patch)
{
    const Node *patches = patch->parent;
    return patches && node_kind(patches) == KIND_PATCHES && patches->parent &&
           kind_is_tin(node_kind(patches->parent));
}

static void run(Scope *scope, const Node *node)
{
    Path corners;
    Space space;
    if (node_kind(node) != KIND_SIMPLE_TRIANGLE_PATCH)
        check_patch_types(scope, node);
    else if (!is_in_tin(node))
        tin_patch_read(scope, node, &corners, &space);
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return class->kind == KIND_SIMPLE_TRIANGLE_PATCH || class->kind == KIND_TIN ||
           class->kind == KIND_SIMPLE_TRIANGULATED_SURFACE;
}

const Check tin_patch_check = {.selects = selects, .run = run, .needs_descendants = true};
