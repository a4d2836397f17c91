/* What a run found out: the value that checks fill in and every report format prints.
 * Each struct owns all that it points to. */
#ifndef GMLCONF_BASE_RESULTS_H
#define GMLCONF_BASE_RESULTS_H

#include "base/finding.h"

/* From best to worst. */
typedef enum Outcome {
    OUTCOME_INAPPLICABLE,
    OUTCOME_PASSED,
    OUTCOME_WAIVED,
    OUTCOME_UNDECIDED,
    OUTCOME_FAILED
} Outcome;

/* From best to worst. */
typedef enum Result {
    RESULT_CONFORMS,
    RESULT_INCOMPLETE,
    RESULT_FAILS,
    RESULT_UNREADABLE
} Result;

typedef struct TestResult {
    char *uri;
    Outcome outcome;
    char *reason; /* why it is undecided or waived, or what limits a pass; else NULL */
    bool attested;
} TestResult;

typedef struct ClassResult {
    char *uri, *name;
    Outcome outcome;
    char *reason; /* the dependency that set the outcome, or NULL */
    VEC(TestResult) tests;
} ClassResult;

typedef struct SchemaUse {
    char *namespace_uri;
    char *version;  /* or NULL */
    char *source;   /* "built-in", "option", "catalog", "local", "store" or "fetched" */
    char *location; /* the file that was read; NULL when built in */
    char *sha256;   /* under --certify */
} SchemaUse;

typedef struct RuleCount {
    char *rule;
    size_t errors, warnings, waived; /* listed or not; each finding is in one of the three */
} RuleCount;

typedef struct DocumentResult {
    char *path;
    size_t input_index; /* among all inputs, before sharding */
    Result result;
    char *error;  /* why it is unreadable, or incomplete without an undecided test */
    char *sha256; /* under --certify */
    VEC(SchemaUse) schemas;
    VEC(ClassResult) classes;
    VEC(RuleCount) counts;  /* by rule id */
    VEC(Finding) findings;  /* by line */
    Strings infra_elements; /* which elements of InfraGML's Table 1 it shows */
    char *svrl;             /* the output of the user's Schematron, when a report needs it */
} DocumentResult;

typedef struct Report {
    VEC(DocumentResult) documents; /* in input order */
    Strings skipped_paths;         /* files in folders and archives that are not GML */
    Strings files_read;            /* documents, archives and local schemas; not reported */
    bool certify;
    double tolerance, planarity;
    unsigned shard, shard_count; /* K and N; 0 when the run is whole */
    uint64_t fingerprint;        /* what all shards of one run share: report_identify() */
    char *tool_version;          /* of a report that was read; else NULL, for this program's */
    char *started;               /* ISO 8601, UTC */
    double seconds;
} Report;

enum {
    OUTCOME_COUNT = OUTCOME_FAILED + 1,
    RESULT_COUNT = RESULT_UNREADABLE + 1,
    INFRA_ELEMENT_COUNT = 21
};

/* The local names in Table 1 of InfraGML Part 0, in its order. */
extern const char *const infra_element_names[INFRA_ELEMENT_COUNT];

const char *severity_name(Severity severity);
const char *outcome_name(Outcome outcome);
const char *result_name(Result result);
int result_exit_status(Result result);
/* The worst of its documents' results. */
Result report_result(const Report *report);
/* Adds a fact to the fingerprint: the path of each input of the whole run, and each option that
 * bears on verdicts. The order of the calls counts. */
void report_identify(Report *report, const char *fact);

void document_result_release(DocumentResult *document);
void report_release(Report *report);

#endif
