/* Linear referencing as plain values, read from the elements of GML 3.3 clause 9, of InfraGML
 * and of DIGGS. Nothing here reports a finding. Each object is read once, however many links lead
 * to it, and lasts as long as the nodes do. Results mean nothing while scope_is_pending(). */
#ifndef GMLCONF_GML_LINEAR_H
#define GMLCONF_GML_LINEAR_H

#include "geom/linear.h"
#include "geom/linear_place.h"
#include "gml/geometry.h"

bool is_linear_method(const ElementClass *class);
bool is_linear_element(const ElementClass *class);
bool is_referent(const ElementClass *class);
bool is_linear_system(const ElementClass *class);

/* The child of this name in a namespace of linear referencing, the most derived if there are two;
 * else an application's own, as InfraGML and DIGGS have. NULL if none, or `node` is NULL. */
const Node *linear_child(const Node *node, const char *local);

const LinearMethod *read_linear_method(Scope *scope, const Node *node);
/* A LinearElement, or a curve that DIGGS uses as one. */
const LinearElement *read_linear_element(Scope *scope, const Node *node);

typedef struct Expression {
    LinearPosition position;
    const Node *distance; /* the DistanceExpression, or NULL */
    const Node *referent; /* its `referent`, if that has a value here or elsewhere */
    const Node *offset;   /* the first of its offsets, or NULL */
} Expression;

/* The properties that make a position. InfraGML's cross sections and cant events have the first
 * and the last without being position expressions. Each may be NULL. */
typedef struct PositionParts {
    const Node *element, *lrm, *distance;
} PositionParts;

PositionParts parts_of_expression(const Node *node);
/* Also reads all the referents that it depends on. */
void read_expression(Scope *scope, PositionParts parts, Expression *expression);
/* Of an expression whose position could be read. */
void read_offsets(Scope *scope, const Expression *expression, Offsets *offsets);

/* With all the referents that it depends on. */
Referent *read_referent(Scope *scope, const Node *node);
/* The element of its location, else the one that its owner is or has as its only curve, else the
 * one that holds it. NULL if there is none. */
const LinearElement *read_referent_element(Scope *scope, const Node *node);

typedef struct LinearSystem {
    LinearPosition position; /* all but the distance */
    bool lateral;            /* a LateralOffsetLinearSRS */
    bool needs_offsets;      /* that, or a VectorOffsetLinearSRS */
    int most_ordinates;      /* 0 if it cannot be told */
    Offsets offsets;         /* the vectors, each one unit long */
} LinearSystem;

const LinearSystem *read_linear_system(Scope *scope, const Node *node);
/* What the ordinates of one position mean; there are from 1 to `most_ordinates`. */
void system_position(const LinearSystem *system, const double *ordinates, int count,
                     LinearPosition *position, Offsets *offsets);

/* Half a unit of the last digit of the number that `text` starts with. */
double rounding_of(const char *text);

#endif
