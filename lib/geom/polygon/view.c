#include "geom/polygon/view.h"

#include "geom/plane.h"

bool rings_jump(const Crs *crs, const Outline *rings, size_t ring_count)
{
    double half = crs_full_turn(crs) / 2;
    for (size_t ring = 0; ring < ring_count; ring++) {
        const Point *points = rings[ring].path.points;
        for (size_t i = 1; i < rings[ring].path.count; i++)
            if (fabs(crs_longitude(crs, points[i]) - crs_longitude(crs, points[i - 1])) > half)
                return true;
    }
    return false;
}

/* Adds whole turns to longitudes so that no side jumps. False if the ring then does not close. */
static bool read_short_way(View *view, Path ring, bool exterior, Point *points)
{
    const Crs *crs = view->crs;
    double turn = crs_full_turn(crs), least = INFINITY, most = -INFINITY;
    double previous = exterior ? crs_longitude(crs, ring.points[0]) : view->meridian;
    for (size_t i = 0; i < ring.count; i++) {
        double longitude = crs_longitude(crs, ring.points[i]);
        previous = longitude + turn * nearbyint((previous - longitude) / turn);
        points[i] =
            crs_position(crs, crs_latitude(crs, ring.points[i]), previous, ring.points[i].z);
        least = fmin(least, previous);
        most = fmax(most, previous);
    }
    if (exterior)
        view->meridian = (least + most) / 2;
    return point_equal(points[0], points[ring.count - 1]);
}

/* The azimuthal equidistant projection, in metres. */
static Point seen_from_pole(const View *view, Point point)
{
    const Crs *crs = view->crs;
    double turn = crs_full_turn(crs), radians = crs_radians_per_unit(crs);
    double longitude = remainder(crs_longitude(crs, point), turn);
    double angle = (longitude == -turn / 2 ? -longitude : longitude) * radians;
    double reach =
        (turn / 4 - view->pole * crs_latitude(crs, point)) * radians * crs->facts.semi_major;
    return (Point){reach * cos(angle), reach * sin(angle), point.z};
}

static void read_polar(View *view, const Outline *rings, Path *paths, size_t ring_count,
                       Arena *scratch)
{
    double sum = 0;
    for (size_t i = 0; i < rings[0].path.count; i++)
        sum += crs_latitude(view->crs, rings[0].path.points[i]);
    view->reading = LONGITUDES_POLAR;
    view->pole = sum < 0 ? -1 : 1;
    view->scale.x = view->scale.y = 1;
    for (size_t ring = 0; ring < ring_count; ring++) {
        Point *points = arena_take(scratch, rings[ring].path.count * sizeof *points);
        for (size_t i = 0; i < rings[ring].path.count; i++)
            points[i] = seen_from_pole(view, rings[ring].path.points[i]);
        paths[ring] = (Path){points, rings[ring].path.count};
    }
}

Path *view_read(View *view, const Crs *crs, Longitudes reading, const Outline *rings,
                size_t ring_count, Arena *scratch)
{
    Point scale = crs_scale_at(crs, rings[0].path.points[0]);
    *view = (View){.crs = crs, .reading = reading, .scale = scale};
    if (crs_is_geographic(crs)) {
        /* At a pole, a degree of longitude spans nothing. */
        view->scale.x = fmax(scale.x, scale.y / 1000);
        view->scale.y = fmax(scale.y, scale.x / 1000);
    }
    Path *paths = arena_take(scratch, ring_count * sizeof *paths);
    for (size_t ring = 0; ring < ring_count; ring++) {
        paths[ring] = rings[ring].path;
        if (reading == LONGITUDES_AS_WRITTEN)
            continue;
        Point *points = arena_take(scratch, paths[ring].count * sizeof *points);
        if (!read_short_way(view, paths[ring], ring == 0, points)) {
            read_polar(view, rings, paths, ring_count, scratch);
            break;
        }
        paths[ring].points = points;
    }
    return paths;
}

static double power_of_two_near(double value)
{
    return value == 1 || !(value > 0) ? 1 : exp2(round(log2(value)));
}

void view_look_along(View *view, int axis)
{
    static const Point units[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int row = 0; row < 3; row++)
        view->axes[row] = units[(axis + 1 + row) % 3];
    view->origin = (Point){0, 0, 0};
    view->stretch = (Point){power_of_two_near(view->scale.x), power_of_two_near(view->scale.y),
                            power_of_two_near(view->scale.z)};
}

void view_look_at(View *view, Point origin, Point normal)
{
    plane_axes(normal, &view->axes[0], &view->axes[1]);
    view->axes[2] = normal;
    view->origin = origin;
    view->stretch = view->scale;
}

Outline view_draw(const View *view, Path ring, const bool *chords, Arena *scratch)
{
    Point *points = arena_take(scratch, ring.count * sizeof *points);
    bool *kept_chords = chords ? arena_take(scratch, ring.count) : NULL;
    size_t count = 0;
    for (size_t i = 0; i < ring.count; i++) {
        Point offset = point_times(point_sub(ring.points[i], view->origin), view->stretch);
        Point point = {point_dot(offset, view->axes[0]), point_dot(offset, view->axes[1]),
                       point_dot(offset, view->axes[2])};
        if (count > 0 && point_equal_in_plan(point, points[count - 1]))
            continue;
        if (chords && count > 0)
            kept_chords[count - 1] = chords[i - 1];
        points[count++] = point;
    }
    return (Outline){{points, count}, kept_chords};
}

Point view_position(const View *view, Point spot)
{
    Point point = point_add(
        point_scale(view->axes[0], spot.x),
        point_add(point_scale(view->axes[1], spot.y), point_scale(view->axes[2], spot.z)));
    point = point_add(point_over(point, view->stretch), view->origin);
    if (view->reading == LONGITUDES_AS_WRITTEN)
        return point;
    const Crs *crs = view->crs;
    double turn = crs_full_turn(crs), radians = crs_radians_per_unit(crs);
    if (view->reading == LONGITUDES_SHORT_WAY)
        return crs_position(crs, crs_latitude(crs, point),
                            remainder(crs_longitude(crs, point), turn), point.z);
    double from_pole = hypot(point.x, point.y) / crs->facts.semi_major / radians;
    return crs_position(crs, view->pole * (turn / 4 - from_pole), atan2(point.y, point.x) / radians,
                        point.z);
}
