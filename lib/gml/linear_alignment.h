/* The horizontal alignments of InfraGML Part 3, which are curves with segments of their own.
 * They are read by name, since the schema of that part may not be at hand. */
#ifndef GMLCONF_GML_LINEAR_ALIGNMENT_H
#define GMLCONF_GML_LINEAR_ALIGNMENT_H

#include "gml/linear.h"

bool is_alignment(const Node *node);
/* Adds an InfraGML alignment, in plan, and sets the builder's CRS. Returns why not, or NULL. */
const char *read_alignment(Scope *scope, const Node *node, RouteBuilder *builder);

#endif
