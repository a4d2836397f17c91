/* The elements of Table 1 in InfraGML Part 0, which an application must support. */
#ifndef GMLCONF_RULES_INFRA_ELEMENTS_H
#define GMLCONF_RULES_INFRA_ELEMENTS_H

#include "xml/node.h"

/* The one of infra_element_names[] that elements of the class show, or NULL: by their own name,
 * else by the nearest of their type's ancestors that the table has. */
const char *infra_table_element(const ElementClass *class);

#endif
