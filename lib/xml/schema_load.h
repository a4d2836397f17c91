/* Loading the documents of a schema set: the requests, and all that they import and include. */
#ifndef GMLCONF_XML_SCHEMA_LOAD_H
#define GMLCONF_XML_SCHEMA_LOAD_H

#include "xml/schema_set.h"

/* Fills the set's documents, namespaces and misses. Earlier requests take precedence. */
void schema_set_load(SchemaSet *set, SchemaLookup *lookup, const SchemaRequest *requests,
                     size_t count);

#endif
