#include "base/memory.h"

#include "base/fatal.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    FIRST_HEAP = 14 * 1024 * 1024
};

void out_of_memory(void)
{
    fatal("out of memory", NULL);
}

static void *checked(void *block)
{
    if (!block)
        out_of_memory();
    return block;
}

/* Page faults cost more than the work on a huge geometry, above all in a virtual machine. */
static void *with_huge_pages(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_BLOCK) {
        size_t into_page = (uintptr_t)block % (size_t)getpagesize();
        madvise((char *)block - into_page, size + into_page, MADV_HUGEPAGE);
    }
#endif
    return block;
}

void memory_tune_process(void)
{
#ifdef __GLIBC__
    /* The start of the heap is taken and given back in one piece, to stay in huge pages. */
    mallopt(M_MMAP_THRESHOLD, 2 * FIRST_HEAP);
    mallopt(M_TRIM_THRESHOLD, 4 * FIRST_HEAP);
    void *volatile heap = malloc(FIRST_HEAP);
    if (heap)
        with_huge_pages(heap, FIRST_HEAP);
    free(heap);
    mallopt(M_MMAP_THRESHOLD, HUGE_BLOCK);
#endif
}

void *xmalloc(size_t size)
{
    return with_huge_pages(checked(malloc(size ? size : 1)), size);
}

void *xcalloc(size_t count, size_t size)
{
    return with_huge_pages(checked(calloc(count ? count : 1, size ? size : 1)), count * size);
}

void *xrealloc(void *block, size_t size)
{
    return with_huge_pages(checked(realloc(block, size ? size : 1)), size);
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
