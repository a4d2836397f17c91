#include "geom/polygon/ring.h"

#include "geom/orient.h"
#include "geom/polygon/star.h"
#include "geom/polygon/sweep.h"

enum {
    /* Cutting a sliver costs a sweep: so many are allowed, and more while the ring is short. */
    LEAST_CUTS = 32,
    CUT_BUDGET = 20000000
};

typedef struct Measures {
    Point mean;
    double twice_area;
    double reach; /* no ordinate is larger */
    bool flat;    /* it has no more area than the rounding of its ordinates can give a line */
} Measures;

static Measures measure_ring(Path ring)
{
    Point origin = ring.points[0];
    double sum_x = 0, sum_y = 0, area = 0, unsigned_area = 0, run_x = 0, run_y = 0, x = 0, y = 0;
    for (size_t i = 1; i < ring.count; i++) {
        double next_x = ring.points[i].x - origin.x, next_y = ring.points[i].y - origin.y;
        double cross = x * next_y - y * next_x;
        area += cross;
        unsigned_area += fabs(cross);
        run_x += fabs(next_x - x);
        run_y += fabs(next_y - y);
        sum_x += x = next_x;
        sum_y += y = next_y;
    }
    double sides = (double)ring.count - 1;
    double noise =
        DBL_EPSILON * ((fabs(origin.x) + run_x) * run_y + (fabs(origin.y) + run_y) * run_x);
    return (Measures){{origin.x + sum_x / sides, origin.y + sum_y / sides, 0},
                      area,
                      fabs(origin.x) + fabs(origin.y) + run_x + run_y,
                      unsigned_area <= noise};
}

/* Does the ring pass from one side of itself to the other at a vertex that lies on a side? */
static bool passes_through(Path ring, size_t side, size_t other, Point spot)
{
    size_t sides = ring.count - 1;
    const Point *line = ring.points + other;
    for (size_t vertex = side; vertex <= side + 1; vertex++)
        if (point_equal(ring.points[vertex], spot) && !point_equal(line[0], spot) &&
            !point_equal(line[1], spot))
            return orientation(line[0], line[1], ring.points[(vertex + sides - 1) % sides]) *
                       orientation(line[0], line[1], ring.points[(vertex + 1) % sides]) <
                   0;
    return false;
}

static Flaw describe_contact(Path ring, size_t first, size_t second)
{
    Flaw flaw = {.kind = FLAW_DOUBLES_BACK, .sides = {first + 1, second + 1}};
    if (second == first + 1 || (first == 0 && second + 2 == ring.count)) {
        flaw.spot = ring.points[second == first + 1 ? second : 0];
        return flaw;
    }
    flaw.spot = sides_meet_at(ring.points + first, ring.points + second);
    bool across = sides_cross(ring.points + first, ring.points + second) ||
                  passes_through(ring, first, second, flaw.spot) ||
                  passes_through(ring, second, first, flaw.spot);
    flaw.kind = across ? FLAW_CROSSES_ITSELF : FLAW_TOUCHES_ITSELF;
    return flaw;
}

/* Twice the area over the perimeter, of the loop from `spot` over `count` vertices and back. */
static double loop_width(Path ring, Point spot, size_t first, size_t count)
{
    double area = 0, perimeter = 0;
    Point previous = {0, 0, 0};
    for (size_t i = 0; i <= count; i++) {
        Point next = i < count ? ring.points[(first + i) % (ring.count - 1)] : spot;
        next = point_sub(next, spot);
        area += point_cross(previous, next).z;
        perimeter += hypot(next.x - previous.x, next.y - previous.y);
        previous = next;
    }
    return perimeter > 0 ? fabs(area) / perimeter : 0;
}

/* The loop of loop_width() as a ring, in buffers of the size of `ring`. */
static Outline keep_loop(Outline ring, Point spot, size_t first, size_t count, Point *points,
                         bool *chords)
{
    size_t sides = ring.path.count - 1, kept = 1;
    points[0] = spot;
    for (size_t i = 0; i <= count; i++) {
        Point next = i < count ? ring.path.points[(first + i) % sides] : spot;
        if (point_equal_in_plan(next, points[kept - 1]))
            continue;
        chords[kept - 1] = ring.chords[(first + i + sides - 1) % sides];
        points[kept++] = next;
    }
    return (Outline){{points, kept}, chords};
}

/* Where a curve meets its neighbour at a cusp, their chords cross near the tip. Such a sliver is
 * cut off; false if the contact makes two loops that are both wider than `leeway`. */
static bool cut_sliver(Outline *ring, const Flaw *flaw, double leeway, Point *points, bool *chords)
{
    size_t first = flaw->sides[0], second = flaw->sides[1], sides = ring->path.count - 1;
    if (!ring->chords[first - 1] && !ring->chords[second - 1])
        return false;
    Point spot = flaw->spot;
    if (flaw->kind == FLAW_DOUBLES_BACK)
        spot = ring->path.points[second == first + 1 ? first - 1 : 1];
    double inner = loop_width(ring->path, spot, first, second - first);
    double outer = loop_width(ring->path, spot, second, sides - (second - first));
    if (fmin(inner, outer) > leeway)
        return false;
    *ring = inner < outer ? keep_loop(*ring, spot, second, sides - (second - first), points, chords)
                          : keep_loop(*ring, spot, first, second - first, points, chords);
    return true;
}

static Flaw exact_flaw(Path ring, Arena *scratch, int *turn)
{
    Flaw no_area = {.kind = FLAW_NO_AREA, .spot = ring.points[0]};
    if (ring.count < 4)
        return no_area;
    Measures measures = measure_ring(ring);
    for (size_t i = 0; !(measures.reach <= LONGEST_REACH) && i < ring.count; i++)
        if (!point_is_in_reach(point_in_plan(ring.points[i])))
            return (Flaw){.kind = FLAW_TOO_FAR, .spot = ring.points[i]};
    if (measures.flat)
        return no_area;
    *turn = measures.twice_area > 0 ? 1 : -1;
    if (ring.count == 4 || ring_is_star(ring, measures.mean, measures.twice_area))
        return (Flaw){.kind = FLAW_NONE};
    SweepResult result = sweep_rings(&ring, 1, scratch);
    return result.outcome == SWEEP_CLEAR ? (Flaw){.kind = FLAW_NONE}
                                         : describe_contact(ring, result.side[0], result.side[1]);
}

static Flaw flaw_beyond_slivers(Outline *ring, Flaw flaw, double leeway, Arena *scratch, int *turn)
{
    size_t size = ring->path.count + 1, most = LEAST_CUTS + CUT_BUDGET / size;
    Point *points = arena_take(scratch, 2 * size * sizeof *points);
    bool *chords = arena_take(scratch, 2 * size);
    Arena sweeps = {0};
    for (size_t cuts = 0; flaw.sides[0]; cuts++) {
        size_t half = cuts % 2 * size;
        if (cuts == most || cuts > size) {
            flaw.kind = FLAW_UNDECIDED;
            break;
        }
        if (!cut_sliver(ring, &flaw, leeway, points + half, chords + half))
            break;
        arena_reset(&sweeps);
        flaw = exact_flaw(ring->path, &sweeps, turn);
    }
    arena_free(&sweeps);
    flaw.sides[0] = flaw.sides[1] = 0;
    return flaw;
}

Flaw planar_ring_flaw(Outline *ring, Leeway leeway, Arena *scratch, int *turn)
{
    Flaw flaw = exact_flaw(ring->path, scratch, turn);
    if (flaw.sides[0] && ring->chords)
        return flaw_beyond_slivers(ring, flaw, leeway.chords, scratch, turn);
    return flaw;
}
