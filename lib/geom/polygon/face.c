#include "geom/polygon/face.h"

#include "geom/plane.h"
#include "geom/polygon/holes.h"
#include "geom/polygon/view.h"

/* In metres: a face that is this near to a plane looks the same along any axis that shows it. */
#define TRULY_PLANAR 1e-6

static bool is_sound(FaceVerdict verdict)
{
    return verdict.flaw_count == 0;
}

/* A second opinion counts only if it finds nothing. */
static FaceVerdict lenient(FaceVerdict first, FaceVerdict second)
{
    return is_sound(second) ? second : first;
}

static FaceVerdict verdict_of(Flaw flaw, Arena *scratch)
{
    return (FaceVerdict){arena_copy(scratch, &flaw, sizeof flaw), 1, NULL};
}

static FaceVerdict judge_flat(Outline *rings, size_t ring_count, Leeway leeway, Arena *scratch)
{
    Flaw *flaws = NULL;
    size_t flaw_count = 0;
    int *turns = arena_take(scratch, ring_count * sizeof *turns);
    for (size_t ring = 0; ring < ring_count; ring++) {
        Flaw flaw = planar_ring_flaw(&rings[ring], leeway, scratch, &turns[ring]);
        if (flaw.kind == FLAW_NONE)
            continue;
        flaws = flaws ? flaws : arena_new(scratch, Flaw, ring_count);
        flaw.ring = ring;
        flaws[flaw_count++] = flaw;
    }
    if (flaw_count == 0 && ring_count > 1) {
        Flaw flaw = planar_polygon_flaw(rings, turns, ring_count, leeway, scratch);
        if (flaw.kind != FLAW_NONE)
            return verdict_of(flaw, scratch);
    }
    return (FaceVerdict){flaws, flaw_count, turns};
}

/* The tolerance never merges the vertices of a small shape. */
static double tolerance_for(Path exterior, double tolerance)
{
    double reach = 0;
    for (size_t i = 1; i < exterior.count && reach < 100 * tolerance; i++)
        reach = fmax(reach, point_distance(exterior.points[0], exterior.points[i]));
    return fmin(tolerance, reach / 100);
}

static FaceVerdict judge_view(const FaceQuery *query, const View *view, const Path *paths,
                              bool sloping, Arena *scratch)
{
    Outline *rings = arena_take(scratch, query->ring_count * sizeof *rings);
    for (size_t ring = 0; ring < query->ring_count; ring++)
        rings[ring] = view_draw(view, paths[ring], query->rings[ring].chords, scratch);
    double tolerance = tolerance_for(rings[0].path, query->tolerance);
    bool inexact = sloping || query->deviation > 0;
    Leeway leeway = {tolerance + query->deviation, inexact ? tolerance : 0};
    FaceVerdict verdict = judge_flat(rings, query->ring_count, leeway, scratch);
    for (size_t i = 0; i < verdict.flaw_count; i++) {
        Flaw *flaw = &verdict.flaws[i];
        flaw->spot = view_position(view, flaw->spot);
        if (rings[flaw->ring].path.count != paths[flaw->ring].count)
            flaw->sides[0] = flaw->sides[1] = 0;
    }
    return verdict;
}

static FaceVerdict judge_along(const FaceQuery *query, View *view, const Path *paths, int axis,
                               bool sloping, Arena *scratch)
{
    view_look_along(view, axis);
    return judge_view(query, view, paths, sloping, scratch);
}

static bool is_level(const FaceQuery *query)
{
    double height = query->rings[0].path.points[0].z;
    for (size_t ring = 0; query->dimension > 2 && ring < query->ring_count; ring++)
        for (size_t i = 0; i < query->rings[ring].path.count; i++)
            if (query->rings[ring].path.points[i].z != height)
                return false;
    return true;
}

/* A large face may be planar in space although it is not in latitude, longitude and height. */
static PlaneFit fit_in_space(const FaceQuery *query, Arena *scratch)
{
    Path *paths = arena_take(scratch, query->ring_count * sizeof *paths);
    for (size_t ring = 0; ring < query->ring_count; ring++) {
        Path path = query->rings[ring].path;
        Point *points = arena_take(scratch, path.count * sizeof *points);
        for (size_t i = 0; i < path.count; i++)
            points[i] = crs_to_cartesian(query->crs, path.points[i]);
        paths[ring] = (Path){points, path.count};
    }
    return plane_fit(paths, query->ring_count, (Point){1, 1, 1}, query->planarity);
}

/* Without a CRS, degrees beside heights in metres make every face look upright. */
static bool may_be_degrees(const FaceQuery *query)
{
    Path ring = query->rings[0].path;
    for (size_t i = 0; i < ring.count; i++)
        if (fabs(ring.points[i].x - ring.points[0].x) > 0.1 ||
            fabs(ring.points[i].y - ring.points[0].y) > 0.1)
            return false;
    return !query->crs && fabs(ring.points[0].x) <= 360 && fabs(ring.points[0].y) <= 360;
}

static Flaw first_out_of_reach(const FaceQuery *query)
{
    for (size_t ring = 0; ring < query->ring_count; ring++) {
        Path path = query->rings[ring].path;
        for (size_t i = 0; i < path.count; i++)
            if (!point_is_in_reach(path.points[i]))
                return (Flaw){.kind = FLAW_TOO_FAR, .spot = path.points[i], .ring = ring};
    }
    return (Flaw){.kind = FLAW_NONE};
}

static FaceVerdict judge_sloping(const FaceQuery *query, View *view, const Path *paths,
                                 Arena *scratch)
{
    bool draped = isinf(query->planarity);
    Flaw too_far = first_out_of_reach(query);
    if (too_far.kind != FLAW_NONE) {
        /* A draped face that is sound in plan needs no heights, which may be no-data values. */
        FaceVerdict unjudged = verdict_of(too_far, scratch);
        return draped ? lenient(unjudged, judge_along(query, view, paths, 2, true, scratch))
                      : unjudged;
    }
    double enough = draped ? 10 * query->tolerance : query->planarity;
    PlaneFit fit = plane_fit(paths, query->ring_count, view->scale, enough);
    if (fit.distance > query->planarity) {
        PlaneFit best = crs_is_geographic(query->crs) ? fit_in_space(query, scratch) : fit;
        best = best.distance < fit.distance ? best : fit;
        Flaw flaw = {.kind = FLAW_NOT_PLANAR,
                     .spot = query->rings[best.ring].path.points[best.vertex],
                     .ring = best.ring,
                     .distance = best.distance};
        if (best.distance > query->planarity)
            return verdict_of(flaw, scratch);
    }
    int facing = plane_facing_axis(fit.normal);
    bool warped = draped && fit.distance > enough;
    FaceVerdict verdict = judge_along(query, view, paths, warped ? 2 : facing, true, scratch);
    if (is_sound(verdict) || (warped && facing == 2))
        return verdict;
    if (facing != 2 && (warped || may_be_degrees(query)))
        verdict =
            lenient(verdict, judge_along(query, view, paths, warped ? facing : 2, true, scratch));
    if (is_sound(verdict) || fit.distance <= TRULY_PLANAR)
        return verdict;
    view_look_at(view, paths[0].points[0], fit.normal);
    return lenient(verdict, judge_view(query, view, paths, true, scratch));
}

static FaceVerdict judge_reading(const FaceQuery *query, Longitudes reading, Arena *scratch)
{
    bool level = is_level(query);
    if (level && reading == LONGITUDES_AS_WRITTEN && query->deviation == 0) {
        Outline *rings = arena_copy(scratch, query->rings, query->ring_count * sizeof *rings);
        return judge_flat(rings, query->ring_count, (Leeway){0, 0}, scratch);
    }
    View view;
    Path *paths = view_read(&view, query->crs, reading, query->rings, query->ring_count, scratch);
    FaceVerdict verdict = level ? judge_along(query, &view, paths, 2, false, scratch)
                                : judge_sloping(query, &view, paths, scratch);
    /* A ring round a pole bounds either of two caps, so it has no wrong direction. */
    if (view.reading == LONGITUDES_POLAR)
        verdict.turns = arena_new(scratch, int, query->ring_count);
    return verdict;
}

FaceVerdict face_judge(const FaceQuery *query, Arena *scratch)
{
    FaceVerdict written = judge_reading(query, LONGITUDES_AS_WRITTEN, scratch);
    if (!crs_is_geographic(query->crs))
        return written;
    if (!rings_jump(query->crs, query->rings, query->ring_count)) {
        /* A hole may be written a whole turn away from its exterior. */
        bool outside = !is_sound(written) && written.flaws[0].kind == FLAW_HOLE_OUTSIDE;
        return outside ? lenient(written, judge_reading(query, LONGITUDES_SHORT_WAY, scratch))
                       : written;
    }
    FaceVerdict shorter = judge_reading(query, LONGITUDES_SHORT_WAY, scratch);
    if (!is_sound(shorter) || !is_sound(written))
        return lenient(shorter, written);
    int *turns = arena_new(scratch, int, query->ring_count);
    for (size_t ring = 0; ring < query->ring_count; ring++)
        turns[ring] = written.turns[ring] == shorter.turns[ring] ? written.turns[ring] : 0;
    return (FaceVerdict){.turns = turns};
}
