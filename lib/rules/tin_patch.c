#include "rules/tin_patch.h"

#include "geom/orient.h"
#include "rules/check.h"
#include "rules/geometry_report.h"

static void check_patch_types(Scope *scope, const Node *surface)
{
    FOR_EACH_CHILD(patches, surface) {
        if (node_kind(patches) != KIND_PATCHES)
            continue;
        FOR_EACH_CHILD(patch, patches) {
            if (kind_is_patch(node_kind(patch)) && node_kind(patch) != KIND_SIMPLE_TRIANGLE_PATCH)
                scope_report(scope, RULE_TIN_PATCH_TYPE, patch,
                             "%s may hold only SimpleTrianglePatch, not %s",
                             surface->class->written, patch->class->written);
        }
    }
}

/* Points that are on one line as decimals are seldom exactly so as doubles. */
static bool on_one_line(const Point *corners)
{
    Point u = point_sub(corners[1], corners[0]), v = point_sub(corners[2], corners[0]);
    Point area = point_cross(u, v);
    double rounding[3], reach[3];
    for (int axis = 0; axis < 3; axis++) {
        reach[axis] = fabs(point_ordinate(u, axis)) + fabs(point_ordinate(v, axis));
        rounding[axis] = 2 * DBL_EPSILON * (fabs(point_ordinate(corners[0], axis)) + reach[axis]);
    }
    for (int axis = 0; axis < 3; axis++) {
        int first = (axis + 1) % 3, second = (axis + 2) % 3;
        if (fabs(point_ordinate(area, axis)) >
            rounding[first] * reach[second] + rounding[second] * reach[first])
            return false;
    }
    return true;
}

bool tin_patch_read(Scope *scope, const Node *patch, Path *corners, Space *space)
{
    if (read_control_points(scope, patch, corners, space) != READ_FINE)
        return false;
    Finding *finding;
    if (corners->count != 3) {
        finding = scope_report(scope, RULE_TIN_PATCH_POSITIONS, patch,
                               "the triangle has %zu position%s, and needs exactly 3",
                               corners->count, corners->count == 1 ? "" : "s");
        if (corners->count == 4 && point_equal(corners->points[0], corners->points[3]))
            finding_set_hint(finding, "leave out the last position: the patch closes by itself");
    } else if (on_one_line(corners->points)) {
        finding = scope_report(scope, RULE_TIN_PATCH_POSITIONS, patch,
                               "the triangle has no area: %s, %s and %s lie on one line",
                               point_text(space, corners->points[0]).text,
                               point_text(space, corners->points[1]).text,
                               point_text(space, corners->points[2]).text);
    } else {
        return true;
    }
    if (corners->count > 0)
        finding_locate(finding, space, corners->points[0], corners, 1);
    return false;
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

const Check tin_patch_check = {selects, run, true};
