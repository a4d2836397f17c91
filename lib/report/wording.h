/* The phrases that several formats share. None is escaped. */
#ifndef GMLCONF_REPORT_WORDING_H
#define GMLCONF_REPORT_WORDING_H

#include "report/summary.h"

/* Use as phrase(...).text in one expression. */
typedef struct Phrase {
    char text[256];
} Phrase;

/* "10000" */
Phrase digits_phrase(size_t count);
/* "10,000" */
Phrase count_phrase(size_t count);
/* "1 file", "2 files" */
Phrase plural_phrase(size_t count, const char *noun);
/* "2 errors, 1 warning, 3 waived errors"; empty when all are zero. */
Phrase tally_phrase(Tally tally);
/* "5 files: 2 fail, 3 conform" */
Phrase files_phrase(const Summary *summary);
/* "Skipped 2 files that are not GML" */
Phrase skipped_phrase(size_t count);
/* "error", "warning" or "waived" */
const char *finding_standing(const Finding *finding);
const char *report_tool_version(const Report *report);

/* The file that a finding lies in, which may be a schema. Borrowed. */
const char *finding_file(const DocumentResult *document, const Finding *finding);

/* The caller frees these. */

/* "parcels.gml:41:9", as far as it is known. */
NEVER_NULL char *finding_location(const DocumentResult *document, const Finding *finding);
/* "id g7 in feature parcel7"; empty without an id. */
NEVER_NULL char *finding_subject(const Finding *finding);
/* As compilers write it, on one line. */
NEVER_NULL char *finding_line(const DocumentResult *document, const Finding *finding);
/* What follows the result's name, such as "2 errors, 1 test undecided"; may be empty. */
NEVER_NULL char *document_grounds(const DocumentResult *document);
/* "fails: 2 errors" */
NEVER_NULL char *document_verdict(const DocumentResult *document);
/* "and 9,900 more errors of xsd-invalid; ...", for the findings of a rule that are not listed. */
NEVER_NULL char *unlisted_words(const RuleCount *count, Tally unlisted);

/* The test that stands for a document's result where its other tests do not show it. */
#define DOCUMENT_TEST_URI "urn:x-gmlconf:test:document"

/* For formats that hold only findings: if the document does not conform and no listed error shows
 * it, returns true and sets `notice` to a finding that does, for the caller to release. */
bool document_notice(const DocumentResult *document, Finding *notice);

#endif
