/* libgmlconf: conformance tests for GML documents and application schemas. See libgmlconf(3).
 *
 * A checker or a report is used by one thread at a time; different ones may be used at once.
 * Later releases add members only at the end of a struct, so never allocate or copy one. */
#ifndef GMLCONF_H
#define GMLCONF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

typedef struct gmlconf_checker gmlconf_checker;
typedef struct gmlconf_report gmlconf_report;

/* The values are the program's exit statuses. */
typedef enum gmlconf_result {
    GMLCONF_CONFORMS = 0,
    GMLCONF_FAILS = 1,
    GMLCONF_UNREADABLE = 2,
    GMLCONF_INCOMPLETE = 3
} gmlconf_result;

typedef struct gmlconf_document {
    const char *path;
    gmlconf_result result;
    const char *error;       /* why it is unreadable, or incomplete with no undecided test */
    size_t errors, warnings; /* listed or not; a waived error counts as a warning */
} gmlconf_document;

/* Members that do not apply are NULL or 0. */
typedef struct gmlconf_finding {
    const char *rule, *message, *hint;
    bool is_error, waived;
    const char *test; /* the URI of the test that it counts toward */
    const char *file; /* the document, or the schema that it lies in */
    unsigned long line, column;
    const char *element, *id, *feature;
} gmlconf_finding;

const char *gmlconf_version(void);

/* Never NULL. */
gmlconf_checker *gmlconf_checker_new(void);
void gmlconf_checker_free(gmlconf_checker *checker);
/* Sets an option of `gmlconf check` by its long name, such as "class". `value` is NULL for a flag.
 * False, with nothing changed, for an unknown option or a value of the wrong form. */
bool gmlconf_checker_set(gmlconf_checker *checker, const char *option, const char *value);
/* Why the last call on the checker failed, or NULL. Valid until the next such call. */
const char *gmlconf_checker_error(const gmlconf_checker *checker);

/* Checks files, folders and archives. An input that cannot be read is a document of the report.
 * NULL when no run is possible, as with an unknown class or a broken suite. */
gmlconf_report *gmlconf_check(gmlconf_checker *checker, const char *const *inputs, size_t count);
/* A report may outlive its checker. All that the functions below return lasts until this call. */
void gmlconf_report_free(gmlconf_report *report);

gmlconf_result gmlconf_report_result(const gmlconf_report *report);
/* NULL past the last. */
const gmlconf_document *gmlconf_report_document(const gmlconf_report *report, size_t index);
/* In the order of their lines; NULL past the last. */
const gmlconf_finding *gmlconf_document_finding(const gmlconf_document *document, size_t index);
/* "passed", "failed", "waived", "undecided" or "inapplicable", for a class by name or URI or a
 * test by URI. NULL if it did not run. */
const char *gmlconf_document_outcome(const gmlconf_document *document, const char *name);
/* Writes and flushes the report in a format of --format. False for an unknown format, with errno
 * set to EINVAL, and for a failed write. */
bool gmlconf_report_write(const gmlconf_report *report, const char *format, FILE *out);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
