#include "schematron/watchdog.h"

#include "base/memory.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define SECONDS_PER_BYTE 1e-6
#define LEAST_MEMORY 512e6
#define MEMORY_PER_BYTE 50.0
#define NANOSECONDS_BETWEEN_LOOKS 10000000L

struct Watchdog {
    pthread_t thread;
    sem_t finished;
    clockid_t clock; /* the processor time of the thread that is watched */
    double last_second, most_memory;
    xmlXPathContext *xpath;
    const char *limit;
};

static double seconds_on(clockid_t clock)
{
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

double watchdog_thread_seconds(void)
{
    return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

/* Of the whole process, in bytes; 0 if the system does not tell. */
static double resident_memory(void)
{
    char line[128] = "", *second;
    FILE *file = fopen("/proc/self/statm", "re");
    if (!file)
        return 0;
    bool has_line = fgets(line, sizeof line, file) && strtod(line, &second) > 0;
    fclose(file);
    return has_line ? strtod(second, NULL) * (double)sysconf(_SC_PAGESIZE) : 0;
}

static bool finishes_soon(Watchdog *watchdog)
{
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += NANOSECONDS_BETWEEN_LOOKS;
    until.tv_sec += until.tv_nsec / 1000000000L;
    until.tv_nsec %= 1000000000L;
    return sem_timedwait(&watchdog->finished, &until) == 0;
}

static void *watch(void *context)
{
    Watchdog *watchdog = context;
    while (!watchdog->limit && !finishes_soon(watchdog)) {
        if (seconds_on(watchdog->clock) > watchdog->last_second)
            watchdog->limit = "time";
        else if (resident_memory() > watchdog->most_memory)
            watchdog->limit = "memory";
    }
    /* libxml2 reads this limit before each operation and each node that it visits. */
    if (watchdog->limit)
        __atomic_store_n(&watchdog->xpath->opLimit, 1, __ATOMIC_RELAXED);
    return NULL;
}

Watchdog *watchdog_start(xmlXPathContext *xpath, size_t size)
{
    Watchdog *watchdog = xcalloc(1, sizeof *watchdog);
    watchdog->xpath = xpath;
    sem_init(&watchdog->finished, 0, 0);
    if (pthread_getcpuclockid(pthread_self(), &watchdog->clock) == 0) {
        watchdog->last_second =
            seconds_on(watchdog->clock) + WATCHDOG_SECONDS + SECONDS_PER_BYTE * (double)size;
        watchdog->most_memory = resident_memory() + LEAST_MEMORY + MEMORY_PER_BYTE * (double)size;
        if (pthread_create(&watchdog->thread, NULL, watch, watchdog) == 0)
            return watchdog;
    }
    sem_destroy(&watchdog->finished);
    free(watchdog);
    return NULL;
}

bool watchdog_has_struck(const xmlXPathContext *xpath)
{
    return __atomic_load_n(&xpath->opLimit, __ATOMIC_RELAXED) != 0;
}

const char *watchdog_stop(Watchdog *watchdog)
{
    sem_post(&watchdog->finished);
    pthread_join(watchdog->thread, NULL);
    const char *limit = watchdog->limit;
    sem_destroy(&watchdog->finished);
    free(watchdog);
    return limit;
}
