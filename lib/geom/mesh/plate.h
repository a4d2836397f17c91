/* A face together with its plane, for asking what lies on it. Each question costs the logarithm
 * of the face's size, not the size. */
#ifndef GMLCONF_GEOM_MESH_PLATE_H
#define GMLCONF_GEOM_MESH_PLATE_H

#include "geom/mesh/facets.h"

typedef struct Plate {
    const Facets *facets;
    uint32_t first, end; /* its corners */
    Point centre, normal;
    double thickness;      /* how far a corner is from the plane, at most */
    double radius;         /* how far a corner is from the centre, at most */
    const BoxIndex *sides; /* NULL for a small face */
} Plate;

/* One for each face; they borrow the facets, and last as long as the arena. */
Plate *plates_of(Arena *arena, const Facets *facets);

static inline uint32_t plate_size(const Plate *plate)
{
    return plate->end - plate->first;
}

/* How far the point is in front of the plane. */
static inline double plate_height(const Plate *plate, Point point)
{
    return point_dot(point_sub(point, plate->centre), plate->normal);
}

Extent plate_extent(const Plate *plate, double margin);

/* The points given to these lie in the plane, or near it. */
bool plate_rim_is_near(const Plate *plate, Point point, double margin);
/* For a point that is not on the rim. */
bool plate_surrounds(const Plate *plate, Point point);
/* Is the point inside, and more than `margin` from the rim? */
bool plate_holds(const Plate *plate, Point point, double margin);

/* The fractions of a segment at which it passes the rim, unsorted, and their count. `fractions`
 * has room for one per corner. */
size_t plate_rim_passes(const Plate *plate, Point from, Point to, double *fractions);

#endif
