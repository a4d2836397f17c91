#include "geom/polygon/star.h"

#include "geom/orient.h"

enum {
    STAR_TRIES = 4,
    MOST_PROBES = 4096
};

/* A stride of this part of a ring, the golden section, spreads evenly round it. */
#define SPREAD 0.382

/* Moves the centre until each of some sides spans a fair share of the area from it: first `side`,
 * then others from all round the ring. A long ring has a narrower kernel, and affords more. */
static Point seek_centre(Path ring, size_t side, Point centre, double twice_area)
{
    size_t sides = ring.count - 1, stride = (size_t)(SPREAD * (double)sides) + 1;
    double share = twice_area / (double)sides / 5;
    for (size_t probe = 0; probe < 8 + sides / 16 && probe < MOST_PROBES; probe++) {
        Point a = point_in_plan(ring.points[side]), b = ring.points[side + 1];
        Point normal = {a.y - b.y, b.x - a.x, 0};
        double lack = share + point_dot(normal, point_sub(a, centre));
        if (lack * share > 0)
            centre = point_add(centre, point_scale(normal, lack / point_dot(normal, normal)));
        side += stride + probe % 2;
        side -= side >= sides ? sides : 0;
    }
    return centre;
}

bool ring_is_star(Path ring, Point guess, double twice_area)
{
    int turn = twice_area > 0 ? 1 : -1;
    const Point *points = ring.points;
    size_t sides = ring.count - 1, rises = 0, tries = 0;
    for (size_t side = 0, facing = 0; facing < sides; side = side + 1 == sides ? 0 : side + 1) {
        Point a = points[side], b = points[side + 1];
        if (orientation(guess, a, b) != turn) {
            if (++tries > STAR_TRIES)
                return false;
            guess = seek_centre(ring, side, guess, twice_area);
            facing = rises = 0;
            continue;
        }
        rises += (a.y <= guess.y) & (b.y > guess.y);
        facing++;
    }
    return rises == 1;
}
