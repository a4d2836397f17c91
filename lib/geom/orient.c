#include "geom/orient.h"

/* A sum of doubles kept without rounding: the terms do not overlap, and rise in magnitude. */
typedef struct ExactSum {
    double terms[12];
    int count;
} ExactSum;

static void add_term(ExactSum *sum, double value)
{
    int kept = 0;
    for (int i = 0; i < sum->count; i++) {
        double term = sum->terms[i], total = value + term, share = total - value;
        double lost = (value - (total - share)) + (term - share);
        if (lost != 0)
            sum->terms[kept++] = lost;
        value = total;
    }
    if (value != 0)
        sum->terms[kept++] = value;
    sum->count = kept;
}

static void add_product(ExactSum *sum, double a, double b)
{
    double product = a * b;
    add_term(sum, fma(a, b, -product));
    add_term(sum, product);
}

int orientation_exact(double ax, double ay, double bx, double by, double cx, double cy)
{
    if ((ax == bx || ay == cy) && (ay == by || ax == cx))
        return 0;
    ExactSum sum = {.count = 0};
    add_product(&sum, ax, by);
    add_product(&sum, -ax, cy);
    add_product(&sum, bx, cy);
    add_product(&sum, -bx, ay);
    add_product(&sum, cx, ay);
    add_product(&sum, -cx, by);
    return sum.count == 0 ? 0 : sum.terms[sum.count - 1] > 0 ? 1 : -1;
}

bool sides_cross(const Point *one, const Point *other)
{
    return orientation(one[0], one[1], other[0]) * orientation(one[0], one[1], other[1]) < 0 &&
           orientation(other[0], other[1], one[0]) * orientation(other[0], other[1], one[1]) < 0;
}

static bool lies_on(const Point *side, Point point)
{
    return orientation(side[0], side[1], point) == 0 && fmin(side[0].x, side[1].x) <= point.x &&
           point.x <= fmax(side[0].x, side[1].x) && fmin(side[0].y, side[1].y) <= point.y &&
           point.y <= fmax(side[0].y, side[1].y);
}

Point sides_meet_at(const Point *one, const Point *other)
{
    for (int end = 1; end >= 0; end--) {
        if (lies_on(other, one[end]))
            return one[end];
        if (lies_on(one, other[end]))
            return other[end];
    }
    Point along = point_sub(other[1], other[0]);
    double before = fabs(point_cross(along, point_sub(one[0], other[0])).z);
    double after = fabs(point_cross(along, point_sub(one[1], other[0])).z);
    double fraction = before / (before + after);
    return point_between(one[0], one[1], isfinite(fraction) ? fraction : 0);
}

/* On one axis: the steps from the first point to the others, and how far rounding can move them. */
typedef struct AxisSteps {
    double to_second, to_third, reach, rounding;
} AxisSteps;

static inline AxisSteps axis_steps(double a, double b, double c)
{
    /* Shrinking an axis keeps points on their line, and products of huge ordinates finite. */
    double scale = fabs(a) + fabs(b) + fabs(c) < 0x1p500 ? 1 : 0x1p-600;
    double to_second = b * scale - a * scale, to_third = c * scale - a * scale;
    double reach = fabs(to_second) + fabs(to_third);
    return (AxisSteps){to_second, to_third, reach, 2 * DBL_EPSILON * (fabs(a * scale) + reach)};
}

static inline bool spans_no_area(AxisSteps one, AxisSteps other)
{
    return fabs(one.to_second * other.to_third - other.to_second * one.to_third) <=
           one.rounding * other.reach + other.rounding * one.reach;
}

bool points_collinear(Point a, Point b, Point c)
{
    AxisSteps x = axis_steps(a.x, b.x, c.x), y = axis_steps(a.y, b.y, c.y);
    if (!spans_no_area(x, y))
        return false;
    AxisSteps z = axis_steps(a.z, b.z, c.z);
    return spans_no_area(y, z) && spans_no_area(z, x);
}
