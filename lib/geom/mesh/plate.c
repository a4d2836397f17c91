#include "geom/mesh/plate.h"

#include "geom/plane.h"

enum {
    SMALL_FACE = 24
};

static const BoxIndex *index_sides(Arena *arena, const Plate *plate)
{
    Extent *extents = arena_take(arena, plate_size(plate) * sizeof *extents);
    for (uint32_t side = plate->first; side < plate->end; side++)
        extents[side - plate->first] = facets_side_extent(plate->facets, side, plate->thickness);
    return box_index_new(arena, extents, plate_size(plate));
}

Plate *plates_of(Arena *arena, const Facets *facets)
{
    Plate *plates = arena_take(arena, facets->face_count * sizeof *plates);
    for (uint32_t face = 0; face < facets->face_count; face++) {
        Plate *plate = &plates[face];
        *plate = (Plate){.facets = facets,
                         .first = facets->first_corner[face],
                         .end = facets->first_corner[face + 1],
                         .normal = point_unit(facets->area[face])};
        for (uint32_t corner = plate->first; corner < plate->end; corner++)
            plate->centre = point_add(plate->centre, facets->corners[corner]);
        plate->centre = point_scale(plate->centre, 1.0 / plate_size(plate));
        for (uint32_t corner = plate->first; corner < plate->end; corner++) {
            double height = fabs(plate_height(plate, facets->corners[corner]));
            plate->thickness = height > plate->thickness ? height : plate->thickness;
            double distance = point_distance(facets->corners[corner], plate->centre);
            plate->radius = distance > plate->radius ? distance : plate->radius;
        }
        if (plate_size(plate) > SMALL_FACE)
            plate->sides = index_sides(arena, plate);
    }
    return plates;
}

Extent plate_extent(const Plate *plate, double margin)
{
    return extent_of_points(plate->facets->corners + plate->first, plate_size(plate),
                            margin + plate->thickness);
}

/* A question to the sides near a segment or a point. */
typedef struct Question {
    const Plate *plate;
    Point from, to;
    double margin;
    Point forward, across; /* in the plane; `forward` measures fractions of the segment */
    double *fractions;
    size_t count;
    double nearest;
    bool leaves;
} Question;

static bool ask_sides(Question *question, bool (*visit)(uint32_t side, void *question))
{
    const Plate *plate = question->plate;
    if (plate->sides) {
        double margin = question->margin + fabs(plate_height(plate, question->from)) +
                        fabs(plate_height(plate, question->to)) + COINCIDENT;
        Extent probe = extent_of_segment(question->from, question->to, margin);
        return box_index_search(plate->sides, &probe, visit, question);
    }
    for (uint32_t side = 0; side < plate_size(plate); side++)
        if (visit(side, question))
            return true;
    return false;
}

static bool side_is_near(uint32_t side, void *context)
{
    const Question *question = context;
    const Facets *facets = question->plate->facets;
    uint32_t corner = question->plate->first + side;
    return side_distance(facets->corners[corner], facets_side_end(facets, corner),
                         question->from) <= question->margin;
}

bool plate_rim_is_near(const Plate *plate, Point point, double margin)
{
    Question question = {
        .plate = plate, .from = point, .to = point, .margin = margin + plate->thickness};
    return ask_sides(&question, side_is_near);
}

static bool note_pass(uint32_t side, void *context)
{
    Question *question = context;
    const Facets *facets = question->plate->facets;
    uint32_t corner = question->plate->first + side;
    Point a = point_sub(facets->corners[corner], question->from);
    Point b = point_sub(facets_side_end(facets, corner), question->from);
    double a_left = point_dot(a, question->across), b_left = point_dot(b, question->across);
    if ((a_left > 0) == (b_left > 0))
        return false;
    double fraction = point_dot(point_between(a, b, a_left / (a_left - b_left)), question->forward);
    if (!(fraction > 0 && fraction < 1))
        return false;
    if (question->fractions)
        question->fractions[question->count] = fraction;
    if (question->count++ == 0 || fraction < question->nearest) {
        question->nearest = fraction;
        question->leaves = b_left > 0;
    }
    return false;
}

static Question ask_passes(const Plate *plate, Point from, Point to, double *fractions)
{
    Point along = point_sub(to, from);
    Question question = {.plate = plate,
                         .from = from,
                         .to = to,
                         .forward = point_scale(along, 1 / point_dot(along, along)),
                         .across = point_cross(plate->normal, along),
                         .fractions = fractions};
    ask_sides(&question, note_pass);
    return question;
}

size_t plate_rim_passes(const Plate *plate, Point from, Point to, double *fractions)
{
    return ask_passes(plate, from, to, fractions).count;
}

/* The first side that a ray meets tells. The ray is slanted to miss the corners of regular
 * shapes, and starts short so that it does not meet every tooth of a comb. */
bool plate_surrounds(const Plate *plate, Point point)
{
    if (point_distance(point, plate->centre) > plate->radius + fabs(plate_height(plate, point)))
        return false;
    Point first, second;
    plane_axes(plate->normal, &first, &second);
    Point ray = point_add(point_scale(first, 0.8191520443), point_scale(second, 0.5735764364));
    double longest = 3 * plate->radius;
    for (uint32_t part = plate->sides ? plate_size(plate) : 1;; part = (part + 3) / 4) {
        double length = longest / part;
        Question question =
            ask_passes(plate, point, point_add(point, point_scale(ray, length)), NULL);
        if (question.count || part == 1)
            return question.count && question.leaves;
    }
}

bool plate_holds(const Plate *plate, Point point, double margin)
{
    return !plate_rim_is_near(plate, point, margin) && plate_surrounds(plate, point);
}
