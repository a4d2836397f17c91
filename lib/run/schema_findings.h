/* The findings about schemas that are missing or broken. */
#ifndef GMLCONF_RUN_SCHEMA_FINDINGS_H
#define GMLCONF_RUN_SCHEMA_FINDINGS_H

#include "base/finding.h"
#include "run/schema_needs.h"
#include "xml/probe.h"

/* For a document that has been read. */
void schema_findings_for_document(const SchemaNeeds *needs, const Probe *probe,
                                  const Strings *used_namespaces, Findings *findings);
/* For a schema that is the input. */
void schema_findings_for_schema(const SchemaNeeds *needs, Findings *findings);

#endif
