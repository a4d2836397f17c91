/* What a report says about a document's schemas: which served, and which were missing or broken. */
#ifndef GMLCONF_RUN_SCHEMA_FINDINGS_H
#define GMLCONF_RUN_SCHEMA_FINDINGS_H

#include "base/results.h"
#include "run/schema_needs.h"
#include "xml/probe.h"

/* For a document that has been read. */
void schema_findings_for_document(const SchemaNeeds *needs, const Probe *probe,
                                  const Strings *used_namespaces, Findings *findings);
/* For a schema that is the input. */
void schema_findings_for_schema(const SchemaNeeds *needs, Findings *findings);

/* One for each namespace; with `digests`, one for each file. */
void schema_uses_list(const SchemaSet *set, bool digests, DocumentResult *result);

#endif
