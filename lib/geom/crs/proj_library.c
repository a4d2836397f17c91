#include "geom/crs/proj_library.h"

#include "base/fatal.h"
#include "base/memory.h"

#include <pthread.h>
#include <string.h>

static ProjLibrary library;
static pthread_once_t loaded = PTHREAD_ONCE_INIT;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static PJ_CONTEXT *context;

static void load(void)
{
    static const char *const names[] = {PROJ_FUNCTIONS(LATE_NAME)};
    late_load(SONAME_PROJ, names, COUNT_OF(names), &library);
}

const ProjLibrary *proj_library(void)
{
    pthread_once(&loaded, load);
    return &library;
}

/* PROJ answers NULL both for a code that it lacks and when it cannot read its database. Only its
 * message tells them apart, and to take the second for an unknown CRS would skip checks. */
static void stop_if_database_fails(void *data, int level, const char *message)
{
    (void)data, (void)level;
    if (strstr(message, "proj.db") || strstr(message, "SQLite"))
        fatal("PROJ's database, which this run needs, cannot be read", message);
}

PJ_CONTEXT *proj_library_lock(void)
{
    const ProjLibrary *proj = proj_library();
    pthread_mutex_lock(&lock);
    if (!context) {
        context = proj->proj_context_create();
        if (!context)
            out_of_memory();
        proj->proj_log_level(context, PJ_LOG_ERROR); /* whatever PROJ_DEBUG says */
        proj->proj_log_func(context, NULL, stop_if_database_fails);
        proj->proj_context_set_enable_network(context, 0); /* whatever PROJ_NETWORK says */
    }
    return context;
}

void proj_library_unlock(void)
{
    pthread_mutex_unlock(&lock);
}
