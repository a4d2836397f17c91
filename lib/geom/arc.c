#include "geom/arc.h"

#include "geom/orient.h"

bool circle_through(Point start, Point second, Point third, Arc *circle)
{
    if (points_collinear(start, second, third))
        return false;
    Point a = point_sub(second, start), b = point_sub(third, start), normal = point_cross(a, b);
    Point mixed = point_sub(point_scale(b, point_dot(a, a)), point_scale(a, point_dot(b, b)));
    Point to_centre = point_scale(point_cross(mixed, normal), 0.5 / point_dot(normal, normal));
    Point inward = point_unit(to_centre);
    *circle = (Arc){.start = start,
                    .end = start,
                    .tangent = point_cross(inward, point_unit(normal)),
                    .inward = inward,
                    .radius = point_length(to_centre),
                    .sweep = FULL_TURN};
    return isfinite(circle->radius) && circle->radius > 0;
}

bool arc_through(Point start, Point middle, Point end, Arc *arc)
{
    if (!circle_through(start, middle, end, arc))
        return false;
    /* The angle between tangent and chord is half the sweep. */
    Point chord = point_sub(end, start);
    double rise = point_dot(chord, chord) / (2 * arc->radius);
    arc->end = end;
    arc->sweep = 2 * atan2(rise, point_dot(chord, arc->tangent));
    return arc->sweep > 0;
}

Arc arc_reversed(const Arc *arc)
{
    double cosine = cos(arc->sweep), sine = sin(arc->sweep);
    Point back = point_add(point_scale(arc->tangent, -cosine), point_scale(arc->inward, -sine));
    Point inward = point_add(point_scale(arc->tangent, -sine), point_scale(arc->inward, cosine));
    return (Arc){arc->end, arc->start, back, inward, arc->radius, arc->sweep};
}

Point arc_centre(const Arc *arc)
{
    return point_add(arc->start, point_scale(arc->inward, arc->radius));
}

Point arc_point(const Arc *arc, double fraction)
{
    if (fraction == 0 || fraction == 1)
        return fraction == 0 ? arc->start : arc->end;
    double angle = fraction * arc->sweep, half_sine = sin(angle / 2);
    Point along = point_scale(arc->tangent, arc->radius * sin(angle));
    Point across = point_scale(arc->inward, 2 * arc->radius * half_sine * half_sine);
    return point_add(arc->start, point_add(along, across));
}

double arc_length(const Arc *arc)
{
    return arc->radius * arc->sweep;
}

size_t arc_chords(const Arc *arc, double deviation, size_t most)
{
    double step = fmin(sqrt(8 * deviation / arc->radius), FULL_TURN / 16);
    double chords = ceil(arc->sweep / step);
    return !(chords < (double)most) ? most : chords < 2 ? 2 : (size_t)chords;
}
