/* The part of run/stocking.h that downloads. */
#include "run/stocking.h"

#include "base/io/address.h"
#include "base/io/atomic_file.h"
#include "base/prose.h"
#include "run/document.h"
#include "xml/known_schemas.h"
#include "xml/store.h"

#include <errno.h>
#include <ftw.h>

static bool is_needed(const SchemaSet *set, const SchemaMiss *miss)
{
    for (size_t i = 0; i < set->errors.count; i++)
        if (set->errors.items[i].miss == miss)
            return true;
    return miss->is_include ||
           (!miss->referrer &&
            (!miss->namespace_uri || !schema_set_document(set, miss->namespace_uri)));
}

static void note_outcome(const SchemaSet *set, Stocked *stocked)
{
    for (size_t i = 0; i < set->documents.count; i++)
        if (set->documents.items[i]->origin.source == SOURCE_FETCHED)
            strings_add_once(&stocked->stored, set->documents.items[i]->origin.address);
    for (size_t i = 0; i < set->misses.count; i++) {
        const SchemaMiss *miss = &set->misses.items[i];
        if (!miss->address)
            continue;
        char *sentence =
            xformat("%s%s%s: %s", miss->address, miss->referrer ? ", named by " : "",
                    miss->referrer ? schema_document_name(miss->referrer) : "", miss->cause);
        strings_add_once(is_needed(set, miss) ? &stocked->failures : &stocked->notes, sentence);
        free(sentence);
    }
    if (set->refusal)
        strings_add_once(&stocked->failures, set->refusal);
}

static void fetch_schema(SchemaLookup *lookup, const char *address, Stocked *stocked)
{
    SchemaSet *set =
        schema_set_new(lookup, &(SchemaRequest){REQUEST_OPTION, NULL, (char *)address}, 1);
    note_outcome(set, stocked);
    schema_set_free(set);
}

static void fetch_for_input(RunContext *run, const Input *input, Stocked *stocked)
{
    Document *document = document_index(run, input);
    if (document->error || !document->probe.root_local)
        vec_push(&stocked->failures,
                 xformat("%s: %s", input->path,
                         document->error ? document->error : "it is not well-formed XML"));
    else if (probe_is_schema(&document->probe))
        fetch_schema(run->lookup, input->path, stocked);
    else
        note_outcome(document->needs.named->set, stocked);
    for (size_t i = 0; i < document->needs.lacks.count; i++) {
        const Lack *lack = &document->needs.lacks.items[i];
        if (lack->cause)
            vec_push(&stocked->failures,
                     xformat("the schema for %s: %s", lack->class->name.uri, lack->cause));
    }
    document_free(document);
}

bool stock_by_fetching(const Settings *settings, const Strings *names, Stocked *stocked,
                       char **error)
{
    SchemaLookup *lookup = schema_lookup_new(
        &(LookupChoices){&settings->catalogs, &settings->allowed_hosts, .fetch = true}, error);
    if (!lookup)
        return false;
    RunContext run = {settings, lookup, .cache = schema_cache_new(lookup, settings->policy)};
    Strings paths = {0};
    for (size_t i = 0; i < names->count; i++)
        if (url_after_web_scheme(names->items[i]))
            fetch_schema(lookup, names->items[i], stocked);
        else
            strings_add(&paths, names->items[i]);
    Inputs inputs = {0};
    inputs_gather(&paths, &inputs);
    for (size_t i = 0; i < inputs.count; i++)
        fetch_for_input(&run, &inputs.items[i], stocked);
    bool found =
        inputs.count || !paths.count || error_set(error, "no document was found in the inputs");
    inputs_release(&inputs);
    strings_free(&paths);
    schema_cache_free(run.cache);
    schema_lookup_free(lookup);
    return found;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

/* Redirects are not kept: each file is stored under the address that was asked for. */
static bool move_into_store(const SchemaSet *set, const char *store, Stocked *stocked, char **error)
{
    bool moved = true;
    for (size_t i = 0; i < set->documents.count && moved; i++) {
        const SchemaOrigin *origin = &set->documents.items[i]->origin;
        Buffer content = {0};
        if (origin->built_in)
            continue;
        moved = stream_load(origin->path, SIZE_MAX, &content, error) &&
                store_put(store, origin->address, origin->address, &content, error);
        strings_add(&stocked->stored, origin->address);
        buffer_free(&content);
    }
    return moved;
}

static bool fetch_through(const char *staging, const char *store, const Settings *settings,
                          Stocked *stocked, char **error)
{
    SchemaLookup *lookup =
        schema_lookup_new(&(LookupChoices){NULL, &settings->allowed_hosts, true, staging}, error);
    Strings addresses = {0};
    known_schemas_of_gml_and_infragml(&addresses);
    SchemaRequest *requests = xcalloc(addresses.count, sizeof *requests);
    for (size_t i = 0; i < addresses.count; i++)
        requests[i] = (SchemaRequest){REQUEST_OPTION, NULL, addresses.items[i]};
    /* Without GML itself there is no point in asking for the rest. */
    fetch_schema(lookup, addresses.items[0], stocked);
    SchemaSet *set =
        schema_set_new(lookup, requests, stocked->failures.count ? 0 : addresses.count);
    note_outcome(set, stocked);
    strings_free(&stocked->stored);
    if (!stocked->failures.count && set->errors.count)
        vec_push(&stocked->failures,
                 xformat("the schemas do not compile: %s", set->errors.items[0].message));
    bool succeeded = stocked->failures.count || move_into_store(set, store, stocked, error);
    schema_set_free(set);
    schema_lookup_free(lookup);
    free(requests);
    strings_free(&addresses);
    return succeeded;
}

bool stock_official_schemas(const Settings *settings, Stocked *stocked, char **error)
{
    char *store = store_folder();
    if (!store)
        return error_set(error, NO_STORE_MESSAGE);
    char *staging = xformat("%s/.incoming-XXXXXX", store);
    bool succeeded = make_folders_for(staging, error) &&
                     (mkdtemp(staging) || error_set(error, "%s: %s", store, strerror(errno)));
    if (succeeded) {
        succeeded = fetch_through(staging, store, settings, stocked, error);
        nftw(staging, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    }
    free(staging);
    free(store);
    return succeeded;
}
