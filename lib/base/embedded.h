/* The files that the program carries: suites, the built-in grammar, compiled rules, examples. */
#ifndef GMLCONF_BASE_EMBEDDED_H
#define GMLCONF_BASE_EMBEDDED_H

#include <stddef.h>

typedef struct EmbeddedFile {
    const char *name; /* such as "suites/ce.suite" */
    const char *text; /* terminated */
    size_t length;
} EmbeddedFile;

/* Sorted by name; the entry after the last has no name. */
extern const EmbeddedFile embedded_files[];

/* NULL if there is none of that name. */
const EmbeddedFile *embedded_find(const char *name);

#endif
