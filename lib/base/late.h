/* Libraries that are loaded when a run first needs them: linking them all costs more start-up
 * time than checking a small file. mk/generated.mk finds their file names, such as SONAME_GEOS. */
#ifndef GMLCONF_BASE_LATE_H
#define GMLCONF_BASE_LATE_H

#include "sonames.h"

#include <stddef.h>

/* List a library's functions as `#define FUNCTIONS(X) X(first) X(second)`. Then
 * `struct { FUNCTIONS(LATE_MEMBER) }` has a typed pointer to each, and `{FUNCTIONS(LATE_NAME)}`
 * is the array of names with which late_load() fills that struct. */
#define LATE_MEMBER(function) __typeof__(function) *function;
#define LATE_NAME(function) #function,

/* Call it under pthread_once. A missing library or function ends the process with status 2. */
void late_load(const char *soname, const char *const *names, size_t count, void *functions);

#endif
