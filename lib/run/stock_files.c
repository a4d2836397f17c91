/* The part of run/stocking.h that needs no network. */
#include "run/stocking.h"

#include "base/embedded.h"
#include "base/io/address.h"
#include "base/io/atomic_file.h"
#include "base/io/mounts.h"
#include "base/io/path.h"
#include "base/io/stream.h"
#include "base/io/walk.h"
#include "base/limits.h"
#include "base/prose.h"
#include "xml/store.h"

#define EMBEDDED_PREFIX "schemas/"
#define OGC_HOST "schemas.opengis.net"

/* The schemas below a folder or in an archive. */
typedef struct Listing {
    size_t top_length;
    Strings names; /* relative to the top */
    char *error;
} Listing;

static void note_schema(void *context, const char *path, uint64_t size)
{
    (void)size;
    Listing *listing = context;
    const char *name = path + listing->top_length;
    if (path_has_ending(path, ".xsd"))
        strings_add(&listing->names, name + (*name == '/'));
}

static void note_failure(void *context, const char *path, const char *cause)
{
    Listing *listing = context;
    if (!listing->error)
        error_set(&listing->error, "%s: %s", path, cause);
}

static Listing list_schemas(const char *top)
{
    Listing listing = {.top_length = strlen(top)};
    if (!walk(top, &(Walker){note_schema, note_failure, &listing}))
        error_set(&listing.error, "%s is neither a folder nor an archive", top);
    return listing;
}

static bool is_host_name(Span name)
{
    const char *dot = memrchr(name.start, '.', name.length);
    return dot && dot > name.start && dot + 1 < name.start + name.length && !is_digit(dot[1]);
}

/* OGC's zip has the folders of schemas.opengis.net, at its top or in one folder. */
static bool find_ogc_top(const Strings *names, size_t *skipped)
{
    static const char *const folders[] = {"gml/", "infragml/", "citygml/", "wfs/", "iso/19139/"};
    for (int depth = 0; depth < 2; depth++)
        for (size_t n = 0; n < names->count; n++) {
            const char *name = names->items[n];
            Span first = {name, strcspn(name, "/")};
            *skipped = depth ? first.length + (name[first.length] == '/') : 0;
            for (size_t f = 0; f < COUNT_OF(folders) && !is_host_name(first); f++)
                if (text_starts_with(name + *skipped, folders[f]))
                    return true;
        }
    *skipped = 0;
    return false;
}

/* Of the top's own name, if that is a host's; else NULL. */
static char *base_from_folder_name(const char *top)
{
    char *identity = path_identity(top), *name = strrchr(identity, '/') + 1;
    char *base = is_host_name(text_trim(name)) && strchr(name, '.') != strrchr(name, '.') &&
                         !stream_exists(top)
                     ? xformat("http://%s", name)
                     : NULL;
    free(identity);
    return base;
}

/* NULL if nothing tells. Without a base, the first folder is the host, as in a store. */
static char *address_of(const char *name, const char *base)
{
    if (base)
        return xformat("%s%s%s", base, text_ends_with(base, "/") ? "" : "/", name);
    Span host = {name, strcspn(name, "/")};
    return is_host_name(host) || memchr(host.start, ':', host.length) ? store_url(name) : NULL;
}

static bool import_file(const char *store, const char *path, const char *address, Stocked *stocked,
                        char **error)
{
    Buffer content = {0};
    char *cause = NULL;
    bool can_go_on = true;
    if (!stream_load(path, LIMIT_SCHEMA_MB * MEBIBYTE, &content, &cause))
        vec_push(&stocked->failures, xformat("%s: %s", path, cause));
    else if (!store_accepts(&content, &cause))
        vec_push(&stocked->notes, xformat("%s is left out, as %s", path, cause));
    else if ((can_go_on = store_put(store, address, address, &content, error)))
        strings_add(&stocked->stored, address);
    buffer_free(&content);
    free(cause);
    return can_go_on;
}

static bool import_listed(const char *top, const Strings *names, const char *base_url,
                          Stocked *stocked, char **error)
{
    size_t skipped = 0, before = stocked->stored.count;
    char *base = base_url ? xstrdup(base_url) : base_from_folder_name(top), *store = store_folder();
    if (!base && find_ogc_top(names, &skipped))
        base = xstrdup("http://" OGC_HOST);
    bool can_go_on = true;
    for (size_t i = 0; i < names->count && can_go_on; i++) {
        const char *name = names->items[i];
        char *path = xformat("%s/%s", top, name);
        char *address =
            !skipped || strcspn(name, "/") + 1 == skipped ? address_of(name + skipped, base) : NULL;
        if (address)
            can_go_on = import_file(store, path, address, stocked, error);
        else
            vec_push(&stocked->notes,
                     xformat("%s is left out, as nothing tells its address", path));
        free(path);
        free(address);
    }
    free(base);
    free(store);
    if (can_go_on && stocked->stored.count == before)
        return error_set(
            error,
            names->count
                ? "%s: no schema was imported; say with --base URL where its files are published"
                : "%s holds no .xsd file",
            top);
    return can_go_on;
}

bool stock_by_importing(const char *path, const char *base_url, Stocked *stocked, char **error)
{
    if (base_url && !url_after_web_scheme(base_url))
        return error_set(error, "--base takes an http or https URL");
    mounts_begin();
    Listing listing = list_schemas(path);
    *error = listing.error;
    bool imported = !listing.error && import_listed(path, &listing.names, base_url, stocked, error);
    strings_free(&listing.names);
    mounts_end();
    return imported;
}

void stocked_release(Stocked *stocked)
{
    strings_free(&stocked->stored);
    strings_free(&stocked->failures);
    strings_free(&stocked->notes);
}

void stock_list_built_in(Strings *addresses)
{
    for (const EmbeddedFile *file = embedded_files; file->name; file++)
        if (text_starts_with(file->name, EMBEDDED_PREFIX) &&
            !text_ends_with(file->name, STAND_IN_ADDRESS))
            vec_push(addresses, store_url(file->name + strlen(EMBEDDED_PREFIX)));
}

void stock_list_store(const char *folder, Strings *addresses)
{
    Listing listing = list_schemas(folder);
    for (size_t i = 0; i < listing.names.count; i++) {
        char *address = listing.names.items[i][0] == '.' ? NULL : store_url(listing.names.items[i]);
        if (address)
            vec_push(addresses, address);
    }
    strings_free(&listing.names);
    free(listing.error);
}

static bool export_file(const char *folder, const char *name, const char *text, size_t length,
                        char **error)
{
    char *path = xformat("%s/%s", folder, name);
    bool written = atomic_file_write_with_folders(path, text, length, error);
    free(path);
    return written;
}

bool stock_export(const char *folder, char **error)
{
    Buffer catalog = {0};
    buffer_add(&catalog,
               "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<catalog xmlns=\"" NS_CATALOG "\">\n");
    bool written = true;
    for (const EmbeddedFile *file = embedded_files; file->name && written; file++) {
        if (!text_starts_with(file->name, EMBEDDED_PREFIX))
            continue;
        const char *name = file->name + strlen(EMBEDDED_PREFIX);
        written = export_file(folder, name, file->text, file->length, error);
        for (int secure = 0; secure < 2; secure++)
            buffer_format(&catalog,
                          "  <uri name=\"http%s://%s\" uri=\"%s\"/>\n  <system "
                          "systemId=\"http%s://%s\" uri=\"%s\"/>\n",
                          secure ? "s" : "", name, name, secure ? "s" : "", name, name);
    }
    buffer_add(&catalog, "</catalog>\n");
    written = written && export_file(folder, "catalog.xml", catalog.text, catalog.length, error);
    buffer_free(&catalog);
    return written;
}
