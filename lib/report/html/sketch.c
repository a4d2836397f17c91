/* A geometry fault as inline SVG: the whole shape with the spot marked and, where the vertices
 * near the spot would run together, a close-up. Coordinates are whole numbers, in any locale. */
#include "report/html/page.h"

#include <math.h>

enum {
    WIDTH = 1600, /* of the view box; about ten units to a pixel */
    HEIGHT = 1200,
    MARGIN = 150,
    LEAST_STEP = 6,     /* a vertex nearer than this to the one before is left out */
    MOST_DOTTED = 60,   /* vertices that are still drawn one by one */
    CROWDED_RADIUS = 60 /* a vertex this near to the spot calls for a close-up */
};

typedef struct Pixel {
    double x, y;
} Pixel;

typedef struct View {
    double centre[2];
    double scale; /* view units per unit of the sketch */
} View;

static Pixel project(const View *view, const double xy[2])
{
    return (Pixel){WIDTH / 2.0 + (xy[0] - view->centre[0]) * view->scale,
                   HEIGHT / 2.0 - (xy[1] - view->centre[1]) * view->scale};
}

static double pixel_distance(Pixel a, Pixel b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static bool is_in_view(Pixel pixel)
{
    return pixel.x >= 0 && pixel.x <= WIDTH && pixel.y >= 0 && pixel.y <= HEIGHT;
}

/* False if a coordinate is not finite, or too large to work with. */
static bool view_whole(const Sketch *sketch, View *view)
{
    double low[2] = {sketch->spot[0], sketch->spot[1]}, high[2] = {low[0], low[1]};
    bool is_tame = fabs(low[0]) < 1e100 && fabs(low[1]) < 1e100;
    for (size_t i = 0; i < sketch->xy.count; i++) {
        is_tame = is_tame && fabs(sketch->xy.items[i]) < 1e100;
        low[i % 2] = fmin(low[i % 2], sketch->xy.items[i]);
        high[i % 2] = fmax(high[i % 2], sketch->xy.items[i]);
    }
    double per_unit =
        fmax((high[0] - low[0]) / (WIDTH - 2 * MARGIN), (high[1] - low[1]) / (HEIGHT - 2 * MARGIN));
    *view = (View){{(low[0] + high[0]) / 2, (low[1] + high[1]) / 2}, 1 / fmax(per_unit, 1e-100)};
    return is_tame;
}

/* Liang and Barsky: cuts the segment down to its part in view. False if there is none. */
static bool clip(Pixel *from, Pixel *to)
{
    Pixel start = *from, step = {to->x - from->x, to->y - from->y};
    const double toward[] = {-step.x, step.x, -step.y, step.y};
    const double room[] = {start.x, WIDTH - start.x, start.y, HEIGHT - start.y};
    double enter = 0, leave = 1;
    for (size_t side = 0; side < COUNT_OF(toward); side++) {
        if (toward[side] < 0)
            enter = fmax(enter, room[side] / toward[side]);
        else if (toward[side] > 0)
            leave = fmin(leave, room[side] / toward[side]);
        else if (room[side] < 0)
            return false;
    }
    *from = (Pixel){start.x + enter * step.x, start.y + enter * step.y};
    *to = (Pixel){start.x + leave * step.x, start.y + leave * step.y};
    return enter <= leave;
}

static void put_step(FILE *out, char command, Pixel pixel)
{
    fprintf(out, "%c%ld %ld", command, lround(pixel.x), lround(pixel.y));
}

static void put_line(FILE *out, const View *view, const double *xy, size_t count)
{
    Pixel pen = {0};
    bool is_down = false;
    for (size_t i = 1; i < count; i++) {
        Pixel from = project(view, &xy[2 * i - 2]), to = project(view, &xy[2 * i]);
        bool ends_in_view = is_in_view(to);
        if (!clip(&from, &to))
            continue;
        if (!is_down)
            put_step(out, 'M', pen = from);
        if (pixel_distance(pen, to) >= LEAST_STEP || i + 1 == count)
            put_step(out, 'L', pen = to);
        is_down = ends_in_view;
    }
}

/* Draws the lines that are closed, or those that are not. */
static void put_path(FILE *out, const Sketch *sketch, const View *view, const char *kind,
                     bool closed)
{
    fprintf(out, "<path class=\"%s\" d=\"", kind);
    for (size_t line = 0, start = 0; line < sketch->line_ends.count; line++) {
        size_t count = sketch->line_ends.items[line] - start;
        const double *xy = count ? &sketch->xy.items[2 * start] : NULL;
        if (count && (xy[0] == xy[2 * count - 2] && xy[1] == xy[2 * count - 1]) == closed)
            put_line(out, view, xy, count);
        start += count;
    }
    fputs("\"/>", out);
}

static void put_vertices(FILE *out, const Sketch *sketch, const View *view)
{
    size_t in_view = 0;
    for (size_t i = 0; i + 1 < sketch->xy.count; i += 2)
        in_view += is_in_view(project(view, &sketch->xy.items[i]));
    if (in_view > MOST_DOTTED)
        return;
    fputs("<path class=\"vertices\" d=\"", out);
    for (size_t i = 0; i + 1 < sketch->xy.count; i += 2) {
        Pixel vertex = project(view, &sketch->xy.items[i]);
        if (is_in_view(vertex)) {
            put_step(out, 'M', vertex);
            fputs("h0", out);
        }
    }
    fputs("\"/>", out);
}

/* A close-up is not filled, as its rings are cut open. */
static void put_view(FILE *out, const Sketch *sketch, const View *view, const char *close_up)
{
    Pixel spot = project(view, sketch->spot);
    fprintf(out,
            "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s, with the fault circled\">",
            WIDTH, HEIGHT, close_up ? "A close-up" : "The shape");
    put_path(out, sketch, view, close_up ? "line" : "line area", true);
    put_path(out, sketch, view, "line", false);
    put_vertices(out, sketch, view);
    fprintf(out, "<circle class=\"spot\" cx=\"%ld\" cy=\"%ld\" r=\"90\"/>", lround(spot.x),
            lround(spot.y));
    if (close_up)
        put_template(out, "<text x=\"50\" y=\"1150\">%s&#215;</text>", close_up);
    fputs("</svg>", out);
}

/* A power of ten times 1, 2 or 5 that sets the nearest vertex well apart from the spot; 0 if it is
 * so already. Vertices within a rounding error of the spot are the spot. */
static size_t magnification(const Sketch *sketch, const View *whole)
{
    Pixel spot = project(whole, sketch->spot);
    double noise = fmax(1e-5, 1e-14 * whole->scale * hypot(sketch->spot[0], sketch->spot[1]));
    double nearest = CROWDED_RADIUS;
    for (size_t i = 0; i + 1 < sketch->xy.count; i += 2) {
        double distance = pixel_distance(spot, project(whole, &sketch->xy.items[i]));
        if (distance > noise)
            nearest = fmin(nearest, distance);
    }
    if (nearest >= CROWDED_RADIUS)
        return 0;
    double most = HEIGHT / 3.0 / nearest, power = pow(10, floor(log10(most)));
    return (size_t)(power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1));
}

void html_put_sketch(FILE *out, const Sketch *sketch)
{
    View whole;
    if (!sketch->xy.count || !view_whole(sketch, &whole))
        return;
    size_t times = magnification(sketch, &whole);
    fputs("<figure>", out);
    put_view(out, sketch, &whole, NULL);
    if (times) {
        View close_up = {{sketch->spot[0], sketch->spot[1]}, whole.scale * (double)times};
        put_view(out, sketch, &close_up, count_phrase(times).text);
    }
    fputs("</figure>", out);
}
