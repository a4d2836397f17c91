/* Writing a Report in any format, to any number of places, and reading one back.
 * A function that returns false sets `*error`, for the caller to free. */
#ifndef GMLCONF_REPORT_REPORT_H
#define GMLCONF_REPORT_REPORT_H

#include "base/results.h"

#include <stdio.h>

typedef enum Verbosity {
    VERBOSITY_QUIET = -1, /* errors and the result; nothing when all conforms */
    VERBOSITY_NORMAL,
    VERBOSITY_VERBOSE /* also every test, and the schemas */
} Verbosity;

typedef enum ColorChoice {
    COLOR_AUTO, /* on a terminal, unless NO_COLOR is set or TERM is dumb */
    COLOR_ALWAYS,
    COLOR_NEVER
} ColorChoice;

/* Only the text format heeds it. Zeroed, it is the default. */
typedef struct ReportStyle {
    Verbosity verbosity;
    ColorChoice color;
} ReportStyle;

/* Reads the argument of --color: auto, always or never. */
bool color_choice_parse(const char *word, ColorChoice *choice, char **error);

typedef struct ReportFormat {
    const char *name;
    /* The caller checks the stream for errors. */
    void (*write)(FILE *out, const Report *report, const ReportStyle *style);
} ReportFormat;

/* The default comes first; the entry after the last has no name. */
extern const ReportFormat report_formats[];

/* NULL if there is none of that name. */
const ReportFormat *report_format_find(const char *name);

typedef struct ReportOutput {
    const ReportFormat *format;
    char *path; /* NULL for standard output */
} ReportOutput;

typedef VEC(ReportOutput) ReportOutputs;

/* For --format and -o. A NULL `format` is the default; a NULL or "-" `path` is standard output. */
bool report_outputs_add(ReportOutputs *outputs, const char *format, const char *path, char **error);
/* For --report FORMAT=FILE. */
bool report_outputs_add_pair(ReportOutputs *outputs, const char *pair, char **error);
/* To call before long work: fails if an output cannot be written, if two go to one place, or if
 * one would replace a file of `inputs`. */
bool report_outputs_check(const ReportOutputs *outputs, const Strings *inputs, char **error);
bool report_outputs_include(const ReportOutputs *outputs, const char *format);
/* Writes each file atomically, and standard output last. One failure does not stop the others. */
bool report_outputs_write(const ReportOutputs *outputs, const Report *report,
                          const ReportStyle *style, char **error);
void report_outputs_free(ReportOutputs *outputs);

/* Reads a JSON report ("-" is standard input) into a zeroed `report`, which stays so on failure. */
bool report_read(const char *path, Report *report, char **error);

#endif
