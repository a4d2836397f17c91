/* Which classes run for a document, and the outcome of each test and class. */
#ifndef GMLCONF_RUN_VERDICT_H
#define GMLCONF_RUN_VERDICT_H

#include "run/policy.h"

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

typedef enum Waiver {
    WAIVER_NONE,
    WAIVER_DEFAULT,
    WAIVER_IGNORE,
    WAIVER_WARN,
    WAIVER_BASELINE,
    WAIVER_COUNT
} Waiver;

/* "by default" and so on. */
const char *waiver_words(Waiver waiver);

/* What the findings of a document did to one test. */
typedef struct TestTally {
    size_t errors[WAIVER_COUNT]; /* those that stand are under WAIVER_NONE */
    char *not_run;               /* why, owned; or NULL */
    bool needs_person;
    bool touched;
} TestTally;

typedef struct Evidence {
    TestTally *tests; /* by test */
    bool exercised[RULE_COUNT], found[RULE_COUNT];
} Evidence;

/* Before a document is read, from `is_schema` and `loaded_schemas` alone: sets `wanted` for all
 * rules but the CLASS_ONLY ones whose classes cannot come to run. */
void verdict_plan(const Policy *policy, const DocumentFacts *facts, bool wanted[RULE_COUNT]);
/* For each class, whether it runs. With no `evidence`, before the document is read: whether it may
 * come to. The caller frees the result. */
NEVER_NULL bool *verdict_select(const Policy *policy, const DocumentFacts *facts,
                                const Evidence *evidence);
/* Has a running class a test of this rule, for this kind of input? */
bool verdict_uses_rule(const Policy *policy, const DocumentFacts *facts, const bool *running,
                       RuleId rule);
bool test_runs(const SuiteTest *test, const DocumentFacts *facts, const bool *running);
/* Adds the classes to `document`, and returns the worst outcome among them. */
Outcome verdict_roll_up(const Policy *policy, const DocumentFacts *facts, const Evidence *evidence,
                        const bool *running, DocumentResult *document);

#endif
