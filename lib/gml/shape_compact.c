/* Faces in the compact encodings of GML 3.3, which close by themselves (7.3 to 7.5, and 8.4). */
#include "geom/orient.h"
#include "gml/shape_evaluation.h"

static bool has_its_count(Scope *scope, Shape *shape, RuleId rule, Path points)
{
    const Node *node = shape->node;
    size_t wanted = node_kind(node) == KIND_SIMPLE_RECTANGLE ? 4 : 3;
    bool any = node_kind(node) == KIND_SIMPLE_POLYGON;
    size_t found = any ? path_distinct_up_to_three(points) : points.count;
    if (found == wanted)
        return true;
    if (shape->space.guessed) {
        shape_note_uncountable(scope, shape, points);
        return false;
    }
    Defect *defect = shape_defect(
        scope, shape, rule, node, "%s has %zu %sposition%s; it takes %s %zu", node->class->written,
        found, any ? "distinct " : "", plural_s(found), any ? "at least" : "exactly", wanted);
    if (found == wanted + 1 && point_equal(points.points[0], points.points[wanted]))
        defect->hint = "leave out the last position: the shape closes by itself";
    defect_locate_at_start(scope, defect, shape, points);
    return false;
}

static Path closed(Arena *arena, Path path)
{
    if (point_equal(path.points[0], path.points[path.count - 1]))
        return path;
    Point *points = arena_take(arena, (path.count + 1) * sizeof *points);
    memcpy(points, path.points, path.count * sizeof *points);
    points[path.count] = points[0];
    return (Path){points, path.count + 1};
}

void evaluate_compact_face(Scope *scope, Shape *shape)
{
    Path points;
    if (!shape_read_points(scope, shape, &points) ||
        !has_its_count(scope, shape, RULE_CE_POSITION_COUNT, points))
        return;
    shape_judge_path(scope, shape, closed(scope_arena(scope), points));
    if (shape->status == READ_FINE)
        shape_note_repeats(scope, shape, points);
}

bool shape_read_triangle(Scope *scope, Shape *shape, Path *corners)
{
    if (!shape_read_points(scope, shape, corners) ||
        !has_its_count(scope, shape, RULE_TIN_PATCH_POSITIONS, *corners))
        return false;
    const Point *at = corners->points;
    const Space *space = &shape->space;
    if (!points_collinear(at[0], at[1], at[2]))
        return true;
    Defect *defect = shape_defect(scope, shape, RULE_TIN_PATCH_POSITIONS, shape->node,
                                  "the triangle has no area: %s, %s and %s lie on one line",
                                  point_text(space, at[0]).text, point_text(space, at[1]).text,
                                  point_text(space, at[2]).text);
    defect_locate_at_start(scope, defect, shape, *corners);
    return false;
}

void evaluate_triangle_patch(Scope *scope, Shape *shape)
{
    Path corners;
    if (!shape_read_triangle(scope, shape, &corners))
        return;
    Path ring = closed(scope_arena(scope), corners);
    shape->rings = arena_copy(scope_arena(scope), &ring, sizeof ring);
    shape->count = 1;
    shape->weight = (double)ring.count;
}
