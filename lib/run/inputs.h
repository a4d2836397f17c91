/* From the names on the command line to the documents of a run. */
#ifndef GMLCONF_RUN_INPUTS_H
#define GMLCONF_RUN_INPUTS_H

#include "base/vec.h"

#include <stdint.h>

typedef struct Input {
    char *path;    /* for reports, and for stream_open() any number of times */
    char *error;   /* why it cannot be read, or NULL */
    uint64_t size; /* of its content, or a guess */
    bool is_named; /* outright, so it is not skipped for being no GML */
} Input;

typedef VEC(Input) Inputs;

/* Pipes and archives stay mounted until the inputs are released. */
void inputs_gather(const Strings *names, Inputs *inputs);
void inputs_release(Inputs *inputs);

#endif
