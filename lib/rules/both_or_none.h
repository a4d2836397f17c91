/* The properties of GML 3.3 that have a link or content, "but neither both nor none". */
#ifndef GMLCONF_RULES_BOTH_OR_NONE_H
#define GMLCONF_RULES_BOTH_OR_NONE_H

#include "xml/node.h"

/* When such a property is empty, property-both-or-none reports it, and not property-empty. */
bool class_needs_link_or_content(const ElementClass *class);

#endif
