/* The evaluation behind gml/geometry.h. Each curve, surface, segment and patch becomes a shape,
 * once. A shape keeps its own defects, for the check of its element to report, and passes only
 * its status to the shapes that use it: so a fault is reported once, where it stands. */
#ifndef GMLCONF_GML_SHAPE_H
#define GMLCONF_GML_SHAPE_H

#include "gml/geometry.h"

typedef struct Defect {
    RuleId rule;
    const Node *node;
    const char *message;
    const char *hint; /* or NULL for the rule's own */
    const char *once; /* see Finding.once */
    bool located;     /* the members below are set */
    Point spot;
    Space space;
    const Path *lines;
    size_t line_count;
    struct Defect *next;
} Defect;

typedef struct Shape Shape;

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

/* The pieces or faces of a sound shape, in the scratch arena. False if links lead to the same
 * parts so often that writing them out would take far more room than the document does. */
bool shape_pieces(Scope *scope, const Shape *shape, Curve *curve);
bool shape_faces(Scope *scope, const Shape *shape, Surface *surface);
/* A shape of less weight can always be written out. */
#define SHAPE_REPEAT_ALLOWANCE 100000

/* The rest is for the files that evaluate one family of kinds each. */

typedef struct Evaluation {
    Scope *scope;
    int depth;
    bool too_deep;
} Evaluation;

NEVER_NULL const Shape *shape_evaluate(Evaluation *evaluation, const Node *node);

/* Notes a breach of a rule at `node`. An error makes the shape READ_BROKEN. */
NEVER_NULL Defect *shape_defect(Scope *scope, Shape *shape, RuleId rule, const Node *node,
                                const char *pattern, ...) PRINTF_LIKE(5, 6);
/* Notes geometry-unchecked, and makes the shape READ_UNEVALUATED. */
NEVER_NULL Defect *shape_unchecked(Scope *scope, Shape *shape, const Node *node,
                                   const char *pattern, ...) PRINTF_LIKE(4, 5);
/* Copies the array `lines`, but not their points. */
void defect_locate(Scope *scope, Defect *defect, const Space *space, Point spot, const Path *lines,
                   size_t line_count);
void defect_locate_at_start(Scope *scope, Defect *defect, const Shape *shape, Path points);
/* For a wrong count of positions that rests on a guess of their dimension. */
void shape_note_uncountable(Scope *scope, Shape *shape, Path points);
/* Sets the shape's status and space from its control points; false unless they were read. */
bool shape_read_points(Scope *scope, Shape *shape, Path *points);
/* Notes position-repeated, if two consecutive points are equal. */
void shape_note_repeats(Scope *scope, Shape *shape, Path points);
/* Gives a curve its pieces, which last as long as the nodes do, and with them its ends. */
void shape_set_pieces(Shape *shape, const Piece *pieces, size_t count);
void shape_set_line(Scope *scope, Shape *shape, PieceKind kind, Path path);
/* Evaluates the members that `fits`; each other one is noted as unchecked. */
void shape_read_parts(Evaluation *evaluation, Shape *shape, bool (*fits)(int kind));
/* GML 3.3 repeats some of GML's properties in its own namespace. NULL if there is none. */
const Node *shape_property(const Node *from, const char *local);

void evaluate_line(Scope *scope, Shape *shape);
void evaluate_linear_ring(Scope *scope, Shape *shape);
void evaluate_spline(Scope *scope, Shape *shape);
void evaluate_clothoid(Scope *scope, Shape *shape);
void evaluate_arc_string(Scope *scope, Shape *shape);
void evaluate_bulges(Scope *scope, Shape *shape);
void evaluate_centred_arc(Scope *scope, Shape *shape);
void evaluate_curve_parts(Evaluation *evaluation, Shape *shape);
void evaluate_polygon(Evaluation *evaluation, Shape *shape);
void evaluate_compact_face(Scope *scope, Shape *shape);
void evaluate_triangle_patch(Scope *scope, Shape *shape);
/* Judges a closed path of straight sides as the one ring of a face. */
void shape_judge_path(Scope *scope, Shape *shape, Path ring);

static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

#endif
