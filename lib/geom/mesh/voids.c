#include "geom/mesh/voids.h"

#include "geom/mesh/contact.h"

typedef struct Solid {
    const SolidShell *shells;
    const Plate *plates;
    const Extent *extents; /* the hub of each is its shell's number, plus 1 */
    const BoxIndex *index;
    double margin, span;
} Solid;

/* Counts how often a ray leaves, less how often it enters, the shells around its start. */
typedef struct Ray {
    const Solid *solid;
    Point from, direction;
    int exteriors, voids;
    int64_t void_numbers; /* summed likewise: the number of the void, if just one is left */
    bool on_face;
} Ray;

/* Ends the search when the ray starts on a face, or comes too near a rim to be sure. */
static bool cross_face(uint32_t face, void *context)
{
    Ray *ray = context;
    const Plate *plate = &ray->solid->plates[face];
    double height = plate_height(plate, ray->from), margin = ray->solid->margin;
    Point foot = point_sub(ray->from, point_scale(plate->normal, height));
    ray->on_face = fabs(height) <= margin + plate->thickness &&
                   (plate_rim_is_near(plate, foot, margin) || plate_surrounds(plate, foot));
    double rise = point_dot(ray->direction, plate->normal);
    if (ray->on_face || fabs(rise) < 1e-6)
        return true;
    if (height * rise >= 0)
        return false;
    Point spot = point_add(ray->from, point_scale(ray->direction, -height / rise));
    if (plate_rim_is_near(plate, spot, (margin + plate->thickness) / fabs(rise)))
        return true;
    if (!plate_surrounds(plate, spot))
        return false;
    uint32_t shell = ray->solid->extents[face].hub - 1;
    int leaves = (rise > 0) == (ray->solid->shells[shell].volume > 0) ? 1 : -1;
    *(shell == 0 ? &ray->exteriors : &ray->voids) += leaves;
    ray->void_numbers += (int64_t)leaves * shell;
    return false;
}

/* A point on another shell, or one that no ray can place, is taken to be inside. */
static VoidVerdict place_point(const Solid *solid, uint32_t shell, Point point)
{
    static const Point directions[] = {{0.3137, 0.4723, 0.8237},  {-0.7351, 0.2963, 0.6098},
                                       {0.5419, -0.7753, 0.3244}, {-0.4051, -0.3571, -0.8416},
                                       {0.8089, 0.3803, -0.4484}, {-0.2731, 0.8293, -0.4875}};
    for (size_t i = 0; i < COUNT_OF(directions); i++) {
        Ray ray = {.solid = solid, .from = point, .direction = directions[i]};
        Point end = point_add(point, point_scale(ray.direction, 2 * solid->span));
        Extent probe = extent_of_segment(point, end, solid->margin);
        probe.hub = shell + 1;
        bool unsure = box_index_search(solid->index, &probe, cross_face, &ray);
        if (!unsure && ray.exteriors == 0)
            return (VoidVerdict){VOID_OUTSIDE, 0, point};
        if (!unsure && ray.voids > 0)
            return (VoidVerdict){VOID_IN_OTHER, ray.voids == 1 ? (uint32_t)ray.void_numbers : 0,
                                 point};
        if (!unsure || ray.on_face)
            break;
    }
    return (VoidVerdict){VOID_INSIDE, 0, point};
}

/* The middles of the sides tell when all corners lie on the exterior, as across a recess. */
static VoidVerdict place_void(const Solid *solid, const Facets *facets, uint32_t number)
{
    const SolidShell *shell = &solid->shells[number];
    uint32_t first = facets->first_corner[shell->first_face];
    uint32_t end = facets->first_corner[shell->first_face + shell->face_count];
    VoidVerdict verdict = {VOID_INSIDE, 0, facets->corners[first]};
    for (uint32_t side = first; side < end && verdict.fault == VOID_INSIDE; side++) {
        Point from = facets->corners[side], to = facets_side_end(facets, side);
        /* Each edge comes twice, once in each direction: one gives a corner, one the middle. */
        bool rises = from.x != to.x   ? from.x < to.x
                     : from.y != to.y ? from.y < to.y
                                      : from.z < to.z;
        verdict = place_point(solid, number, rises ? point_between(from, to, 0.5) : from);
    }
    return verdict;
}

VoidVerdict *voids_judge(Arena *arena, const Facets *facets, const SolidShell *shells,
                         uint32_t count, Margins margins)
{
    const Plate *plates = plates_of(arena, facets);
    Extent *extents = arena_take(arena, facets->face_count * sizeof *extents);
    for (uint32_t shell = 0, face = 0; shell < count; shell++)
        for (; face < shells[shell].first_face + shells[shell].face_count; face++) {
            extents[face] = plate_extent(&plates[face], COINCIDENT);
            extents[face].hub = shell + 1;
        }
    Solid solid = {shells,       plates,
                   extents,      box_index_new(arena, extents, facets->face_count),
                   margins.side, local_span(&facets->axes, facets->corners, facets->corner_count)};
    VoidVerdict *verdicts = arena_new(arena, VoidVerdict, count);
    bool all_inside = true;
    for (uint32_t shell = 1; shell < count; shell++) {
        VoidVerdict verdict = place_void(&solid, facets, shell);
        /* Two voids that overlap are one fault. */
        if (verdict.fault == VOID_IN_OTHER && verdicts[verdict.other_shell].other_shell == shell)
            continue;
        verdicts[shell] = verdict;
        all_inside &= verdict.fault == VOID_INSIDE;
    }
    Contact contact = {.kind = CONTACT_NONE};
    if (all_inside)
        contact = contact_between(arena, plates, extents, solid.index, margins);
    if (contact.kind != CONTACT_NONE) {
        uint32_t a = extents[contact.face].hub - 1, b = extents[contact.other_face].hub - 1;
        uint32_t earlier = a < b ? a : b;
        VoidFault cut = earlier == 0 ? VOID_OUTSIDE : VOID_IN_OTHER;
        verdicts[a < b ? b : a] =
            (VoidVerdict){contact.kind == CONTACT_CUT ? cut : VOID_ON_FACE, earlier, contact.spot};
    }
    return verdicts;
}
