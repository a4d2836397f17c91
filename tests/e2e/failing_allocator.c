/* A library to preload, for test_hostile.py. With $FAILING_ALLOCATION it fails the allocation of
 * that number. Without, it prints the number and the callers of the first from each place. */
#include <errno.h>
#include <execinfo.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);

enum {
    FRAMES = 7,
    SLOTS = 65521
};

static _Atomic long allocations;
static long failing;
static bool is_counting;
static uintptr_t places[SLOTS];

__attribute__((constructor)) static void start(void)
{
    void *frame = NULL;
    backtrace(&frame, 1); /* the first call allocates */
    const char *number = getenv("FAILING_ALLOCATION");
    failing = number ? strtol(number, NULL, 10) : 0;
    is_counting = true;
}

static void print_if_new(long number)
{
    void *frames[FRAMES];
    int count = backtrace(frames, FRAMES);
    uintptr_t place = 0;
    for (int i = 0; i < count; i++)
        place = place * 31 + (uintptr_t)frames[i];
    if (places[place % SLOTS] == place)
        return;
    places[place % SLOTS] = place;
    char heading[32];
    int length = snprintf(heading, sizeof heading, "allocation %ld\n", number);
    if (write(STDERR_FILENO, heading, (size_t)length) == length)
        backtrace_symbols_fd(frames, count, STDERR_FILENO);
}

static bool fails(void)
{
    if (!is_counting)
        return false;
    long number = ++allocations;
    if (!failing)
        print_if_new(number);
    if (number == failing)
        errno = ENOMEM;
    return number == failing;
}

void *malloc(size_t size)
{
    return fails() ? NULL : __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
    return fails() ? NULL : __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
    return size && fails() ? NULL : __libc_realloc(ptr, size);
}
