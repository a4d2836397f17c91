/* Curves and surfaces as plain values, read through links, composites and orientables. What
 * gml/geometry.h says of results holds here too. The work is done once, in gml/shape.h. */
#ifndef GMLCONF_GML_FIGURE_H
#define GMLCONF_GML_FIGURE_H

#include "geom/arc.h"
#include "gml/geometry.h"

typedef enum PieceKind {
    PIECE_LINE,     /* straight from point to point */
    PIECE_GEODESIC, /* only in a geographic CRS; elsewhere a geodesic is a PIECE_LINE */
    PIECE_ARC,      /* one circular arc, from the first of its two points to the second */
    PIECE_OPAQUE    /* a spline or clothoid, of which only the two ends are known */
} PieceKind;

typedef struct Piece {
    PieceKind kind;
    bool computed;    /* its ends come from a centre and angles, and may miss their neighbours */
    bool undirected;  /* a full circle that does not say which way it runs */
    Path path;        /* at least two points, in the direction of the curve; some may repeat */
    const Arc *arc;   /* of a PIECE_ARC, in the metres of crs_to_cartesian() */
    const Node *node; /* the segment or curve that states it */
} Piece;

typedef struct Curve {
    const Piece *pieces; /* at least one, in order, each starting where the last one ended */
    size_t piece_count;
    Space space;
} Curve;

/* Any curve, ring or curve segment. A gap or a faulty segment makes it READ_BROKEN. */
ReadStatus read_curve(Scope *scope, const Node *node, Curve *curve);

typedef struct Face {
    const Node *node;   /* the polygon, patch or compact geometry */
    const Node *member; /* the member property or patch of the surface read that led to it */
    /* The exterior, then the holes, each as written but with no point twice in a row, and with
     * the last point equal to the first. */
    const Path *rings;
    size_t ring_count;
    bool reversed; /* by OrientableSurface: its rings count as running the other way */
    bool curved;   /* a ring has arcs or geodesics, which are given as short chords */
} Face;

typedef struct Surface {
    const Face *faces; /* at least one */
    size_t face_count;
    Space space;
} Surface;

/* Any surface, shell or patch. A face with a fault makes it READ_BROKEN; how the faces join is
 * not looked at. */
ReadStatus read_surface(Scope *scope, const Node *node, Surface *surface);

typedef struct Shape Shape; /* gml/shape.h */

/* The pieces or faces of a sound shape, in the scratch arena. False if links lead to the same
 * parts so often that writing them out would take far more room than the document does. */
bool shape_pieces(Scope *scope, const Shape *shape, Curve *curve);
bool shape_faces(Scope *scope, const Shape *shape, Surface *surface);
/* A shape of less weight can always be written out. */
#define SHAPE_REPEAT_ALLOWANCE 100000

#endif
