/* The XPath 1.0 expression that selects a node and needs no prefixes, as SVRL gives it. */
#ifndef GMLCONF_SCHEMATRON_LOCATION_H
#define GMLCONF_SCHEMATRON_LOCATION_H

#include "base/map.h"

#include <libxml/tree.h>

/* Remembers the positions of siblings, which would otherwise be counted again for each path.
 * A zeroed one is empty. */
typedef struct Locator {
    Map positions;
    Arena numbers;
} Locator;

/* The caller frees it. */
NEVER_NULL char *locator_path(Locator *locator, const xmlNode *node);
void locator_free(Locator *locator);

#endif
