/* Allocation that cannot fail: exhausted memory ends the process with status 2, never a pass. */
#ifndef GMLCONF_BASE_MEMORY_H
#define GMLCONF_BASE_MEMORY_H

#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>

#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))
#define NEVER_NULL __attribute__((returns_nonnull))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum {
    HUGE_BLOCK = 4 * 1024 * 1024 /* blocks from this size on are cheaper by the byte */
};

_Noreturn void out_of_memory(void);
/* Sets malloc() up for a run. It is for the program to call, not for the library. */
void memory_tune_process(void);

/* The caller frees each result. */
NEVER_NULL void *xmalloc(size_t size);
NEVER_NULL void *xcalloc(size_t count, size_t size);
NEVER_NULL void *xrealloc(void *block, size_t size);
NEVER_NULL char *xstrndup(const char *text, size_t length);
NEVER_NULL char *xformat(const char *pattern, ...) PRINTF_LIKE(1, 2);
NEVER_NULL char *xvformat(const char *pattern, va_list arguments) PRINTF_LIKE(1, 0);
/* NULL gives NULL. */
char *xstrdup(const char *text);

#endif
