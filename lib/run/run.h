/* Checking inputs: the entry point of the library's work. */
#ifndef GMLCONF_RUN_RUN_H
#define GMLCONF_RUN_RUN_H

#include "base/results.h"
#include "run/settings.h"

/* Checks the files, folders and archives named, "-" being standard input. An input that cannot
 * be read is an unreadable document in the report. Returns false, with `*error` for the caller
 * to free, only when no run is possible: a bad catalog or --schema, or no input found. */
bool run_check(const Settings *settings, const Strings *inputs, Report *report, char **error);

/* What checks gave to scope_emit(). */
typedef VEC(void *) Records;

void records_free(Records *records);

/* As run_check(), and also collects the records, in document order. */
bool run_collect(const Settings *settings, const Strings *inputs, Report *report, Records *records,
                 char **error);

#endif
