/* The elements of a GML 3.3 TIN: posts, lines and outlines (8.6 and 8.8). */
#ifndef GMLCONF_RULES_TIN_ELEMENT_H
#define GMLCONF_RULES_TIN_ELEMENT_H

#include "gml/figure.h"

/* Lines that no triangle may cross. */
typedef struct Constraint {
    const Node *node; /* the geometry */
    const char *name; /* such as "breakline" */
    const Path *lines;
    size_t line_count;
    Space space;
    bool curved;
} Constraint;

/* False if the TINElement constrains no triangle, or has a fault. Lasts until the check returns. */
bool tin_element_constraint(Scope *scope, const Node *element, Constraint *constraint);

#endif
