#include "geom/crs/local_axes.h"

LocalAxes local_axes_at(const Crs *crs, Point origin)
{
    LocalAxes axes = {origin, crs_scale_at(crs, origin), {0, 0, 0}};
    if (crs_is_geographic(crs))
        axes.turn = crs_position(crs, 0, crs_full_turn(crs), 0);
    return axes;
}

static double short_way_round(double angle, double turn)
{
    return turn > 0 && fabs(angle) > turn / 2 ? remainder(angle, turn) : angle;
}

Point local_point(const LocalAxes *axes, Point position)
{
    Point offset = point_sub(position, axes->origin);
    offset.x = short_way_round(offset.x, axes->turn.x);
    offset.y = short_way_round(offset.y, axes->turn.y);
    return point_times(offset, axes->scale);
}

Point local_position(const LocalAxes *axes, Point point)
{
    return point_add(axes->origin, point_over(point, axes->scale));
}

double local_span(const LocalAxes *axes, const Point *points, size_t count)
{
    Point low = points[0], high = low;
    for (const Point *p = points; p < points + count; p++) {
        low = point_min(*p, low);
        high = point_max(*p, high);
    }
    Point size = point_sub(high, low), turn = point_times(axes->turn, axes->scale);
    bool wraps = (turn.x > 0 && size.x >= turn.x / 2) || (turn.y > 0 && size.y >= turn.y / 2);
    double span = point_length(size);
    return span < LONGEST_REACH && !wraps ? span : INFINITY;
}
