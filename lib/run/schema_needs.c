#include "run/schema_needs.h"

#include "base/io/address.h"
#include "base/io/stream.h"
#include "base/limits.h"
#include "xml/known_schemas.h"

enum {
    LONGEST_WIDENED = 1024,
    MOST_WIDENINGS = 10000, /* for one document: each asks the file system */
    LONGEST_QUOTED = 200
};

bool needs_have_failed(const SchemaNeeds *needs)
{
    return needs->named && (needs->named->set->errors.count || needs->named->set->refusal);
}

static bool is_loaded(const SchemaNeeds *needs, const char *uri, const char *address)
{
    const SchemaSet *set = needs->in_use ? needs->in_use->set : NULL;
    const SchemaNamespace *space = set ? schema_set_namespace(set, uri) : NULL;
    for (size_t i = 0; space && i < set->documents.count; i++)
        if (space->pinned || text_equal(set->documents.items[i]->origin.address, address))
            return true;
    return false;
}

void needs_add(SchemaNeeds *needs, RequestKind kind, const char *uri, const char *address,
               Place place)
{
    if (needs->needs.count > LIMIT_SCHEMA_DOCUMENTS ||
        (kind == REQUEST_HINT && (needs_have_failed(needs) || is_loaded(needs, uri, address))))
        return;
    size_t at = 0;
    for (; at < needs->needs.count && needs->needs.items[at].request.kind <= kind; at++) {
        const SchemaRequest *known = &needs->needs.items[at].request;
        if (known->kind == kind && text_equal(known->namespace_uri, uri) &&
            text_equal(known->address, address))
            return;
    }
    vec_reserve(&needs->needs, needs->needs.count + 1);
    Need *slot = &needs->needs.items[at];
    memmove(slot + 1, slot, (needs->needs.count++ - at) * sizeof *slot);
    *slot = (Need){{kind, xstrdup(uri), xstrdup(address)}, place};
    needs->has_grown = true;
}

static void add_hint(SchemaNeeds *needs, Span uri, Span location, Place place)
{
    char *name = uri.length ? xstrndup(uri.start, uri.length) : NULL;
    char *written = xstrndup(location.start, location.length);
    char *address = reference_resolve(needs->base, written);
    needs_add(needs, REQUEST_HINT, name, address, place);
    free(name);
    free(written);
    free(address);
}

/* A file name with blanks in it breaks the pairs, but people and programs do write it so. */
static void widen_over_blanks(SchemaNeeds *needs, Span *location, const char **cursor)
{
    Span wider = *location, word;
    const char *ahead = *cursor;
    if (reference_is_url(location->start))
        return;
    while (wider.length < LONGEST_WIDENED && needs->widenings < MOST_WIDENINGS &&
           text_next_word(&ahead, &word) && !reference_is_url(word.start)) {
        needs->widenings++;
        wider.length = (size_t)(ahead - wider.start);
        char *written = xstrndup(wider.start, wider.length),
             *path = reference_resolve(needs->base, written);
        if (stream_exists(path)) {
            *location = wider;
            *cursor = ahead;
        }
        free(written);
        free(path);
    }
}

static void add_pairs(SchemaNeeds *needs, const char *cursor, const char *only_uri, Place place)
{
    Span uri, location;
    while (text_next_word(&cursor, &uri)) {
        if (text_next_word(&cursor, &location)) {
            widen_over_blanks(needs, &location, &cursor);
            if (!only_uri || span_is(uri, only_uri))
                add_hint(needs, uri, location, place);
        } else if (!only_uri) {
            Finding *finding =
                findings_add(&needs->unpaired_hints, RULE_SCHEMA_LOCATION_BROKEN, place,
                             "xsi:schemaLocation ends in \"%.*s\", which has no partner",
                             SPAN_ARGS(span_head(uri, LONGEST_QUOTED)));
            finding_set_hint(finding,
                             "it takes pairs: a namespace, a blank, the schema's location");
        }
    }
}

void needs_add_hints(SchemaNeeds *needs, const char *value, bool is_paired, const char *own_uri,
                     Place place)
{
    if (!value || needs->seen_hints.count > LIMIT_NAMES)
        return;
    void **seen = map_slot(&needs->seen_hints, value);
    if (*seen)
        return;
    *seen = needs;
    if (!is_paired) {
        add_hint(needs, (Span){"", 0}, text_trim(value), place);
        return;
    }
    if (own_uri)
        add_pairs(needs, value, own_uri, place);
    add_pairs(needs, value, NULL, place);
}

void needs_add_namespace(SchemaNeeds *needs, const char *uri)
{
    if (!uri || map_get(&needs->tried_namespaces, uri))
        return;
    SchemaOrigin origin = {0};
    char *address = NULL, *cause = NULL;
    if (schema_lookup_namespace(needs->lookup, uri, &origin) ||
        ((address = known_schema_for_namespace(uri)) &&
         schema_lookup_find(needs->lookup, address, 0, &origin, &cause)))
        needs_add(needs, REQUEST_NAMESPACE, uri, address, (Place){0});
    *map_slot(&needs->tried_namespaces, uri) = cause ? cause : xstrdup("");
    schema_origin_release(&origin);
    free(address);
}

static const Schemas *schemas_from(SchemaNeeds *needs, RequestKind first_kind)
{
    VEC(SchemaRequest) requests = {0};
    for (size_t i = 0; i < needs->needs.count; i++)
        if (needs->needs.items[i].request.kind >= first_kind)
            vec_push(&requests, needs->needs.items[i].request);
    const Schemas *schemas = schema_cache_get(needs->cache, requests.items, requests.count);
    vec_free(&requests);
    return schemas;
}

static void give_back_fallback(SchemaNeeds *needs)
{
    if (needs->in_use != needs->named)
        schema_cache_give_back(needs->cache, needs->in_use);
    needs->in_use = NULL;
    needs->lacks.count = 0;
}

void needs_resolve(SchemaNeeds *needs)
{
    give_back_fallback(needs);
    needs->has_grown = false;
    if (!needs_have_failed(needs)) {
        schema_cache_give_back(needs->cache, needs->named);
        needs->in_use = needs->named = schemas_from(needs, REQUEST_INPUT);
    }
    if (!needs_have_failed(needs))
        return;
    needs->in_use = schemas_from(needs, REQUEST_NAMESPACE);
    if (!needs->in_use->set->compiled) {
        schema_cache_give_back(needs->cache, needs->in_use);
        needs->in_use = schema_cache_get(needs->cache, NULL, 0);
    }
}

static bool takes_substitutes(const Particle *particle, void *context)
{
    (void)context;
    return particle->element && particle->element->global &&
           (particle->element->abstract || particle->element->substitute_count);
}

static bool is_strict_wildcard(const Particle *particle)
{
    const xmlNode *node = particle->definition.node;
    const char *processing = node ? tree_attribute(node, "processContents") : "lax";
    return !processing || span_is(text_trim(processing), "strict");
}

/* GML 2 shares its namespace with GML 3.1, whose schema we assume when none is named. */
static bool is_gml2_only(const SchemaSet *set, const QName *name)
{
    const SchemaNamespace *space = schema_set_namespace(set, NS_GML31);
    return space && space->guessed && text_equal(name->uri, NS_GML31) &&
           (text_equal(name->local, "Box") || text_equal(name->local, "null"));
}

static bool is_declared_anywhere(const SchemaModel *model, const QName *name)
{
    for (size_t i = 0; i < model->elements.count; i++)
        if (name_equal(&model->elements.items[i]->name, name))
            return true;
    return false;
}

static bool names_any_schema(const SchemaNeeds *needs)
{
    return needs->needs.count && needs->needs.items[0].request.kind < REQUEST_NAMESPACE &&
           !needs_have_failed(needs);
}

/* For an element without a declaration: could a schema that we lack have declared it here? */
static bool may_be_declared_elsewhere(const SchemaNeeds *needs, const ElementClass *class,
                                      const Node *parent)
{
    const SchemaSet *set = needs->in_use->set;
    const char *uri = class->name.uri;
    bool is_served = schema_set_document(set, uri) != NULL;
    bool is_missed = schema_set_miss(set, uri) != NULL || (!is_served && !names_any_schema(needs));
    if (is_gml2_only(set, &class->name))
        return true;
    if (!parent)
        return !is_served || is_missed;
    if (!class->parent_type)
        return parent->class->lacks_schema &&
               (!is_served || is_missed || !vocabulary_is_standard(class->name.vocabulary) ||
                text_equal(uri, NS_GML31) || is_declared_anywhere(&set->model, &class->name));
    /* A lax wildcard lets anything pass, which must not count as a verdict on a feature. */
    if (class->particle)
        return is_missed || parent->class->holds_members ||
               (!is_served && is_strict_wildcard(class->particle));
    const char *cause = uri ? map_get(&needs->tried_namespaces, uri) : NULL;
    return (is_missed || (!is_served && cause && *cause)) && class->name.vocabulary != VOC_GML &&
           particle_find(class->parent_type->content, takes_substitutes, NULL);
}

static bool may_have_type_elsewhere(const SchemaNeeds *needs, const ElementClass *class)
{
    return class->has_unknown_xsi_type &&
           (needs->in_use->set->misses.count || !names_any_schema(needs));
}

static void note_lack(SchemaNeeds *needs, const ElementClass *class, const Node *parent,
                      Place place)
{
    const char *uri = class->name.uri;
    bool is_consequence = (parent && parent->class->lacks_schema) ||
                          (needs->lacks.count && is_gml2_only(needs->in_use->set, &class->name));
    for (size_t i = 0; i < needs->lacks.count && !is_consequence; i++)
        is_consequence = text_equal(needs->lacks.items[i].class->name.uri, uri);
    char *cause = uri ? map_get(&needs->tried_namespaces, uri) : NULL;
    if (!is_consequence && needs->lacks.count < LIMIT_SCHEMA_DOCUMENTS)
        vec_push(&needs->lacks, (Lack){class, place, cause && *cause ? cause : NULL});
}

void needs_observe(SchemaNeeds *needs, ElementClass *class, const Node *parent, Place place)
{
    bool is_stand_in = class->declaration && class->declaration->definition.document->stand_in;
    if (parent && parent->class->skipped)
        return;
    if (!class->skipped && !schema_set_document(needs->in_use->set, class->name.uri) &&
        (!class->declaration || is_stand_in))
        needs_add_namespace(needs, class->name.uri);
    if (class->skipped)
        class->lacks_schema = parent && parent->class->holds_members;
    else
        class->lacks_schema = is_stand_in || may_have_type_elsewhere(needs, class) ||
                              (!class->declaration && !class->type &&
                               may_be_declared_elsewhere(needs, class, parent));
    if (class->lacks_schema)
        note_lack(needs, class, parent, place);
}

void needs_release(SchemaNeeds *needs)
{
    give_back_fallback(needs);
    schema_cache_give_back(needs->cache, needs->named);
    for (size_t i = 0; i < needs->needs.count; i++) {
        free(needs->needs.items[i].request.namespace_uri);
        free(needs->needs.items[i].request.address);
    }
    vec_free(&needs->needs);
    vec_free(&needs->lacks);
    map_free(&needs->seen_hints, NULL);
    map_free(&needs->tried_namespaces, free);
    findings_free(&needs->unpaired_hints);
    *needs = (SchemaNeeds){0};
}
