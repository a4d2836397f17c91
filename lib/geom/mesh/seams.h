/* How the sides of facets meet. Sides with the same ends are paired first; only those that are
 * left are compared within the margins, where one side may be met by several shorter ones. */
#ifndef GMLCONF_GEOM_MESH_SEAMS_H
#define GMLCONF_GEOM_MESH_SEAMS_H

#include "geom/edges.h"
#include "geom/mesh/facets.h"

/* The first place with a fault of one kind. */
typedef struct SeamFault {
    bool found;
    uint32_t face, other_face;
    Point from, to; /* the stretch of the face's side; a vertex is both */
    uint32_t count; /* of the faces at a crowded edge */
    double gap;     /* from an open stretch to the nearest side that might close it, or INFINITY */
} SeamFault;

typedef struct SeamFaults {
    SeamFault crowded; /* more than two faces meet along an edge */
    SeamFault open;    /* no other face meets a side; the search ends at the first */
    SeamFault flipped; /* two faces run along their edge the same way */
} SeamFaults;

typedef struct Seams {
    SeamFaults faults;
    Edges edges;
    uint32_t *mate;    /* of each side: the only other with the same ends, or NO_CORNER */
    uint32_t *joints;  /* groups of vertices that meet within the margin */
    uint32_t *parts;   /* groups of faces that are joined along edges */
    uint32_t *facings; /* groups of faces that agree: 2N is face N, and 2N + 1 its reverse */
} Seams;

Seams seams_of(Arena *arena, const Facets *facets, Margins margins);

/* Is the face joined to the first one along edges, through any others? */
bool seams_connect(const Seams *seams, uint32_t face);
/* For each face: does it face the other way than `face`, by the edges between them? */
bool *seams_opposed(Arena *arena, const Seams *seams, const Facets *facets, uint32_t face);
/* A vertex around which the faces form more than one closed fan. None may be flipped. */
SeamFault seams_pinch(Arena *arena, const Seams *seams, const Facets *facets);

#endif
