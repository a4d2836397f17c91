/* Position expressions and referents. See gml/linear.h. */
#ifndef GMLCONF_GML_LINEAR_POSITION_H
#define GMLCONF_GML_LINEAR_POSITION_H

#include "gml/linear.h"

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

/* With all the referents that it depends on. */
Referent *read_referent(Scope *scope, const Node *node);
/* The element of its location, else the one that its owner is or has as its only curve, else the
 * one that holds it. NULL if there is none. */
const LinearElement *read_referent_element(Scope *scope, const Node *node);

#endif
