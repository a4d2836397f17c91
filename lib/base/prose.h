/* Sentences for people: wrapped paragraphs, and the `*error` that a failing function sets. */
#ifndef GMLCONF_BASE_PROSE_H
#define GMLCONF_BASE_PROSE_H

#include "base/text.h"

#include <stdio.h>

/* Prints the words of `text` and a newline in 80 columns, with `indent` blanks before each line
 * but the first, which the caller has brought to that column. */
void print_wrapped(FILE *out, const char *text, int indent);

/* "unknown KIND 'wanted'", then the nearest name if there is one, else `advice` unless NULL.
 * The caller frees it. */
NEVER_NULL char *unknown_name(const char *kind, const Nearest *nearest, const char *advice);

/* Puts "CONTEXT: " before `*error`. Returns false, for the caller to return in turn. */
bool error_within(char **error, const char *context);
/* Likewise puts "FILE:LINE: " before it. */
bool error_in_line(char **error, const char *file, unsigned line);
/* Sets `*error`, and returns false likewise. */
bool error_set(char **error, const char *pattern, ...) PRINTF_LIKE(2, 3);

#endif
