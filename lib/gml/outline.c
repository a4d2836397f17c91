#include "gml/outline.h"

#include "geom/crs/ground.h"

enum {
    /* For all the curves of one ring, so that a few bytes cannot ask for gigabytes. */
    CHORD_BUDGET = 2000000,
    LEAST_CHORDS = 16
};

typedef struct Pen {
    const Space *space;
    Stroking *stroking;
    size_t most;
    Point *points;
    bool *chords;
    size_t count;
} Pen;

static Point last_of(Path path)
{
    return path.points[path.count - 1];
}

static void draw_to(Pen *pen, Point point, bool chord)
{
    if (pen->space->dimension < 3)
        point.z = 0;
    if (pen->count > 0 && point_equal(point, pen->points[pen->count - 1]))
        return;
    if (pen->chords && pen->count > 0)
        pen->chords[pen->count - 1] = chord;
    pen->points[pen->count++] = point;
}

static size_t chords_of_arc(const Pen *pen, const Arc *arc)
{
    size_t chords =
        arc_chords(arc, fmin(pen->stroking->tolerance / 4, arc->radius / 10000), pen->most);
    double step = arc->sweep / (double)chords;
    pen->stroking->deviation = fmax(pen->stroking->deviation, arc->radius * step * step / 8);
    return chords;
}

/* The arc is bent evenly, so that it runs between the points where its neighbours end. */
static void draw_arc(Pen *pen, const Piece *piece, Point from, Point to)
{
    const Crs *crs = pen->space->frame.crs;
    size_t chords = chords_of_arc(pen, piece->arc);
    Point miss_from = point_sub(crs_to_cartesian(crs, from), piece->arc->start);
    Point miss_to = point_sub(crs_to_cartesian(crs, to), piece->arc->end);
    Point point = from;
    for (size_t i = 1; i < chords; i++) {
        double fraction = (double)i / (double)chords;
        Point metres =
            point_add(arc_point(piece->arc, fraction), point_between(miss_from, miss_to, fraction));
        point = crs_from_cartesian(crs, metres, point);
        draw_to(pen, point, true);
    }
    draw_to(pen, to, true);
}

/* In latitude and longitude, a geodesic bends by up to twice tan(latitude) per earth radius. */
static size_t chords_of_geodesic(const Pen *pen, Point from, Point to)
{
    const Crs *crs = pen->space->frame.crs;
    double length = crs_distance(crs, from, to), radius = crs->facts.semi_major;
    double latitude = fmax(fabs(crs_latitude(crs, from)), fabs(crs_latitude(crs, to)));
    latitude = latitude * crs_radians_per_unit(crs) + length / radius / 2;
    double bend = 2 * tan(fmin(latitude, 1.55)) / radius;
    double wanted = ceil(length * sqrt(bend / (2 * pen->stroking->tolerance)));
    double chords = fmax(1, fmin(wanted, (double)pen->most));
    pen->stroking->deviation = fmax(pen->stroking->deviation, pow(length / chords, 2) * bend / 8);
    return (size_t)chords;
}

static void draw_geodesic(Pen *pen, Point from, Point to, size_t chords)
{
    const Crs *crs = pen->space->frame.crs;
    Point step = chords > 1 ? ground_step(crs, from, to) : (Point){0};
    for (size_t i = 1; i < chords; i++)
        draw_to(pen, ground_move(crs, from, point_scale(step, (double)i / (double)chords)), true);
}

static size_t count_points(const Pen *pen, const Piece *piece)
{
    if (piece->kind == PIECE_ARC)
        return chords_of_arc(pen, piece->arc);
    const Point *points = piece->path.points;
    size_t count = piece->path.count - 1;
    for (size_t i = 1; piece->kind == PIECE_GEODESIC && i < piece->path.count; i++)
        count += chords_of_geodesic(pen, points[i - 1], points[i]) - 1;
    return count;
}

static void draw_piece(Pen *pen, const Piece *piece, Point from, Point to)
{
    if (piece->kind == PIECE_ARC) {
        draw_arc(pen, piece, from, to);
        return;
    }
    const Point *points = piece->path.points;
    bool geodesic = piece->kind == PIECE_GEODESIC;
    for (size_t i = 1; i < piece->path.count; i++) {
        if (geodesic)
            draw_geodesic(pen, points[i - 1], points[i],
                          chords_of_geodesic(pen, points[i - 1], points[i]));
        draw_to(pen, i + 1 == piece->path.count ? to : points[i], geodesic);
    }
}

/* Where piece `index` starts; the last one ends where the first starts. */
static Point joint_before(const Curve *curve, size_t index)
{
    size_t at = index < curve->piece_count ? index : 0;
    const Piece *after = &curve->pieces[at];
    const Piece *before = &curve->pieces[(at > 0 ? at : curve->piece_count) - 1];
    return after->computed && !before->computed ? last_of(before->path) : after->path.points[0];
}

static bool is_outline_already(const Curve *curve)
{
    Path path = curve->pieces[0].path;
    if (curve->piece_count > 1 || curve->pieces[0].kind != PIECE_LINE ||
        !point_equal(path.points[0], last_of(path)))
        return false;
    bool flat = curve->space.dimension < 3;
    for (size_t i = 1; i < path.count; i++)
        if (point_equal(path.points[i - 1], path.points[i]) || (flat && path.points[i].z != 0))
            return false;
    return true;
}

Outline outline_of(const Curve *curve, Stroking *stroking, Arena *arena)
{
    if (is_outline_already(curve))
        return (Outline){curve->pieces[0].path, NULL};
    const Piece *pieces = curve->pieces;
    size_t bends = 0, size = 1;
    for (size_t i = 0; i < curve->piece_count; i++)
        bends += pieces[i].kind == PIECE_LINE ? 0 : pieces[i].path.count - 1;
    size_t share = LEAST_CHORDS + CHORD_BUDGET / (bends + 1);
    Pen pen = {.space = &curve->space,
               .stroking = stroking,
               .most = share < stroking->most_chords ? share : stroking->most_chords};
    for (size_t i = 0; i < curve->piece_count; i++)
        size += count_points(&pen, &pieces[i]);
    pen.points = arena_take(arena, size * sizeof *pen.points);
    pen.chords = bends > 0 ? arena_take(arena, size) : NULL;
    draw_to(&pen, joint_before(curve, 0), false);
    for (size_t i = 0; i < curve->piece_count; i++)
        draw_piece(&pen, &pieces[i], joint_before(curve, i), joint_before(curve, i + 1));
    return (Outline){{pen.points, pen.count}, pen.chords};
}

const Piece *curve_retraced_arc(const Curve *curve, double tolerance)
{
    for (size_t i = 0; i < curve->piece_count; i++) {
        const Piece *piece = &curve->pieces[(i + 1) % curve->piece_count];
        if (!piece->arc || !curve->pieces[i].arc)
            continue;
        Arc back = arc_reversed(curve->pieces[i].arc);
        if (point_dot(back.tangent, piece->arc->tangent) > 0.99 &&
            point_distance(arc_centre(&back), arc_centre(piece->arc)) <=
                fmin(tolerance, back.radius / 1000))
            return piece;
    }
    return NULL;
}
