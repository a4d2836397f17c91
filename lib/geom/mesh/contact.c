/* Two flat faces meet only where a side of one meets the other, so each side looks for faces.
 * If both have the same corner and meet elsewhere too, a side without that corner finds it. */
#include "geom/mesh/contact.h"

#include "geom/groups.h"

/* An edge between two faces this small is searched once for both, as comparing them again with
 * the same face costs little. */
#define FEW_CORNERS 6

typedef struct Search {
    const Facets *facets;
    const Plate *plates;
    bool between_shells;
    double margin;
    double *fractions, *slice; /* each has room for the corners of any face, and two more */
    uint32_t *compared;        /* of each face: the last face compared with it, plus 1 */
    uint32_t side;             /* the one in hand */
    uint32_t mate_face;        /* the face across it, else its own */
    bool for_both;             /* it stands for its mate too */
    Contact contact;
} Search;

static int compare_doubles(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return a < b ? -1 : a > b;
}

/* Looks for a point of the segment that is well inside `plate`, and `also` unless that is NULL. */
static bool runs_inside(Search *search, Point from, Point to, const Plate *plate, const Plate *also,
                        double also_margin, Point *spot)
{
    if (point_distance(from, to) <= search->margin)
        return false;
    double *fractions = search->fractions;
    size_t count = plate_rim_passes(plate, from, to, fractions);
    fractions[count++] = 0;
    fractions[count++] = 1;
    qsort(fractions, count, sizeof *fractions, compare_doubles);
    for (size_t i = 1; i < count; i++) {
        *spot = point_between(from, to, (fractions[i - 1] + fractions[i]) / 2);
        if (plate_holds(plate, *spot, search->margin) &&
            !(also && plate_rim_is_near(also, *spot, also_margin)))
            return true;
    }
    return false;
}

/* The lowest and highest of the heights of `plate`'s corners over `base`. */
static void heights_over(const Plate *plate, const Plate *base, double *low, double *high)
{
    *low = INFINITY;
    *high = -INFINITY;
    for (uint32_t corner = plate->first; corner < plate->end; corner++) {
        double height = plate_height(base, plate->facets->corners[corner]);
        *low = height < *low ? height : *low;
        *high = height > *high ? height : *high;
    }
}

/* `small` must reach beyond the margin on both sides of `large`, well inside its rim. */
static bool cuts(Search *search, const Plate *small, const Plate *large, Point *spot)
{
    const Facets *facets = search->facets;
    double depth = search->margin + small->thickness + large->thickness, low, high;
    heights_over(small, large, &low, &high);
    if (low >= -depth || high <= depth)
        return false;
    Point line = point_cross(small->normal, large->normal), origin = small->centre;
    double sine = point_length(line);
    if (sine == 0)
        return false;
    line = point_scale(line, 1 / sine);
    Point uphill = point_cross(line, small->normal);
    origin = point_sub(origin, point_scale(uphill, plate_height(large, origin) /
                                                       point_dot(uphill, large->normal)));
    size_t count = 0;
    for (uint32_t side = small->first; side < small->end; side++) {
        Point a = facets->corners[side], b = facets_side_end(facets, side);
        double a_height = plate_height(large, a), b_height = plate_height(large, b);
        if ((a_height > 0) != (b_height > 0))
            search->slice[count++] = point_dot(
                point_sub(point_between(a, b, a_height / (a_height - b_height)), origin), line);
    }
    qsort(search->slice, count, sizeof *search->slice, compare_doubles);
    for (size_t i = 1; i < count; i += 2)
        if (runs_inside(search, point_add(origin, point_scale(line, search->slice[i - 1])),
                        point_add(origin, point_scale(line, search->slice[i])), large, small,
                        depth / sine, spot) &&
            plate_surrounds(small, *spot))
            return true;
    return false;
}

static bool compare_faces(Search *search, uint32_t face, uint32_t other)
{
    bool smaller = plate_size(&search->plates[face]) <= plate_size(&search->plates[other]);
    uint32_t small = smaller ? face : other, large = smaller ? other : face;
    Point spot;
    if (!cuts(search, &search->plates[small], &search->plates[large], &spot))
        return false;
    search->contact = (Contact){CONTACT_CUT, small, large, spot};
    return true;
}

/* Does the side in hand, or one of its ends, lie on the plate? */
static bool side_lies_on(Search *search, const Plate *plate, Point *spot)
{
    const Facets *facets = search->facets;
    Point from = facets->corners[search->side], to = facets_side_end(facets, search->side);
    bool from_on = fabs(plate_height(plate, from)) <= COINCIDENT;
    bool to_on = fabs(plate_height(plate, to)) <= COINCIDENT;
    if (from_on && to_on)
        return runs_inside(search, from, to, plate, NULL, 0, spot);
    *spot = from_on ? from : to;
    return (from_on || to_on) && plate_holds(plate, *spot, search->margin);
}

/* Does the face of the side in hand lie flat on the plate, along that side or just beside it? */
static bool face_lies_on(Search *search, const Plate *plate, Point *spot)
{
    const Facets *facets = search->facets;
    const Plate *own = &search->plates[facets->face[search->side]];
    double slack = COINCIDENT + own->thickness + plate->thickness;
    double tilt = point_length(point_cross(own->normal, plate->normal));
    if (tilt * fmin(own->radius, plate->radius) > slack)
        return false;
    if (side_lies_on(search, plate, spot))
        return true;
    Point from = facets->corners[search->side], to = facets_side_end(facets, search->side);
    Point inward = point_unit(point_cross(own->normal, point_sub(to, from)));
    *spot =
        point_add(point_between(from, to, 0.5), point_scale(inward, 2 * (search->margin + slack)));
    return fabs(plate_height(plate, *spot)) <= slack && plate_holds(own, *spot, search->margin) &&
           plate_holds(plate, *spot, search->margin);
}

static bool visit_face(uint32_t other, void *context)
{
    Search *search = context;
    const Facets *facets = search->facets;
    uint32_t face = facets->face[search->side];
    if (other == face || other == search->mate_face)
        return false;
    if (search->compared[other] != face + 1 && compare_faces(search, face, other))
        return true;
    search->compared[other] = face + 1;
    if (search->for_both && compare_faces(search, search->mate_face, other))
        return true;
    const Plate *plate = &search->plates[other];
    Point spot;
    if (search->contact.kind == CONTACT_NONE &&
        (search->between_shells ? face_lies_on : side_lies_on)(search, plate, &spot))
        search->contact = (Contact){CONTACT_TOUCH, face, other, spot};
    return false;
}

static Search search_new(Arena *arena, const Facets *facets, const Plate *plates, Margins margins)
{
    size_t room = 0;
    for (uint32_t face = 0; face < facets->face_count; face++)
        room = plate_size(&plates[face]) > room ? plate_size(&plates[face]) : room;
    return (Search){.facets = facets,
                    .plates = plates,
                    .margin = margins.side,
                    .fractions = arena_take(arena, (room + 2) * sizeof(double)),
                    .slice = arena_take(arena, room * sizeof(double)),
                    .compared = arena_new(arena, uint32_t, facets->face_count)};
}

static Extent extent_of_side(const Facets *facets, uint32_t side, uint32_t hub)
{
    Extent extent = facets_side_extent(facets, side, 0);
    extent.hub = hub;
    return extent;
}

Contact contact_within(Arena *arena, const Facets *facets, const Seams *seams, Margins margins)
{
    const Plate *plates = plates_of(arena, facets);
    uint32_t *vertex = arena_take(arena, facets->corner_count * sizeof *vertex);
    uint32_t *faces_at = arena_new(arena, uint32_t, seams->edges.vertex_count);
    for (uint32_t corner = 0; corner < facets->corner_count; corner++) {
        vertex[corner] = group_of(seams->joints, seams->edges.vertex[corner]);
        faces_at[vertex[corner]]++;
    }
    Extent *extents = arena_take(arena, facets->face_count * sizeof *extents);
    for (uint32_t face = 0; face < facets->face_count; face++) {
        extents[face] = plate_extent(&plates[face], COINCIDENT);
        for (uint32_t corner = plates[face].first; corner < plates[face].end; corner++)
            extents[face].hub = busier_hub(extents[face].hub, vertex[corner], faces_at);
    }
    const BoxIndex *index = box_index_new(arena, extents, facets->face_count);
    Search search = search_new(arena, facets, plates, margins);
    for (uint32_t side = 0; side < facets->corner_count; side++) {
        uint32_t mate = seams->mate[side], face = facets->face[side];
        search.side = side;
        search.mate_face = mate == NO_CORNER ? face : facets->face[mate];
        search.for_both = mate != NO_CORNER && plate_size(&plates[face]) <= FEW_CORNERS &&
                          plate_size(&plates[search.mate_face]) <= FEW_CORNERS;
        if (search.for_both && mate < side)
            continue;
        uint32_t hub = busier_hub(0, vertex[side], faces_at);
        Extent probe =
            extent_of_side(facets, side, busier_hub(hub, vertex[facets->next[side]], faces_at));
        if (box_index_search(index, &probe, visit_face, &search))
            break;
    }
    return search.contact;
}

Contact contact_between(Arena *arena, const Plate *plates, const Extent *extents,
                        const BoxIndex *index, Margins margins)
{
    const Facets *facets = plates[0].facets;
    Search search = search_new(arena, facets, plates, margins);
    search.between_shells = true;
    for (uint32_t side = 0; side < facets->corner_count; side++) {
        search.side = side;
        search.mate_face = facets->face[side];
        Extent probe = extent_of_side(facets, side, extents[facets->face[side]].hub);
        if (box_index_search(index, &probe, visit_face, &search))
            break;
    }
    return search.contact;
}
