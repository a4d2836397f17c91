#include "rules/geometry_report.h"

#include "geom/crs/local_axes.h"
#include "geom/plane.h"
#include "rules/once.h"

enum {
    MOST_LINES = 16,
    MOST_POINTS = 256, /* that are spread over all lines */
    NEAR_POINTS = 6    /* kept on both sides of each pass by the spot */
};

/* Turns positions into a sketch's coordinates, which are metres from the spot. */
typedef struct Easel {
    LocalAxes axes;
    Point right, up;
} Easel;

static size_t stride_of(Path line, size_t line_count)
{
    return 1 + line.count * line_count / MOST_POINTS;
}

/* The plane of the lines, if it is upright enough to look wrong from above. */
static void turn_to_face(Easel *easel, const Path *lines, size_t line_count)
{
    Point points[MOST_POINTS + 1];
    size_t count = 0;
    for (size_t i = 0; i < lines->count; i += stride_of(*lines, line_count))
        points[count++] = local_point(&easel->axes, lines->points[i]);
    points[count] = points[0];
    Point normal = plane_fit(&(Path){points, count + 1}, 1, (Point){1, 1, 1}, 0.01).normal;
    if (count < 3 || !(fabs(normal.z) < 0.5))
        return;
    plane_axes(normal, &easel->right, &easel->up);
    if (easel->up.z < 0)
        easel->up = point_scale(easel->up, -1);
}

static Easel easel_for(const Space *space, Point spot, const Path *lines, size_t line_count)
{
    const Crs *crs = space->frame.crs;
    Easel easel = {local_axes_at(crs, spot), {1, 0, 0}, {0, 1, 0}};
    if (crs && crs->facts.north_first) {
        easel.right = (Point){0, 1, 0};
        easel.up = (Point){1, 0, 0};
    }
    if (space->dimension > 2 && lines->count > 0)
        turn_to_face(&easel, lines, line_count);
    return easel;
}

/* The two sides, apart from each other, that come nearest to the spot: a crossing has two. */
static void find_passes(Path line, Point spot, size_t passes[2])
{
    for (int pass = 0; pass < 2; pass++) {
        double least = INFINITY;
        for (size_t i = 1; i < line.count; i++) {
            if (pass == 1 && i + NEAR_POINTS >= passes[0] && i <= passes[0] + NEAR_POINTS)
                continue;
            double distance = side_distance(line.points[i - 1], line.points[i], spot);
            if (distance < least) {
                least = distance;
                passes[pass] = i;
            }
        }
    }
}

static void draw_line(Sketch *sketch, const Easel *easel, Path line, size_t stride)
{
    size_t passes[2] = {0, 0};
    if (stride > 1)
        find_passes(line, easel->axes.origin, passes);
    for (size_t i = 0; i < line.count; i++) {
        bool near = (i + NEAR_POINTS >= passes[0] && i < passes[0] + NEAR_POINTS) ||
                    (i + NEAR_POINTS >= passes[1] && i < passes[1] + NEAR_POINTS);
        if (!near && i % stride != 0 && i + 1 != line.count)
            continue;
        Point point = local_point(&easel->axes, line.points[i]);
        vec_push(&sketch->xy, point_dot(point, easel->right));
        vec_push(&sketch->xy, point_dot(point, easel->up));
    }
    vec_push(&sketch->line_ends, sketch->xy.count / 2);
}

void finding_locate(Finding *finding, const Space *space, Point spot, const Path *lines,
                    size_t line_count)
{
    finding_set_position(finding, &space->frame, (double[]){spot.x, spot.y, spot.z},
                         space->dimension);
    if (line_count == 0)
        return;
    line_count = line_count < MOST_LINES ? line_count : MOST_LINES;
    Easel easel = easel_for(space, spot, lines, line_count);
    sketch_free(finding->sketch);
    finding->sketch = xcalloc(1, sizeof *finding->sketch);
    for (size_t i = 0; i < line_count; i++)
        draw_line(finding->sketch, &easel, lines[i], stride_of(lines[i], line_count));
}

void report_defects(Scope *scope, const Shape *shape)
{
    for (const Defect *defect = shape->defects; defect; defect = defect->next) {
        Finding *finding = scope_report(scope, defect->rule, defect->node, "%s", defect->message);
        if (defect->hint)
            finding_set_hint(finding, "%s", defect->hint);
        once_for(finding, defect->once);
        finding->is_past_limit = defect->is_past_limit;
        if (defect->located)
            finding_locate(finding, &defect->space, defect->spot, defect->lines,
                           defect->line_count);
    }
}
