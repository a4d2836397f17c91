/* Joining JSON reports: all shards of one run, or any number of whole runs. */
#ifndef GMLCONF_REPORT_MERGE_H
#define GMLCONF_REPORT_MERGE_H

#include "base/results.h"

/* Reads the reports at `paths`, of which there is at least one, into a zeroed `merged`. Shards
 * give the report of the unsplit run; whole runs follow one another. On failure `merged` stays
 * zeroed, and the caller frees `*error`. */
bool report_merge(const Strings *paths, Report *merged, char **error);

#endif
