/* The findings of an earlier report, by document, rule and ids: moved lines do not matter. */
#ifndef GMLCONF_RUN_BASELINE_H
#define GMLCONF_RUN_BASELINE_H

#include "base/map.h"
#include "base/results.h"

/* A zeroed one holds nothing. Once filled, any number of threads may read it. */
typedef struct Baseline {
    Map counts;
    size_t unlisted; /* findings that the report counted but did not list */
} Baseline;

void baseline_fill(Baseline *baseline, const Report *report);
void baseline_release(Baseline *baseline);

/* Uses up one matching finding of the baseline, or else one of the same rule that it only counted.
 * `spent` starts empty for each document; free it with map_free(spent, free). */
bool baseline_spend(const Baseline *baseline, Map *spent, const char *path, const Finding *finding);

#endif
