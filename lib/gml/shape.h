/* The evaluation behind gml/figure.h. Each curve, surface, segment and patch becomes a shape,
 * once. A shape keeps its own defects, for the check of its element to report, and passes only
 * its status to the shapes that use it: so a fault is reported once, where it stands. */
#ifndef GMLCONF_GML_SHAPE_H
#define GMLCONF_GML_SHAPE_H

#include "gml/figure.h"

typedef struct Defect {
    RuleId rule;
    const Node *node;
    const char *message;
    const char *hint;   /* or NULL for the rule's own */
    const char *once;   /* see Finding.once */
    bool is_past_limit; /* see Finding.is_past_limit */
    bool located;       /* the members below are set */
    Point spot;
    Space space;
    const Path *lines;
    size_t line_count;
    struct Defect *next;
} Defect;

typedef struct Part {
    const Shape *shape; /* NULL if the member has no value to read */
    const Node *member; /* the property, or the segment or patch itself */
    bool reversed;
} Part;

typedef struct CurveEnd {
    Point point;
    double slack; /* the metres by which it may miss, because it is computed */
} CurveEnd;

struct Shape {
    const Node *node;
    ReadStatus status;
    int height; /* how many levels of parts lie below it */
    Space space;
    Defect *defects, *last_defect;
    double weight; /* its points and parts, each counted as often as it is used */

    /* It has either parts, or pieces, or rings. */
    const Part *parts;
    const Piece *pieces;
    const Path *rings;
    size_t count;

    CurveEnd ends[2]; /* of a curve */
    bool curved;      /* of a face: see Face */
    bool busy;        /* being evaluated: to meet it now is to run in a cycle */
    bool cut_short;   /* by the depth limit: only `height` holds, as a lower bound */
    const void *walk; /* the last walk that met it */
};

/* The shape of a curve, surface, segment or patch. It lasts as long as the nodes do. */
NEVER_NULL const Shape *shape_of(Scope *scope, const Node *node);
/* A ring that no polygon holds, judged as a face. It lasts until the check returns. */
NEVER_NULL const Shape *shape_of_lone_ring(Scope *scope, const Node *node);
/* Likewise, a face that another encoding gives, such as a mesh's. `ring` ends on its first point
 * and has three distinct ones. */
NEVER_NULL const Shape *shape_of_plain_face(Scope *scope, const Node *node, const Space *space,
                                            Path ring);

/* Reads the SimpleTrianglePatch of a shape that has only its `node` set, and keeps nothing, as a
 * TIN has up to millions. False unless it is a sound triangle. */
bool shape_read_triangle(Scope *scope, Shape *shape, Path *corners);

#endif
