/* Compiling a loaded schema set with libxml2. */
#ifndef GMLCONF_XML_SCHEMA_COMPILE_H
#define GMLCONF_XML_SCHEMA_COMPILE_H

#include "xml/schema_set.h"

/* Sets `compiled`, or adds to `errors`. The model must be built. */
void schema_set_compile(SchemaSet *set);

#endif
