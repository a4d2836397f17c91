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

static Point turn_axes(Point a)
{
    return (Point){a.y, a.z, a.x};
}

bool points_collinear(Point a, Point b, Point c)
{
    for (int view = 0; view < 3; view++) {
        if (orientation(a, b, c) != 0)
            return false;
        a = turn_axes(a);
        b = turn_axes(b);
        c = turn_axes(c);
    }
    return true;
}
