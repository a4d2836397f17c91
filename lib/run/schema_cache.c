#include "run/schema_cache.h"

#include "rules/application/schema_checks.h"
#include "run/verdict.h"

#include <pthread.h>

/* A delivery from ogr2ogr has a schema for each file, so unused sets cannot all be kept. */
enum {
    MOST_UNUSED = 24
};

typedef struct Faults {
    const SchemaDocument *subject;
    Findings findings;
} Faults;

typedef struct Entry {
    Schemas schemas;
    char *key;
    size_t users, last_use; /* under the cache's lock */
    pthread_mutex_t lock;   /* for `schemas` while they are made, and for `faults` */
    VEC(Faults) faults;
} Entry;

struct SchemaCache {
    SchemaLookup *lookup;
    const Policy *policy;
    pthread_mutex_t lock;
    VEC(Entry *) entries;
    size_t clock;
    Strings local_files; /* of evicted sets too */
};

SchemaCache *schema_cache_new(SchemaLookup *lookup, const Policy *policy)
{
    SchemaCache *cache = xmalloc(sizeof *cache);
    *cache = (SchemaCache){lookup, .policy = policy};
    pthread_mutex_init(&cache->lock, NULL);
    return cache;
}

static void entry_free(Entry *entry)
{
    for (size_t i = 0; i < entry->faults.count; i++)
        findings_free(&entry->faults.items[i].findings);
    vec_free(&entry->faults);
    schema_set_free(entry->schemas.set);
    strings_free(&entry->schemas.loaded);
    pthread_mutex_destroy(&entry->lock);
    free(entry->key);
    free(entry);
}

void schema_cache_free(SchemaCache *cache)
{
    for (size_t i = 0; i < cache->entries.count; i++)
        entry_free(cache->entries.items[i]);
    vec_free(&cache->entries);
    strings_free(&cache->local_files);
    pthread_mutex_destroy(&cache->lock);
    free(cache);
}

static char *key_of(const SchemaRequest *requests, size_t count)
{
    Buffer key = {0};
    for (size_t i = 0; i < count; i++)
        buffer_format(&key, "%d %s %s\n", (int)requests[i].kind,
                      requests[i].namespace_uri ? requests[i].namespace_uri : "",
                      requests[i].address ? requests[i].address : "");
    return buffer_take(&key);
}

/* Takes the key. */
static Entry *use_entry(SchemaCache *cache, char *key)
{
    Entry *entry = NULL;
    pthread_mutex_lock(&cache->lock);
    for (size_t i = 0; i < cache->entries.count && !entry; i++)
        if (strcmp(cache->entries.items[i]->key, key) == 0)
            entry = cache->entries.items[i];
    if (entry) {
        free(key);
    } else {
        entry = xcalloc(1, sizeof *entry);
        entry->key = key;
        pthread_mutex_init(&entry->lock, NULL);
        vec_push(&cache->entries, entry);
    }
    entry->users++;
    entry->last_use = cache->clock++;
    pthread_mutex_unlock(&cache->lock);
    return entry;
}

static void note_local_files(SchemaCache *cache, const SchemaSet *set)
{
    pthread_mutex_lock(&cache->lock);
    for (size_t i = 0; i < set->documents.count; i++) {
        const SchemaOrigin *origin = &set->documents.items[i]->origin;
        if (origin->source == SOURCE_LOCAL || origin->source == SOURCE_OPTION)
            strings_add(&cache->local_files, origin->path);
    }
    pthread_mutex_unlock(&cache->lock);
}

void schema_cache_list_files(const SchemaCache *cache, Strings *paths)
{
    strings_add_all(paths, &cache->local_files);
}

static void make_schemas(SchemaCache *cache, Schemas *schemas, const SchemaRequest *requests,
                         size_t count)
{
    SchemaSet *set = schemas->set = schema_set_new(cache->lookup, requests, count);
    note_local_files(cache, set);
    for (size_t i = 0; i < set->namespaces.count; i++)
        if (set->namespaces.items[i]->uri)
            strings_add(&schemas->loaded, set->namespaces.items[i]->uri);
    for (size_t i = 0; i < set->documents.count; i++)
        if (!set->documents.items[i]->superseded)
            strings_add(&schemas->loaded, set->documents.items[i]->origin.address);
    DocumentFacts facts = {.is_schema = count && requests[0].kind == REQUEST_INPUT,
                           .loaded_schemas = schemas->loaded};
    verdict_plan(cache->policy, &facts, schemas->wanted);
}

const Schemas *schema_cache_get(SchemaCache *cache, const SchemaRequest *requests, size_t count)
{
    Entry *entry = use_entry(cache, key_of(requests, count));
    pthread_mutex_lock(&entry->lock);
    if (!entry->schemas.set)
        make_schemas(cache, &entry->schemas, requests, count);
    pthread_mutex_unlock(&entry->lock);
    return &entry->schemas;
}

void schema_cache_give_back(SchemaCache *cache, const Schemas *schemas)
{
    if (!schemas)
        return;
    pthread_mutex_lock(&cache->lock);
    ((Entry *)schemas)->users--;
    Entry **oldest = NULL, *evicted = NULL;
    size_t unused = 0;
    for (size_t i = 0; i < cache->entries.count; i++) {
        Entry **entry = &cache->entries.items[i];
        if (!(*entry)->users && (!unused++ || (*entry)->last_use < (*oldest)->last_use))
            oldest = entry;
    }
    if (unused > MOST_UNUSED) {
        evicted = *oldest;
        *oldest = cache->entries.items[--cache->entries.count];
    }
    pthread_mutex_unlock(&cache->lock);
    if (evicted)
        entry_free(evicted);
}

void schema_cache_add_faults(const Schemas *schemas, const SchemaDocument *subject,
                             Findings *findings)
{
    Entry *entry = (Entry *)schemas;
    pthread_mutex_lock(&entry->lock);
    size_t at = 0;
    while (at < entry->faults.count && entry->faults.items[at].subject != subject)
        at++;
    if (at == entry->faults.count) {
        vec_push(&entry->faults, (Faults){.subject = subject});
        schema_checks_run(schemas->set, subject, false, schemas->wanted,
                          &vec_last(&entry->faults).findings);
    }
    findings_add_copies(findings, &entry->faults.items[at].findings);
    pthread_mutex_unlock(&entry->lock);
}
