/* Checking an XSD that is itself the input (GML 3.2, Annex A.1). */
#ifndef GMLCONF_RUN_SCHEMA_INPUT_H
#define GMLCONF_RUN_SCHEMA_INPUT_H

#include "run/schema_needs.h"
#include "run/verdict.h"

/* The input is the first of the needs, which are resolved. Sets `*error` if it cannot be read. */
void schema_input_check(const SchemaNeeds *needs, DocumentFacts *facts, Findings *findings,
                        char **error);

#endif
