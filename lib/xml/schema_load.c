#include "xml/schema_load.h"

#include "base/io/address.h"
#include "base/io/path.h"
#include "base/limits.h"
#include "xml/known_schemas.h"

typedef struct Loader {
    SchemaSet *set;
    SchemaLookup *lookup;
    Map by_identity;
    size_t imports_followed; /* up to this document */
    Strings asked_for;       /* namespaces; "" is no namespace */
} Loader;

/* What is asked for, and by whom. */
typedef struct Wish {
    const char *uri;
    const char *address;
    bool any_namespace, is_include;
    const SchemaDocument *referrer;
    Place place;
    size_t request;
} Wish;

/* GML itself imports ISO 19139, which few documents need. */
static bool is_wished_by_gml(const Wish *wish)
{
    return wish->referrer && !wish->is_include &&
           vocabulary_of(wish->referrer->target_namespace) == VOC_GML;
}

/* May there be one more than `count`? If not, the set is refused. */
static bool is_within_limit(SchemaSet *set, size_t count, const char *what)
{
    if (count >= LIMIT_SCHEMA_DOCUMENTS && !set->refusal)
        set->refusal =
            xformat("its schemas are past the limit of %d %s", LIMIT_SCHEMA_DOCUMENTS, what);
    return !set->refusal;
}

/* Takes `cause`. */
static void note_miss(Loader *loader, const Wish *wish, char *cause, bool is_broken_file)
{
    if (is_wished_by_gml(wish) && vocabulary_of(wish->uri) == VOC_OTHER) {
        free(cause);
        return;
    }
    vec_push(&loader->set->misses,
             (SchemaMiss){xstrdup(wish->uri), xstrdup(wish->address), cause, wish->referrer,
                          wish->request, wish->place, wish->is_include, is_broken_file});
}

static char *wrong_namespace(const SchemaDocument *document)
{
    return document->target_namespace
               ? xformat("it is for the namespace %s", document->target_namespace)
               : xstrdup("it has no target namespace");
}

/* The parser's message could quote a file that is none of the document's business. */
static char *without_quotation(const LoadFault *fault)
{
    if (!fault->line)
        return xstrdup(fault->message);
    return fault->is_refused
               ? xformat(
                     "at line %u it is past a limit or needs an external entity; check it alone "
                     "to see which",
                     fault->line)
               : xformat("it is not well-formed XML at line %u", fault->line);
}

/* Takes the origin. NULL, with `*cause`, if the file does not fit the wish. */
static SchemaDocument *read_document(Loader *loader, const Wish *wish, SchemaOrigin *origin,
                                     char **cause, bool *is_broken_file)
{
    LoadFault fault;
    char *name = xstrdup(origin->path);
    SchemaDocument *document = schema_document_load(origin, &fault);
    if (!document) {
        *cause = without_quotation(&fault);
        *is_broken_file = fault.line != 0;
        if (fault.is_refused && !loader->set->refusal)
            loader->set->refusal = xformat("the schema %s cannot be read: %s", name, *cause);
    }
    free(name);
    free(fault.message);
    if (!document)
        return NULL;
    if (wish->is_include && wish->uri && !document->target_namespace) {
        document->target_namespace = wish->uri;
        document->chameleon = true;
    }
    if (!wish->any_namespace && !wish->is_include &&
        !text_equal(document->target_namespace, wish->uri)) {
        *cause = wrong_namespace(document);
        schema_document_free(document);
        return NULL;
    }
    document->index = loader->set->documents.count;
    vec_push(&loader->set->documents, document);
    return document;
}

static void **identity_slot(Loader *loader, const char *identity, const char *uri)
{
    char *key = xformat("%s %s", uri ? uri : "", identity);
    void **slot = map_slot(&loader->by_identity, key);
    free(key);
    return slot;
}

/* The document at the origin, read now or before. Takes the origin. */
static SchemaDocument *document_at(Loader *loader, const Wish *wish, SchemaOrigin *origin)
{
    char *identity = origin->built_in ? xstrdup(origin->path) : path_identity(origin->path);
    SchemaDocument *document = *identity_slot(loader, identity, wish->uri);
    if (!document && is_within_limit(loader->set, loader->set->documents.count, "files")) {
        char *cause = NULL;
        bool is_broken_file = false;
        document = read_document(loader, wish, origin, &cause, &is_broken_file);
        if (document) {
            void **slot = identity_slot(loader, identity, document->target_namespace);
            *slot = *slot ? *slot : document;
        } else if (wish->address) {
            note_miss(loader, wish, cause, is_broken_file);
        } else {
            free(cause);
        }
    }
    schema_origin_release(origin);
    free(identity);
    return document;
}

static unsigned lookup_flags(const Wish *wish)
{
    return (wish->is_include ? LOOKUP_EXACT : 0) | (is_wished_by_gml(wish) ? LOOKUP_OFFLINE : 0);
}

static SchemaDocument *find_document(Loader *loader, const Wish *wish)
{
    SchemaOrigin origin;
    char *cause = NULL;
    if (!schema_lookup_find(loader->lookup, wish->address, lookup_flags(wish), &origin, &cause)) {
        note_miss(loader, wish, cause, false);
        return NULL;
    }
    SchemaDocument *document = document_at(loader, wish, &origin);
    if (document && document->stand_in)
        note_miss(loader, wish, xstrdup("only gmlconf's stand-in for it is at hand"), false);
    return document;
}

static Wish wish_of(const SchemaDocument *document, const SchemaReference *reference,
                    char **address)
{
    bool is_include = reference->kind != REFERENCE_IMPORT;
    *address = reference->location
                   ? reference_resolve(document->origin.address, reference->location)
                   : NULL;
    return (Wish){.uri = is_include ? document->target_namespace : reference->namespace_uri,
                  .address = *address,
                  .is_include = is_include,
                  .referrer = document,
                  .place = tree_place(reference->node)};
}

/* A catalog may map one address and leave that file's neighbours to be found beside it. */
static SchemaDocument *find_referenced(Loader *loader, const Wish *wish, const char *location)
{
    const SchemaOrigin *from = &wish->referrer->origin;
    if (from->source == SOURCE_CATALOG && !reference_is_url(location)) {
        SchemaOrigin origin;
        char *cause = NULL, *beside = reference_resolve(from->path, location);
        bool found = schema_lookup_find(loader->lookup, wish->address,
                                        lookup_flags(wish) | LOOKUP_OFFLINE, &origin, &cause);
        free(cause);
        cause = NULL;
        if (!found &&
            (found = schema_lookup_find(loader->lookup, beside, LOOKUP_OFFLINE, &origin, &cause)))
            origin.source = SOURCE_CATALOG;
        free(cause);
        free(beside);
        if (found)
            return document_at(loader, wish, &origin);
    }
    return find_document(loader, wish);
}

/* Loads what the documents from `first` on include, which adds to them. */
static void follow_includes(Loader *loader, size_t first)
{
    for (size_t d = first; d < loader->set->documents.count; d++) {
        SchemaDocument *document = loader->set->documents.items[d];
        for (size_t r = 0; r < document->references.count; r++) {
            SchemaReference *reference = &document->references.items[r];
            if (reference->kind == REFERENCE_IMPORT || !reference->location)
                continue;
            char *address;
            Wish wish = wish_of(document, reference, &address);
            reference->target = find_referenced(loader, &wish, reference->location);
            free(address);
        }
    }
}

/* Enters the global names of the documents from `first` on, or only looks them up.
 * Returns how many there are, and counts those that were there before in `*clashes`. */
static size_t visit_globals(const SchemaSet *set, size_t first, Map *globals, bool enter,
                            size_t *clashes)
{
    size_t count = 0;
    Buffer key = {0};
    for (size_t d = first; d < set->documents.count; d++)
        FOR_EACH_XSD_CHILD(child, set->documents.items[d]->root) {
            const char *name = tree_attribute(child, "name"), *kind = (const char *)child->name;
            if (!name)
                continue;
            buffer_clear(&key);
            buffer_add(&key, text_ends_with(kind, "Type") ? "type" : kind);
            buffer_add_char(&key, ' ');
            buffer_add(&key, name);
            if (enter)
                *map_slot(globals, key.text) = globals;
            else
                *clashes += map_get(globals, key.text) != NULL;
            count++;
        }
    buffer_free(&key);
    return count;
}

static void supersede(SchemaSet *set, const char *uri, size_t first, size_t end)
{
    for (size_t d = first; d < end; d++)
        if (text_equal(set->documents.items[d]->target_namespace, uri))
            set->documents.items[d]->superseded = true;
}

static bool builds_on_superseded(const SchemaSet *set, size_t first)
{
    for (size_t d = first; d < set->documents.count; d++) {
        const SchemaDocument *document = set->documents.items[d];
        for (size_t r = 0; r < document->references.count; r++)
            if (document->references.items[r].target &&
                document->references.items[r].target->superseded)
                return true;
    }
    return false;
}

/* Makes a document just read, and its includes, part of their namespace. Several files may share
 * a namespace, but of two that declare the same names one must go: the later, unless the earlier
 * is a stand-in or only a profile of GML. */
static void admit(Loader *loader, SchemaDocument *top)
{
    SchemaSet *set = loader->set;
    const char *uri = top->target_namespace;
    follow_includes(loader, top->index);
    SchemaNamespace *space = schema_set_namespace(set, uri);
    if (!space) {
        space = xcalloc(1, sizeof *space);
        space->uri = xstrdup(uri);
        vec_push(&set->namespaces, space);
    }
    size_t clashes = 0, count = visit_globals(set, top->index, &space->globals, false, &clashes);
    if (clashes || builds_on_superseded(set, top->index)) {
        bool replaces =
            space->tops.items[0]->stand_in ||
            (vocabulary_of(uri) == VOC_GML && !space->pinned && count > 2 * space->globals.count);
        if (!replaces) {
            supersede(set, uri, top->index, set->documents.count);
            return;
        }
        supersede(set, uri, 0, top->index);
        map_free(&space->globals, NULL);
        space->tops.count = 0;
    }
    visit_globals(set, top->index, &space->globals, true, &clashes);
    vec_push(&space->tops, top);
}

static SchemaDocument *admit_if_new(Loader *loader, SchemaDocument *document, size_t count_before)
{
    if (document && document->index >= count_before)
        admit(loader, document);
    return document;
}

/* `location` is the address as an import wrote it, or NULL. */
static const SchemaDocument *serve(Loader *loader, const Wish *wish, const char *location)
{
    const SchemaNamespace *space =
        wish->any_namespace ? NULL : schema_set_namespace(loader->set, wish->uri);
    if (space && space->pinned)
        return space->tops.items[0];
    const char *name = wish->uri ? wish->uri : "";
    if (!wish->any_namespace && !strings_contain(&loader->asked_for, name) &&
        is_within_limit(loader->set, loader->asked_for.count, "namespaces"))
        strings_add(&loader->asked_for, name);
    if (!wish->address)
        return NULL;
    size_t count_before = loader->set->documents.count;
    SchemaDocument *document =
        location ? find_referenced(loader, wish, location) : find_document(loader, wish);
    return admit_if_new(loader, document, count_before);
}

static void follow_imports(Loader *loader)
{
    while (loader->imports_followed < loader->set->documents.count) {
        SchemaDocument *document = loader->set->documents.items[loader->imports_followed++];
        for (size_t r = 0; r < document->references.count && !document->superseded; r++) {
            SchemaReference *reference = &document->references.items[r];
            if (reference->kind != REFERENCE_IMPORT || text_equal(reference->namespace_uri, NS_XSD))
                continue;
            char *address;
            Wish wish = wish_of(document, reference, &address);
            reference->target = serve(loader, &wish, reference->location);
            free(address);
        }
    }
}

/* By a catalog's entry for the namespace, else by its canonical schema or our stand-in for it. */
static void serve_by_namespace(Loader *loader, const char *uri)
{
    Wish wish = {.uri = uri};
    SchemaOrigin origin;
    size_t count_before = loader->set->documents.count;
    if (schema_lookup_namespace(loader->lookup, uri, &origin) &&
        admit_if_new(loader, document_at(loader, &wish, &origin), count_before))
        return;
    char *address = known_schema_for_namespace(uri), *cause = NULL;
    bool is_missed = schema_set_miss(loader->set, uri) != NULL;
    if (address && (schema_lookup_find(loader->lookup, address, is_missed ? 0 : LOOKUP_OFFLINE,
                                       &origin, &cause) ||
                    schema_lookup_stand_in(address, &origin)))
        admit_if_new(loader, document_at(loader, &wish, &origin), count_before);
    free(address);
    free(cause);
}

/* An import without a location has made no miss so far. */
static void settle_imports(Loader *loader)
{
    SchemaSet *set = loader->set;
    for (size_t d = 0; d < set->documents.count; d++) {
        SchemaDocument *document = set->documents.items[d];
        for (size_t r = 0; r < document->references.count && !document->superseded; r++) {
            SchemaReference *reference = &document->references.items[r];
            if (reference->kind != REFERENCE_IMPORT || reference->target)
                continue;
            const char *uri = reference->namespace_uri;
            const SchemaNamespace *space = schema_set_namespace(set, uri);
            reference->target = space ? space->tops.items[0] : NULL;
            Wish wish = {.uri = uri, .referrer = document, .place = tree_place(reference->node)};
            if (!reference->location && !schema_set_document(set, uri) && !text_equal(uri, NS_XSD))
                note_miss(loader, &wish, xstrdup("the import gives no location"), false);
        }
    }
}

static void serve_request(Loader *loader, const SchemaRequest *request, size_t index)
{
    bool pins = request->kind == REQUEST_OPTION || request->kind == REQUEST_INPUT;
    Wish wish = {request->namespace_uri, request->address, .any_namespace = pins, .request = index};
    bool is_needless =
        request->kind == REQUEST_NAMESPACE && schema_set_document(loader->set, wish.uri);
    SchemaDocument *document = is_needless ? NULL : (SchemaDocument *)serve(loader, &wish, NULL);
    vec_push(&loader->set->requested, document);
    if (document && request->kind == REQUEST_NAMESPACE)
        schema_set_namespace(loader->set, document->target_namespace)->guessed = true;
    if (document && pins) {
        schema_set_namespace(loader->set, document->target_namespace)->pinned = true;
        if (document->origin.source == SOURCE_LOCAL && request->kind == REQUEST_OPTION)
            document->origin.source = SOURCE_OPTION;
    }
}

void schema_set_load(SchemaSet *set, SchemaLookup *lookup, const SchemaRequest *requests,
                     size_t count)
{
    Loader loader = {.set = set, .lookup = lookup};
    for (size_t i = 0; i < count; i++) {
        /* The options, which come first, pin their namespaces before any import is followed. */
        if (requests[i].kind >= REQUEST_HINT)
            follow_imports(&loader);
        serve_request(&loader, &requests[i], i);
    }
    follow_imports(&loader);
    for (size_t i = 0; i < loader.asked_for.count; i++) {
        const char *uri = *loader.asked_for.items[i] ? loader.asked_for.items[i] : NULL;
        if (!schema_set_namespace(set, uri)) {
            serve_by_namespace(&loader, uri);
            SchemaNamespace *space = schema_set_namespace(set, uri);
            if (space)
                space->guessed = true;
        }
        follow_imports(&loader);
    }
    settle_imports(&loader);
    strings_free(&loader.asked_for);
    map_free(&loader.by_identity, NULL);
}
