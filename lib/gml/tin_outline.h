/* Which polygons are outlines of TIN elements, and so follow the ground (GML 3.3, 8.8). */
#ifndef GMLCONF_GML_TIN_OUTLINE_H
#define GMLCONF_GML_TIN_OUTLINE_H

#include "gml/scope.h"

/* Does a TIN element hold this geometry, or one that it is part of? */
bool is_inline_tin_outline(const Node *geometry);
/* Does one link to it? Slow, and may leave the scope pending: ask only about a suspect. */
bool is_linked_tin_outline(Scope *scope, const Node *geometry);

#endif
