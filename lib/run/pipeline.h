/* Takes jobs through three stages on several threads, while the caller prepares the next ones.
 * The first and last stages see the jobs one at a time and in order, so the outcome is the same
 * for any number of threads. */
#ifndef GMLCONF_RUN_PIPELINE_H
#define GMLCONF_RUN_PIPELINE_H

#include "base/memory.h"

#include <stdatomic.h>

typedef struct Pipeline Pipeline;

/* Jobs are blocks of `job_size` bytes, zeroed when new and then used again and again. */
typedef struct Stages {
    size_t job_size;
    void (*first)(void *context, void *job);
    void (*middle)(void *context, void *job); /* on several jobs at once */
    void (*last)(void *context, void *job);
    void (*release)(void *job);
} Stages;

/* It borrows threads from `spare_threads`, which a run shares, once there is work for them. */
NEVER_NULL Pipeline *pipeline_new(const Stages *stages, void *context, atomic_int *spare_threads);
/* A free job. At most two may be held at a time, and they are submitted in the order taken. */
NEVER_NULL void *pipeline_take(Pipeline *pipeline);
void pipeline_submit(Pipeline *pipeline);
/* Waits for the jobs submitted, and frees the pipeline. */
void pipeline_finish(Pipeline *pipeline);

#endif
