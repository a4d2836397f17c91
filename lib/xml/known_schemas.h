/* The official addresses of well-known schemas. */
#ifndef GMLCONF_XML_KNOWN_SCHEMAS_H
#define GMLCONF_XML_KNOWN_SCHEMAS_H

#include "base/vec.h"

/* The address of a namespace's canonical schema, which the caller frees; NULL if we know none. */
char *known_schema_for_namespace(const char *uri);

/* GML 3.2 first, then GML 3.3, 3.1.1 and the parts of InfraGML. */
void known_schemas_of_gml_and_infragml(Strings *addresses);

/* For a part of GML 3.2, or a file name that a standard's text prints in place of the published
 * one: the address of the schema that holds its components. The caller frees it. Else NULL. */
char *known_schema_for_alias(const char *address);

#endif
