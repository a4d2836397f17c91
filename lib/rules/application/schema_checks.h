/* The checks of application schemas: GML 3.2 Annex A.1, GML 3.3 clause 12 and InfraGML's header. */
#ifndef GMLCONF_RULES_APPLICATION_SCHEMA_CHECKS_H
#define GMLCONF_RULES_APPLICATION_SCHEMA_CHECKS_H

#include "xml/schema_set.h"

/* Adds nothing unless the set compiled. With `is_input`, `subject` is the schema being checked,
 * and each fault in its namespace is listed. Otherwise it is the schema of a document's root, or
 * NULL; then all application schemas of the set are examined, and the faults against GML are
 * summarised in one finding per rule, waived by default. */
void schema_checks_run(const SchemaSet *set, const SchemaDocument *subject, bool is_input,
                       const bool wanted[RULE_COUNT], Findings *findings);

/* For a schema that is the input: adds the keys that `when-defines` selects by in suites/, and the
 * namespaces that it has or builds on. */
void schema_checks_facts(const SchemaSet *set, const SchemaDocument *subject,
                         Strings *defined_kinds, Strings *used_namespaces);

#endif
