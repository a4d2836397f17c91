/* What libxml2 would spend on compiling a set, worked out beforehand: it cannot be interrupted, and
 * a schema of 100 kB can keep it busy for hours or fill the memory. */
#ifndef GMLCONF_XML_SCHEMA_COST_H
#define GMLCONF_XML_SCHEMA_COST_H

#include "xml/schema_set.h"

/* NULL, or, for a set that is past a limit, a message that the caller frees. The model must be
 * built. */
char *schema_set_excess(const SchemaSet *set);

#endif
