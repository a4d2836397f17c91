/* Ways to lay the rings of a face flat, and to find a spot on them again. */
#ifndef GMLCONF_GEOM_POLYGON_VIEW_H
#define GMLCONF_GEOM_POLYGON_VIEW_H

#include "base/arena.h"
#include "geom/crs/crs.h"
#include "geom/polygon/flaw.h"

/* How longitudes are read. */
typedef enum Longitudes {
    LONGITUDES_AS_WRITTEN,
    LONGITUDES_SHORT_WAY, /* each side takes the shorter way, perhaps over the antimeridian */
    LONGITUDES_POLAR      /* seen from above a pole */
} Longitudes;

typedef struct View {
    const Crs *crs;
    Longitudes reading;
    double pole;     /* LONGITUDES_POLAR: 1 for the north, -1 for the south */
    double meridian; /* LONGITUDES_SHORT_WAY: the longitude in the middle of the exterior */
    Point scale;     /* metres per unit of each axis, after the reading */
    /* Rows of a rotation, applied after the reading and a scaling by `stretch`. */
    Point axes[3];
    Point origin;
    Point stretch;
} View;

/* Does a side span more than half a turn of longitude? */
bool rings_jump(const Crs *crs, const Outline *rings, size_t ring_count);

/* Starts a view, and gives the rings in its reading. LONGITUDES_POLAR cannot be asked for: the
 * short way becomes that for a ring that goes round a pole. */
Path *view_read(View *view, const Crs *crs, Longitudes reading, const Outline *rings,
                size_t ring_count, Arena *scratch);

/* Looks along an axis. That keeps every ordinate's digits, so the view is exact. */
void view_look_along(View *view, int axis);
/* Looks straight at a plane through `origin`, whose normal is in metres. */
void view_look_at(View *view, Point origin, Point normal);

/* A ring from view_read() as the view shows it, in about metres; points that hide their
 * predecessors are left out. */
Outline view_draw(const View *view, Path ring, const bool *chords, Arena *scratch);
/* The position, in the CRS, of a spot in the view. */
Point view_position(const View *view, Point spot);

#endif
