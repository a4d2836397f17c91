/* The syntax of suites and config files: `key = value` lines, `[section]` lines, comment lines
 * that start with #, and indented lines that continue a value. */
#ifndef GMLCONF_BASE_KEYFILE_H
#define GMLCONF_BASE_KEYFILE_H

#include "base/vec.h"

typedef struct KeyLine {
    char *key;   /* a section's keeps its brackets */
    char *value; /* trimmed; NULL on a line without = */
    unsigned number;
} KeyLine;

typedef VEC(KeyLine) KeyLines;

/* On failure `*error`, which the caller frees, reads "NAME:LINE: why". */
bool keyfile_parse(const char *name, const char *text, size_t length, KeyLines *lines,
                   char **error);
bool keyfile_read(const char *path, KeyLines *lines, char **error);
void keyfile_free(KeyLines *lines);

/* Where a path that stands in the file `keyfile` leads. The caller frees it. */
NEVER_NULL char *keyfile_resolve(const char *keyfile, const char *path);

#endif
