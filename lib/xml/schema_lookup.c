#include "xml/schema_lookup.h"

#include "base/embedded.h"
#include "base/io/address.h"
#include "xml/catalog.h"
#include "xml/fetcher.h"
#include "xml/known_schemas.h"
#include "xml/libxml.h"
#include "xml/store.h"

struct SchemaLookup {
    VEC(Catalog *) catalogs;
    char *store;
    Fetcher *fetcher; /* or NULL */
    bool is_mirror;
};

static bool add_catalog(SchemaLookup *lookup, const char *path, char **error)
{
    Catalog *catalog = catalog_open(path, error);
    if (catalog)
        vec_push(&lookup->catalogs, catalog);
    return catalog != NULL;
}

/* As in libxml2, one of these that cannot be read is passed over. */
static void add_environment_catalogs(SchemaLookup *lookup)
{
    const char *cursor = getenv("XML_CATALOG_FILES");
    for (Span word; cursor && text_next_word(&cursor, &word);) {
        char *name = xstrndup(word.start, word.length), *error = NULL;
        char *path = reference_resolve("", name);
        add_catalog(lookup, path, &error);
        free(name);
        free(path);
        free(error);
    }
}

SchemaLookup *schema_lookup_new(const LookupChoices *choices, char **error)
{
    libxml_set_up();
    SchemaLookup *lookup = xcalloc(1, sizeof *lookup);
    lookup->is_mirror = choices->mirror != NULL;
    lookup->store = choices->mirror ? xstrdup(choices->mirror) : store_folder();
    lookup->fetcher = choices->fetch ? fetcher_new(lookup->store, choices->allowed_hosts) : NULL;
    if (lookup->is_mirror)
        return lookup;
    for (size_t i = 0; i < choices->catalogs->count; i++)
        if (!add_catalog(lookup, choices->catalogs->items[i], error)) {
            schema_lookup_free(lookup);
            return NULL;
        }
    add_environment_catalogs(lookup);
    return lookup;
}

void schema_lookup_free(SchemaLookup *lookup)
{
    if (!lookup)
        return;
    for (size_t i = 0; i < lookup->catalogs.count; i++)
        catalog_free(lookup->catalogs.items[i]);
    vec_free(&lookup->catalogs);
    fetcher_free(lookup->fetcher);
    free(lookup->store);
    free(lookup);
}

static bool find_in_catalogs(SchemaLookup *lookup, const char *name, SchemaOrigin *origin)
{
    for (size_t i = 0; i < lookup->catalogs.count; i++) {
        char *path = catalog_resolve(lookup->catalogs.items[i], name);
        if (path && schema_origin_of_file(origin, name, path, SOURCE_CATALOG))
            return true;
    }
    return false;
}

static bool find_in_catalogs_by_either_scheme(SchemaLookup *lookup, const char *address,
                                              SchemaOrigin *origin)
{
    const char *rest = url_after_web_scheme(address);
    if (find_in_catalogs(lookup, address, origin))
        return true;
    if (!rest)
        return false;
    char *twin = xformat("%s://%s", rest == address + strlen("http://") ? "https" : "http", rest);
    bool found = find_in_catalogs(lookup, twin, origin);
    free(twin);
    return found;
}

static bool find_built_in(const char *address, bool stand_in, SchemaOrigin *origin)
{
    const char *rest = url_after_web_scheme(address);
    if (!rest || text_equal(rest, STAND_IN_ADDRESS) != stand_in)
        return false;
    char *name = xformat("schemas/%s", rest);
    if (!embedded_find(name)) {
        free(name);
        return false;
    }
    *origin = (SchemaOrigin){xformat("http://%s", rest), name, SOURCE_BUILT_IN, true};
    return true;
}

static bool find_in_store(SchemaLookup *lookup, const char *address, SchemaOrigin *origin)
{
    if (!store_find(lookup->store, address, origin))
        return false;
    if (lookup->fetcher && fetcher_has_got(lookup->fetcher, address))
        origin->source = SOURCE_FETCHED;
    return true;
}

static bool find_offline(SchemaLookup *lookup, const char *address, SchemaOrigin *origin)
{
    if (find_in_catalogs_by_either_scheme(lookup, address, origin))
        return true;
    if (!reference_is_url(address))
        return schema_origin_of_file(origin, address, xstrdup(address), SOURCE_LOCAL);
    return find_in_store(lookup, address, origin) ||
           (!(lookup->is_mirror && strstr(address, "//schemas.opengis.net/")) &&
            find_built_in(address, false, origin));
}

bool schema_lookup_find(SchemaLookup *lookup, const char *address, unsigned flags,
                        SchemaOrigin *origin, char **cause)
{
    if (find_offline(lookup, address, origin))
        return true;
    char *canonical = flags & LOOKUP_EXACT ? NULL : known_schema_for_alias(address);
    bool found = canonical && find_offline(lookup, canonical, origin);
    free(canonical);
    if (found)
        return true;
    if (lookup->fetcher && (lookup->is_mirror || !(flags & LOOKUP_OFFLINE)) &&
        url_after_web_scheme(address)) {
        if (!fetcher_get(lookup->fetcher, address, cause))
            return false;
        if (find_in_store(lookup, address, origin))
            return true;
    }
    *cause = xstrdup(reference_is_url(address) ? "it is in no catalog and not in the store"
                                               : "there is no such file");
    return false;
}

bool schema_lookup_namespace(SchemaLookup *lookup, const char *uri, SchemaOrigin *origin)
{
    if (!uri || !find_in_catalogs(lookup, uri, origin))
        return false;
    free(origin->address);
    origin->address = xstrdup(origin->path);
    return true;
}

bool schema_lookup_stand_in(const char *address, SchemaOrigin *origin)
{
    return find_built_in(address, true, origin);
}

const char *schema_lookup_failed_write(SchemaLookup *lookup)
{
    return lookup->fetcher ? fetcher_failed_write(lookup->fetcher) : NULL;
}
