/* Which kinds of object a property may link to (GML 3.2, 7.2.3.4 and 7.2.3.7). */
#ifndef GMLCONF_GML_LINK_TARGETS_H
#define GMLCONF_GML_LINK_TARGETS_H

#include "xml/node.h"

/* NULL if the target is allowed, or if the schemas do not tell; else the first kind that would be.
 * The two classes may be of different documents. */
const SchemaElement *link_wants_instead(const ElementClass *property, const ElementClass *target);

#endif
