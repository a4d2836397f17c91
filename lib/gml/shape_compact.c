/* Faces in the compact encodings of GML 3.3, which close by themselves (7.3 to 7.5, and 8.4). */
#include "gml/shape.h"

#include "geom/orient.h"

static size_t distinct_up_to_three(Path path)
{
    const Point *second = NULL;
    for (size_t i = 1; i < path.count; i++) {
        if (point_equal(path.points[i], path.points[0]))
            continue;
        if (second && !point_equal(path.points[i], *second))
            return 3;
        second = &path.points[i];
    }
    return second ? 2 : path.count > 0;
}

static bool has_its_count(Scope *scope, Shape *shape, Path points)
{
    const Node *node = shape->node;
    size_t wanted = node_kind(node) == KIND_SIMPLE_RECTANGLE ? 4 : 3;
    bool any = node_kind(node) == KIND_SIMPLE_POLYGON;
    size_t found = any ? distinct_up_to_three(points) : points.count;
    if (found == wanted)
        return true;
    if (shape->space.guessed) {
        shape_unchecked(scope, shape, node,
                        "the positions of %s cannot be counted without their dimension, so it is "
                        "not checked",
                        node->class->written);
        return false;
    }
    Defect *defect =
        shape_defect(scope, shape, RULE_CE_POSITION_COUNT, node,
                     "%s has %zu %sposition%s; it takes %s %zu", node->class->written, found,
                     any ? "distinct " : "", plural(found), any ? "at least" : "exactly", wanted);
    if (found == wanted + 1 && point_equal(points.points[0], points.points[wanted]))
        defect->hint = "leave out the last position: the shape closes by itself";
    if (points.count > 0)
        defect_locate(scope, defect, &shape->space, points.points[0], &points, 1);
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
    Arena *arena = scope_arena(scope);
    Path points;
    if (!shape_read_points(scope, shape, &points))
        return;
    if (node_kind(shape->node) != KIND_SIMPLE_TRIANGLE_PATCH) {
        if (!has_its_count(scope, shape, points))
            return;
        shape_judge_path(scope, shape, closed(arena, points));
        if (shape->status == READ_FINE)
            shape_note_repeats(scope, shape, points);
    } else if (points.count != 3 ||
               points_collinear(points.points[0], points.points[1], points.points[2])) {
        shape->status = READ_BROKEN; /* tin-patch-positions reports it */
    } else {
        Path ring = closed(arena, points);
        shape->rings = arena_copy(arena, &ring, sizeof ring);
        shape->count = 1;
        shape->weight = 4;
    }
}
