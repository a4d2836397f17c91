#include "base/memory.h"

#include "base/atomic_file.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

void out_of_memory(void)
{
    fputs("gmlconf: out of memory\n", stderr);
    atomic_files_abandon();
    _exit(2);
}

static void *checked(void *block)
{
    if (!block)
        out_of_memory();
    return block;
}

void *xmalloc(size_t size)
{
    return checked(malloc(size ? size : 1));
}

void *xcalloc(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size ? size : 1));
}

void *xrealloc(void *block, size_t size)
{
    return checked(realloc(block, size ? size : 1));
}

char *xstrndup(const char *text, size_t length)
{
    return checked(strndup(text, length));
}

char *xstrdup(const char *text)
{
    return text ? checked(strdup(text)) : NULL;
}

char *xvformat(const char *pattern, va_list arguments)
{
    char *text = NULL;
    if (vasprintf(&text, pattern, arguments) < 0)
        out_of_memory();
    return text;
}

char *xformat(const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    char *text = xvformat(pattern, arguments);
    va_end(arguments);
    return text;
}
