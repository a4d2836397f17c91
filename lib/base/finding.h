/* A finding: one breach of one rule at one place. */
#ifndef GMLCONF_BASE_FINDING_H
#define GMLCONF_BASE_FINDING_H

#include "base/rule.h"
#include "base/vec.h"

#include <stdint.h>

typedef enum Severity {
    SEVERITY_ERROR,
    SEVERITY_WARNING
} Severity;

/* Where a start tag begins. The offset counts bytes of the document as UTF-8. */
typedef struct Place {
    uint64_t offset;
    uint32_t line; /* from 1; 0 when there is no place */
} Place;

/* The lines to draw around a geometry fault: in plan with east and north as x and y, or, for an
 * upright face, in its own plane. */
typedef struct Sketch {
    VEC(double) xy;
    VEC(size_t) line_ends; /* for each line, the count of points up to its end */
    double spot[2];        /* the fault, in the same coordinates */
} Sketch;

/* Owns all that it points to. Members that do not apply are zero. */
typedef struct Finding {
    char *rule;
    Severity severity; /* a waived error is a warning with `waived` set */
    bool waived;
    char *waiver; /* who waived it, in words */
    char *test;   /* the URI of the test that it counts toward */
    char *file;   /* when it lies in a schema and not in the document itself */
    Place place;
    uint32_t column; /* in characters, from 1 */
    char *element, *id, *feature;
    double position[3]; /* in the CRS's own axes */
    int dimension;      /* how many of `position` are set */
    char *crs;
    char *message, *hint;
    char *excerpt;           /* a short piece of the source line */
    uint32_t excerpt_column; /* where the place lies in the excerpt, in characters from 1 */
    Sketch *sketch;

    /* Read when the finding is entered into a document's verdict; not reported. */
    bool waived_by_default;
    bool is_past_limit; /* the document is unreadable, unless it fails */
    bool users_own;     /* from the user's Schematron, whatever `rule` reads */
    char *owner;        /* the namespace of the standard component at fault; suites select by it */
    char *once;         /* of the findings of a rule that share this key, only the first counts */
} Finding;

typedef struct Findings {
    VEC(Finding) list;
    bool exercised[RULE_COUNT]; /* the rule had something to look at */
} Findings;

/* Appends a finding with the rule's default severity and hint. The result is for setting further
 * members, and is valid until the next addition. */
NEVER_NULL Finding *findings_add(Findings *findings, RuleId rule, Place place, const char *pattern,
                                 ...) PRINTF_LIKE(4, 5);
NEVER_NULL Finding *findings_vadd(Findings *findings, RuleId rule, Place place, const char *pattern,
                                  va_list arguments) PRINTF_LIKE(4, 0);
void findings_add_copies(Findings *findings, const Findings *others);
/* Drops all but the first `count`. */
void findings_truncate(Findings *findings, size_t count);
void findings_free(Findings *findings);

void finding_set_hint(Finding *finding, const char *pattern, ...) PRINTF_LIKE(2, 3);
void finding_release(Finding *finding);
void sketch_free(Sketch *sketch);

#endif
