/* Reading a rule file, with all that it includes. */
#ifndef GMLCONF_SCHEMATRON_SOURCE_H
#define GMLCONF_SCHEMATRON_SOURCE_H

#include <libxml/tree.h>
#include <stdbool.h>

/* One tree in which each sch:include, and each sch:extends of a file, is replaced, and each
 * element has gmlconf:at="FILE:LINE". The caller frees it. NULL on failure. */
xmlDoc *source_load(const char *path, bool untrusted, char **error);

/* The value of the element's attribute in our namespace, borrowed; NULL if there is none. */
const char *source_mark(const xmlNode *element, const char *name);
/* That of the nearest of the node and its ancestors that has it. */
const char *source_inherited_mark(const xmlNode *node, const char *name);

#endif
