/* Geometry as plain values, read through links, composites and orientables.
 *
 * Nothing here reports a finding. Each element is evaluated once, however many links lead to it.
 * Points are in the CRS's own axes and units. Results last until the check returns, and are set
 * only with READ_FINE unless a comment says more. */
#ifndef GMLCONF_GML_GEOMETRY_H
#define GMLCONF_GML_GEOMETRY_H

#include "geom/arc.h"
#include "geom/crs.h"
#include "gml/kind.h"
#include "gml/positions.h"

/* Curves or surfaces nested or linked deeper than this are READ_UNEVALUATED. */
#define GEOMETRY_DEPTH_LIMIT 100

/* The worst status of its parts is that of the whole. */
typedef enum ReadStatus {
    READ_FINE,
    /* A part is outside the run, empty, in another CRS than the rest, in a linear SRS, or of a
     * kind that we do not evaluate. */
    READ_UNEVALUATED,
    READ_BROKEN, /* it has a fault that is reported where it stands */
    READ_PENDING /* see LINK_PENDING: just return */
} ReadStatus;

static inline ReadStatus read_worst(ReadStatus a, ReadStatus b)
{
    return a > b ? a : b;
}

/* What the points of a geometry refer to. */
typedef struct Space {
    Frame frame;   /* frame.crs is the reading that fits, for a name used with both axis orders */
    int dimension; /* 1, 2 or 3: the least of its parts; ordinates past the third are dropped */
    bool guessed;  /* see Positions.guessed */
} Space;

/* Can points of the two be compared? */
bool space_same(const Space *a, const Space *b);
/* Widens `space` to cover `other` too; false if they are not the same. A zeroed one is empty. */
bool space_merge(Space *space, const Space *other);

typedef struct PointText {
    char text[100];
} PointText;

/* "512700 5712400", for a message. A computed point is rounded to about a micrometre. */
PointText point_text(const Space *space, Point point);

/* How many different points it has, counting no further than three. */
size_t path_distinct_up_to_three(Path path);

/* scope_value() as a ReadStatus. */
ReadStatus read_value(Scope *scope, const Node *property, const Node **value);

/* Walks the members of a composite, ring, shell or aggregate, the segments of a curve, the patches
 * of a surface, or the base of an orientable:
 *     for (Member member = {0}; member_next(scope, node, &member);) */
typedef struct Member {
    const Node *property;
    const Node *value; /* NULL unless `status` is READ_FINE */
    ReadStatus status;
} Member;

bool member_next(Scope *scope, const Node *node, Member *member);

/* A gml:Point, or an element that holds one position, such as gml:pos. */
ReadStatus read_point(Scope *scope, const Node *node, Point *point, Space *space);
/* The positions that the children of `node` give: pos, posList, coordinates, coord, pointProperty
 * and pointRep. They are as written: any number of them, repeats included. */
ReadStatus read_control_points(Scope *scope, const Node *node, Path *points, Space *space);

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

#endif
