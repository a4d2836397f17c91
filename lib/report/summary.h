/* The sums that reports show, for one document and for a whole run. */
#ifndef GMLCONF_REPORT_SUMMARY_H
#define GMLCONF_REPORT_SUMMARY_H

#include "base/map.h"
#include "base/results.h"

typedef struct Tally {
    size_t errors, warnings, waived;
} Tally;

static inline size_t tally_total(Tally tally)
{
    return tally.errors + tally.warnings + tally.waived;
}

static inline Tally rule_tally(const RuleCount *count)
{
    return (Tally){count->errors, count->warnings, count->waived};
}

void tally_add(Tally *tally, Tally more);
Tally finding_tally(const Finding *finding);
/* Of all its findings, listed or not. */
Tally document_tally(const DocumentResult *document);
/* For each of the document's `counts`, the findings that are not listed. The caller frees it. */
NEVER_NULL Tally *document_unlisted(const DocumentResult *document);

typedef VEC(const TestResult *) TestList;

/* Its tests in order, each URI once. The caller frees the list. */
TestList document_tests(const DocumentResult *document);
/* The first listed error that counts toward that test (NULL: toward none), or NULL. */
const Finding *document_first_error(const DocumentResult *document, const char *test_uri);
/* For formats that hold only tests: is the document worse than its tests show, or does it fail
 * through an error that counts toward none? */
bool document_needs_own_test(const DocumentResult *document);

typedef struct ClassSummary {
    const char *uri, *name;
    size_t index; /* in `Summary.classes` */
    size_t documents[OUTCOME_COUNT];
} ClassSummary;

typedef struct ListedFinding {
    const DocumentResult *document;
    const Finding *finding;
} ListedFinding;

typedef struct RuleSummary {
    const char *id;
    const Rule *rule; /* NULL for a user's own */
    size_t index;     /* in `Summary.rules` */
    Tally tally;
    size_t documents;
    VEC(ListedFinding) listed; /* in the report's order, without repeats */
    size_t repeats;
} RuleSummary;

/* Borrows from its report. */
typedef struct Summary {
    Result result;
    size_t documents[RESULT_COUNT];
    Tally tally;
    VEC(ClassSummary *) classes; /* in order of appearance */
    VEC(RuleSummary *) rules;    /* those with errors first, then the commonest */
    Map class_by_uri, rule_by_id;
    Map first_with_fault; /* by a waived fault in a schema, the first document that lists it */
    bool infra_shown[INFRA_ELEMENT_COUNT];
    size_t infra_shown_count;
    VEC(const char *) skipped_paths; /* sorted, so that sharding does not show */
} Summary;

Summary summary_of(const Report *report);
/* Is it a waived fault in a schema that an earlier document lists too? People need it once. */
bool summary_is_repeat(const Summary *summary, const DocumentResult *document,
                       const Finding *finding);
void summary_release(Summary *summary);

#endif
