#include "xml/fetcher.h"

#include "base/io/download.h"
#include "base/limits.h"
#include "xml/store.h"

#include <pthread.h>

struct Fetcher {
    const char *store;
    const Strings *allowed_hosts;
    pthread_mutex_t lock;
    Map outcomes;             /* from the name in the store to the error, or "" */
    const char *failed_write; /* the first such outcome */
};

Fetcher *fetcher_new(const char *store, const Strings *allowed_hosts)
{
    Fetcher *fetcher = xmalloc(sizeof *fetcher);
    *fetcher = (Fetcher){store, .allowed_hosts = allowed_hosts};
    pthread_mutex_init(&fetcher->lock, NULL);
    return fetcher;
}

void fetcher_free(Fetcher *fetcher)
{
    if (!fetcher)
        return;
    map_free(&fetcher->outcomes, free);
    pthread_mutex_destroy(&fetcher->lock);
    free(fetcher);
}

static char *outcome_of_fetching(Fetcher *fetcher, const char *url)
{
    Download got;
    char *error = NULL;
    if (download(url, fetcher->allowed_hosts, LIMIT_SCHEMA_MB * MEBIBYTE, &got, &error) &&
        store_accepts(&got.body, &error) &&
        !store_put(fetcher->store, url, got.final_url, &got.body, &error) && !fetcher->failed_write)
        fetcher->failed_write = error;
    download_release(&got);
    return error ? error : xstrdup("");
}

/* NULL if it has not been tried, and is not to be now. */
static const char *outcome(Fetcher *fetcher, const char *url, bool may_try)
{
    char *name = store_name(url);
    pthread_mutex_lock(&fetcher->lock);
    void **slot = map_slot(&fetcher->outcomes, name ? name : url);
    if (!*slot && may_try)
        *slot = name ? outcome_of_fetching(fetcher, url) : xstrdup("its host name is not valid");
    const char *known = *slot;
    pthread_mutex_unlock(&fetcher->lock);
    free(name);
    return known;
}

bool fetcher_get(Fetcher *fetcher, const char *url, char **error)
{
    const char *cause = outcome(fetcher, url, true);
    if (*cause)
        *error = xstrdup(cause);
    return !*cause;
}

bool fetcher_has_got(Fetcher *fetcher, const char *url)
{
    return text_equal(outcome(fetcher, url, false), "");
}

const char *fetcher_failed_write(Fetcher *fetcher)
{
    pthread_mutex_lock(&fetcher->lock);
    const char *error = fetcher->failed_write;
    pthread_mutex_unlock(&fetcher->lock);
    return error;
}
