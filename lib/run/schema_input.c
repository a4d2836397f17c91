#include "run/schema_input.h"

#include "rules/application/schema_checks.h"
#include "run/schema_findings.h"

void schema_input_check(const SchemaNeeds *needs, DocumentFacts *facts, Findings *findings,
                        char **error)
{
    const SchemaSet *set = needs->named->set;
    const SchemaDocument *subject = set->requested.items[0];
    if (!subject) {
        *error = xstrdup(set->misses.items[0].cause);
        return;
    }
    facts->loaded_schemas = needs->named->loaded;
    schema_findings_for_schema(needs, findings);
    schema_checks_run(set, subject, true, needs->named->wanted, findings);
    schema_checks_facts(set, subject, &facts->defined_kinds, &facts->used_namespaces);
    for (size_t i = 0; i < findings->list.count; i++) {
        Finding *finding = &findings->list.items[i];
        if (text_equal(finding->file, schema_document_name(subject))) {
            free(finding->file);
            finding->file = NULL;
        }
    }
}
