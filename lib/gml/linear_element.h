/* Methods and linear elements. See gml/linear.h. */
#ifndef GMLCONF_GML_LINEAR_ELEMENT_H
#define GMLCONF_GML_LINEAR_ELEMENT_H

#include "gml/linear.h"

const LinearMethod *read_linear_method(Scope *scope, const Node *node);
/* A LinearElement, or a curve that DIGGS uses as one. */
const LinearElement *read_linear_element(Scope *scope, const Node *node);

/* The children of that name, which are of gmllr:StartValueType. */
StartValues read_start_values(Scope *scope, const Node *node, const char *local);
/* Sets the element and the method, or `unresolved`. An empty `lrm` is the default method. */
void read_element_and_method(Scope *scope, const Node *element, const Node *lrm,
                             LinearPosition *position);

#endif
