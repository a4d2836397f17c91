#include "geom/local.h"

#define LONGEST_SPAN 1e12

LocalAxes local_axes_at(const Crs *crs, Point origin)
{
    double scale[3];
    crs_scales(crs, (double[]){origin.x, origin.y, origin.z}, scale);
    LocalAxes axes = {origin, {scale[0], scale[1], scale[2]}, {0, 0, 0}};
    if (crs_is_geographic(crs)) {
        double turn = 360 / crs->facts.degrees_per_unit;
        axes.turn = crs->facts.north_first ? (Point){0, turn, 0} : (Point){turn, 0, 0};
    }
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
    Point scale = axes->scale;
    return point_add(axes->origin,
                     (Point){point.x / scale.x, point.y / scale.y, point.z / scale.z});
}

double local_span(const LocalAxes *axes, const Point *points, size_t count)
{
    Point low = points[0], high = low;
    for (const Point *p = points; p < points + count; p++) {
        low = (Point){p->x < low.x ? p->x : low.x, p->y < low.y ? p->y : low.y,
                      p->z < low.z ? p->z : low.z};
        high = (Point){p->x > high.x ? p->x : high.x, p->y > high.y ? p->y : high.y,
                       p->z > high.z ? p->z : high.z};
    }
    Point size = point_sub(high, low), turn = point_times(axes->turn, axes->scale);
    bool wraps = (turn.x > 0 && size.x >= turn.x / 2) || (turn.y > 0 && size.y >= turn.y / 2);
    double span = point_length(size);
    return span < LONGEST_SPAN && !wraps ? span : INFINITY;
}

Margins margins_for(double tolerance, double span)
{
    double ends = fmin(tolerance, span / 20) + COINCIDENT;
    /* Rounding moves the vertex and the side, and may move them opposite ways. */
    return (Margins){ends, 2 * ends};
}
