/* A progress bar on standard error, by bytes. It appears only once the work has taken a while. */
#ifndef GMLCONF_RUN_PROGRESS_H
#define GMLCONF_RUN_PROGRESS_H

#include "base/memory.h"

#include <stdint.h>

typedef struct Progress Progress;

NEVER_NULL Progress *progress_new(uint64_t total_bytes);
/* Both allow NULL. Any thread may add. Freeing wipes the bar. */
void progress_add(Progress *progress, uint64_t bytes);
void progress_free(Progress *progress);

/* Of a clock that only goes forward. */
double seconds_now(void);

#endif
