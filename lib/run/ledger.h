/* One document's findings on their way to a verdict: severities, waivers, exact counts, the
 * limit on those listed, and the outcome of each test and class. Used by one thread at a time. */
#ifndef GMLCONF_RUN_LEDGER_H
#define GMLCONF_RUN_LEDGER_H

#include "run/verdict.h"

typedef struct Ledger Ledger;

Ledger *ledger_new(const Policy *policy, const char *path);
/* Takes the findings and leaves the list empty. Calls come in the same order for any -j, but
 * not by line. Memory does not grow with findings that will not be listed. */
void ledger_enter(Ledger *ledger, Findings *findings);
/* Is XML that is not GML to be checked all the same? It is when the user's rules or suite run on
 * it, and no class that wants GML does. Its not-gml finding is then dropped. */
bool ledger_accepts_any_xml(const Ledger *ledger, const DocumentFacts *facts);
/* Sets the result, classes, counts and findings of `document`. */
void ledger_close(Ledger *ledger, const DocumentFacts *facts, DocumentResult *document);
/* NULL is allowed. */
void ledger_free(Ledger *ledger);

#endif
