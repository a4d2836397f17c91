/* What the files that evaluate shapes share. Each evaluate_ function fills in a new shape. */
#ifndef GMLCONF_GML_SHAPE_EVALUATION_H
#define GMLCONF_GML_SHAPE_EVALUATION_H

#include "gml/shape.h"

typedef struct Evaluation {
    Scope *scope;
    int depth;
    bool too_deep;
} Evaluation;

/* shape.c */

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
/* Evaluates the members that `fits`; each other one is noted as unchecked. */
void shape_read_parts(Evaluation *evaluation, Shape *shape, bool (*fits)(int kind));
/* GML 3.3 repeats some of GML's properties in its own namespace. NULL if there is none. */
const Node *shape_property(const Node *from, const char *local);

/* shape_curve.c */

/* Sets the shape's status and space from its control points; false unless they were read. */
bool shape_read_points(Scope *scope, Shape *shape, Path *points);
/* Notes position-repeated, if two consecutive points are equal. */
void shape_note_repeats(Scope *scope, Shape *shape, Path points);
/* Gives a curve its pieces, which last as long as the nodes do, and with them its ends. */
void shape_set_pieces(Shape *shape, const Piece *pieces, size_t count);
void shape_set_line(Scope *scope, Shape *shape, PieceKind kind, Path path);
void evaluate_line(Scope *scope, Shape *shape);
void evaluate_linear_ring(Scope *scope, Shape *shape);
void evaluate_spline(Scope *scope, Shape *shape);
void evaluate_curve_parts(Evaluation *evaluation, Shape *shape);

/* shape_arc.c */

void evaluate_arc_string(Scope *scope, Shape *shape);
void evaluate_bulges(Scope *scope, Shape *shape);
void evaluate_centred_arc(Scope *scope, Shape *shape);
void evaluate_clothoid(Scope *scope, Shape *shape);

/* shape_face.c */

void evaluate_polygon(Evaluation *evaluation, Shape *shape);
/* Judges a closed path of straight sides as the one ring of a face. */
void shape_judge_path(Scope *scope, Shape *shape, Path ring);

/* shape_compact.c */

void evaluate_compact_face(Scope *scope, Shape *shape);
void evaluate_triangle_patch(Scope *scope, Shape *shape);

#endif
