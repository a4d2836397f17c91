/* From the names on the command line to the documents of a run. */
#ifndef GMLCONF_RUN_INPUTS_H
#define GMLCONF_RUN_INPUTS_H

#include "base/vec.h"

typedef struct Input {
    char *name;    /* as reports show it; relative hints and links start here */
    char *path;    /* for stream_open(), any number of times; NULL with an error */
    char *error;   /* why it cannot be read, or NULL */
    bool is_named; /* outright, so it is not skipped for being no GML */
    int spool;     /* the descriptor behind `path` for a pipe, else -1 */
} Input;

typedef VEC(Input) Inputs;

void inputs_gather(const Strings *names, Inputs *inputs);
void inputs_release(Inputs *inputs);

#endif
