/* One document's findings on their way to a verdict: severities, waivers, exact counts, the
 * limit on those listed, and the outcome of each test and class. Used by one thread at a time. */
#ifndef GMLCONF_RUN_LEDGER_H
#define GMLCONF_RUN_LEDGER_H

#include "base/results.h"
#include "run/settings.h"

/* What decides which classes run. */
typedef struct DocumentFacts {
    bool is_schema;  /* the input is an XSD */
    bool read_whole; /* false after malformed XML: no test can then have passed */
    /* The namespaces of its elements and attributes, of their types and those types' ancestors,
     * and of the heads that they substitute for. For a schema: its own, and those it refers to. */
    Strings used_namespaces;
    /* The namespace and the published address of each schema document that was loaded. */
    Strings loaded_schemas;
    /* For a schema: keys for the kinds of component that it has, as `when-defines` names them. */
    Strings defined_kinds;
    bool has_user_rules; /* user_rules_apply() */
} DocumentFacts;

typedef struct Ledger Ledger;

/* Before a document is read, from `is_schema` and `loaded_schemas` alone: sets `wanted` for all
 * rules but the CLASS_ONLY ones whose classes cannot come to run. */
void ledger_plan(const Policy *policy, const DocumentFacts *facts, bool wanted[RULE_COUNT]);

Ledger *ledger_new(const Policy *policy, const char *path);
/* Takes the findings and leaves the list empty. Calls come in the same order for any -j, but
 * not by line. Memory does not grow with findings that will not be listed. */
void ledger_enter(Ledger *ledger, Findings *findings);
/* Is XML that is not GML to be checked all the same? It is when the user's rules or suite run on
 * it, and no class that wants GML does. Its not-gml finding is then dropped. */
bool ledger_accepts_any_xml(const Ledger *ledger, const DocumentFacts *facts);
/* Sets the result, classes, counts and findings of `document`. */
void ledger_close(Ledger *ledger, const DocumentFacts *facts, DocumentResult *document);
void ledger_free(Ledger *ledger);

#endif
