/* Offsets, of distance expressions and in linear SRSs. See gml/linear.h. */
#ifndef GMLCONF_GML_LINEAR_OFFSETS_H
#define GMLCONF_GML_LINEAR_OFFSETS_H

#include "gml/linear_position.h"

/* Of an expression whose position could be read. */
void read_offsets(Scope *scope, const Expression *expression, Offsets *offsets);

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

#endif
