/* Some libraries crash when an allocation fails, and some go on as if a file or a CRS were unknown,
 * which changes verdicts. So in the program every failed allocation ends the run as ours do. The
 * library leaves its host's allocator alone, and sanitizers bring their own. */
#include "base/memory.h"

#include <dlfcn.h>
#include <stdbool.h>
#include <string.h>

#if defined __SANITIZE_ADDRESS__ || defined __SANITIZE_THREAD__
#define SANITIZED
#elif defined __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) ||                         \
    __has_feature(memory_sanitizer)
#define SANITIZED
#endif
#endif

#if defined __GLIBC__ && !defined SANITIZED

#define EXPORTED __attribute__((visibility("default")))

/* The C library's, or those that LD_PRELOAD brings. */
static struct {
    void *(*malloc)(size_t size);
    void *(*calloc)(size_t count, size_t size);
    void *(*realloc)(void *block, size_t size);
} next;

/* The first call comes before there are threads. Up to glibc 2.33 dlsym() itself asks for memory,
 * but can do without. */
static bool find_next(void)
{
    static volatile bool is_finding;
    if (is_finding)
        return false;
    is_finding = true;
    void *found[] = {dlsym(RTLD_NEXT, "malloc"), dlsym(RTLD_NEXT, "calloc"),
                     dlsym(RTLD_NEXT, "realloc")};
    memcpy(&next, found, sizeof next);
    return true;
}

static void *granted(void *block, bool is_needed)
{
    if (!block && is_needed)
        out_of_memory();
    return block;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's are reserved */
EXPORTED void *malloc(size_t size)
{
    return next.malloc || find_next() ? granted(next.malloc(size), size > 0) : NULL;
}

EXPORTED void *calloc(size_t count, size_t size)
{
    return next.calloc || find_next() ? granted(next.calloc(count, size), count && size) : NULL;
}

EXPORTED void *realloc(void *block, size_t size)
{
    return next.realloc || find_next() ? granted(next.realloc(block, size), size > 0) : NULL;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

#endif
