/* The reasons given for missing values (GML 3.2, 8.2.3). */
#ifndef GMLCONF_RULES_NIL_REASONS_H
#define GMLCONF_RULES_NIL_REASONS_H

#include "xml/node.h"

/* Its nilReason in any namespace, as ISO 19139 has one of its own; or NULL. */
const Attribute *nil_reason_of(const Node *node);

#endif
