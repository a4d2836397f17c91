#include "geom/proj_library.h"

#include "base/memory.h"

#include <pthread.h>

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

static void ignore_message(void *data, int level, const char *message)
{
    (void)data, (void)level, (void)message;
}

PJ_CONTEXT *proj_library_lock(void)
{
    const ProjLibrary *proj = proj_library();
    pthread_mutex_lock(&lock);
    if (!context) {
        context = proj->proj_context_create();
        if (!context)
            out_of_memory();
        proj->proj_log_func(context, NULL, ignore_message);
        proj->proj_context_set_enable_network(context, 0); /* whatever PROJ_NETWORK says */
    }
    return context;
}

void proj_library_unlock(void)
{
    pthread_mutex_unlock(&lock);
}
