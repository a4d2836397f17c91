/* The sweep decides rings that are apart or plainly cross. Where they touch, GEOS decides,
 * unless the polygon is large: see touch.h. */
#include "geom/polygon/holes.h"

#include "geom/orient.h"
#include "geom/plane.h"
#include "geom/polygon/geos_judge.h"
#include "geom/polygon/snap.h"
#include "geom/polygon/sweep.h"
#include "geom/polygon/touch.h"

/* Up to so many points, GEOS is quick on any shape. */
#define FEW_POINTS 2000

/* How far reading decimal digits can have moved a vertex off the side on which it was written. */
static double rounding_of(Path ring)
{
    double largest = 0;
    for (size_t i = 0; i < ring.count; i++)
        largest = fmax(largest, fmax(fabs(ring.points[i].x), fabs(ring.points[i].y)));
    return 2 * DBL_EPSILON * largest;
}

static bool ends_are_clear(const Point *one, const Point *other, double reach)
{
    return side_distance(point_in_plan(other[0]), point_in_plan(other[1]), point_in_plan(one[0])) >
               reach &&
           side_distance(point_in_plan(other[0]), point_in_plan(other[1]), point_in_plan(one[1])) >
               reach;
}

/* GEOS gives only x and y. The flaw goes to the last ring that passes there. */
static Flaw attributed(Flaw flaw, const Path *rings, size_t ring_count, double reach)
{
    Point spot = point_in_plan(flaw.spot);
    double least = INFINITY;
    for (size_t ring = 0; flaw.kind != FLAW_NONE && ring < ring_count; ring++) {
        const Point *points = rings[ring].points;
        for (size_t i = 1; i < rings[ring].count; i++) {
            Point from = point_in_plan(points[i - 1]), to = point_in_plan(points[i]);
            double distance = side_distance(from, to, spot);
            if (distance > least + reach)
                continue;
            least = fmin(least, distance);
            flaw.ring = ring;
            flaw.spot.z = point_between(points[i - 1], points[i], side_nearest(from, to, spot)).z;
        }
    }
    return flaw;
}

static Flaw judge_touching(const Path *rings, size_t ring_count, double reach, Arena *scratch)
{
    Flaw flaw = geos_polygon_flaw(rings, ring_count);
    if (flaw.kind != FLAW_RINGS_CROSS && flaw.kind != FLAW_INTERIOR_SPLIT)
        return attributed(flaw, rings, ring_count, reach);
    Path *snapped = arena_copy(scratch, rings, ring_count * sizeof *rings);
    if (snap_rings(snapped, ring_count, reach, scratch))
        flaw = geos_polygon_flaw(snapped, ring_count);
    /* GEOS may stop at the two ends of a shared side, and call that a split. */
    if (flaw.kind == FLAW_INTERIOR_SPLIT && rings_overlap(snapped, ring_count, reach, &flaw.spot))
        flaw.kind = FLAW_RINGS_CROSS;
    return attributed(flaw, rings, ring_count, reach);
}

/* FLAW_UNDECIDED if the first contact that it finds may be a mere touch. */
static Flaw judge_swept(const Path *rings, size_t ring_count, double reach, Arena *scratch)
{
    SweepResult result = sweep_rings(rings, ring_count, scratch);
    if (result.outcome == SWEEP_CLEAR)
        return (Flaw){.kind = FLAW_NONE};
    if (result.outcome != SWEEP_CONTACT)
        return (Flaw){.kind =
                          result.outcome == SWEEP_NESTED ? FLAW_HOLES_NESTED : FLAW_HOLE_OUTSIDE,
                      .spot = rings[result.ring[0]].points[0],
                      .ring = result.ring[0]};
    const Point *one = rings[result.ring[0]].points + result.side[0];
    const Point *other = rings[result.ring[1]].points + result.side[1];
    reach = fmax(reach, rounding_of(rings[0]));
    bool across = result.ring[0] != result.ring[1] && sides_cross(one, other) &&
                  ends_are_clear(one, other, reach) && ends_are_clear(other, one, reach);
    return (Flaw){.kind = across ? FLAW_RINGS_CROSS : FLAW_UNDECIDED,
                  .spot = sides_meet_at(one, other),
                  .ring = result.ring[1]};
}

static Flaw judge_opened(const Path *rings, const int *turns, size_t ring_count, double reach,
                         Arena *scratch)
{
    Path *opened = arena_copy(scratch, rings, ring_count * sizeof *rings);
    snap_rings(opened, ring_count, reach, scratch);
    Flaw flaw = planar_open_touches(opened, turns, ring_count, scratch);
    if (flaw.kind != FLAW_RINGS_CROSS) {
        Flaw rest = judge_swept(opened, ring_count, 0, scratch);
        flaw = rest.kind == FLAW_NONE ? flaw : rest;
    }
    return attributed(flaw, rings, ring_count, reach);
}

static Flaw judge_paths(const Path *rings, const int *turns, size_t ring_count, double reach,
                        Arena *scratch)
{
    Flaw flaw = judge_swept(rings, ring_count, reach, scratch);
    if (flaw.kind != FLAW_UNDECIDED)
        return flaw;
    size_t points = 0;
    for (size_t ring = 0; ring < ring_count; ring++)
        points += rings[ring].count;
    double rounding = rounding_of(rings[0]);
    if (points > FEW_POINTS) {
        /* The leeway may excuse a fault, but must not make one of rings that are merely near. */
        flaw = judge_opened(rings, turns, ring_count, rounding, scratch);
        if (flaw.kind != FLAW_NONE && reach > rounding)
            flaw = judge_opened(rings, turns, ring_count, reach, scratch);
    }
    reach = fmax(reach, rounding);
    return flaw.kind != FLAW_UNDECIDED ? flaw : judge_touching(rings, ring_count, reach, scratch);
}

/* Moves the points between two chords by `distance` to the left of the ring. */
static Outline shift_curves(Outline ring, double distance, Arena *scratch)
{
    size_t sides = ring.path.count - 1;
    const Point *old = ring.path.points;
    Point *points = arena_copy(scratch, old, ring.path.count * sizeof *points);
    for (size_t i = 0, before = sides - 1; i < sides; before = i++) {
        Point in = point_unit(point_in_plan(point_sub(old[i], old[before])));
        Point out = point_unit(point_in_plan(point_sub(old[i + 1], old[i])));
        if (ring.chords[before] && ring.chords[i] && point_dot(in, out) > 0.9)
            points[i] = point_add(old[i], point_scale((Point){-out.y, out.x, 0}, distance));
    }
    points[sides] = points[0];
    return (Outline){{points, ring.path.count}, ring.chords};
}

/* Do the holes leave no more of the exterior than a strip of this width along it? */
static bool is_filled_by_holes(const Outline *rings, size_t ring_count, double width)
{
    double twice_area = 0, perimeter = 0;
    for (size_t ring = 0; ring < ring_count; ring++) {
        double own = fabs(plane_doubled_area(rings[ring].path.points, rings[ring].path.count).z);
        twice_area += ring == 0 ? own : -own;
    }
    const Point *points = rings[0].path.points;
    for (size_t i = 1; i < rings[0].path.count; i++)
        perimeter += point_length(point_in_plan(point_sub(points[i], points[i - 1])));
    return twice_area <= 2 * width * perimeter;
}

/* A curve that is tangent to another ring crosses it by its chords. So the curves are moved away
 * from the polygon's interior by more than chords can be off, and the rings are judged again. */
static Flaw judge_eased(const Outline *rings, const int *turns, Path *paths, size_t ring_count,
                        Leeway leeway, Arena *scratch)
{
    for (size_t ring = 0; ring < ring_count; ring++) {
        if (!rings[ring].chords)
            continue;
        double away = (ring == 0 ? -2 : 2) * turns[ring] * leeway.chords;
        Outline eased = shift_curves(rings[ring], away, scratch);
        int turn;
        if (planar_ring_flaw(&eased, leeway, scratch, &turn).kind == FLAW_NONE)
            paths[ring] = eased.path;
    }
    return judge_paths(paths, turns, ring_count, leeway.vertices, scratch);
}

Flaw planar_polygon_flaw(const Outline *rings, const int *turns, size_t ring_count, Leeway leeway,
                         Arena *scratch)
{
    Path *paths = arena_take(scratch, ring_count * sizeof *paths);
    bool curved = false;
    for (size_t ring = 0; ring < ring_count; ring++) {
        paths[ring] = rings[ring].path;
        curved = curved || rings[ring].chords;
    }
    Flaw flaw = judge_paths(paths, turns, ring_count, leeway.vertices, scratch);
    if (!curved || flaw.kind == FLAW_NONE || is_filled_by_holes(rings, ring_count, leeway.chords))
        return flaw;
    Flaw eased = judge_eased(rings, turns, paths, ring_count, leeway, scratch);
    return eased.kind == flaw.kind ? flaw : eased;
}
