#include "xml/schema_set.h"

#include "xml/schema_compile.h"
#include "xml/schema_cost.h"
#include "xml/schema_load.h"

SchemaSet *schema_set_new(SchemaLookup *lookup, const SchemaRequest *requests, size_t count)
{
    SchemaSet *set = xcalloc(1, sizeof *set);
    schema_set_load(set, lookup, requests, count);
    /* A full disk is no fault of the document, nor a schema that cannot be had. */
    if (!set->refusal && set->misses.count)
        set->refusal = xstrdup(schema_lookup_failed_write(lookup));
    if (!set->refusal)
        set->refusal = model_build(&set->model, set->documents.items, set->documents.count);
    if (!set->refusal)
        set->refusal = schema_set_excess(set);
    if (!set->refusal && set->documents.count)
        schema_set_compile(set);
    return set;
}

void schema_set_free(SchemaSet *set)
{
    if (!set)
        return;
    xmlSchemaFree(set->compiled);
    model_release(&set->model);
    for (size_t i = 0; i < set->documents.count; i++)
        schema_document_free(set->documents.items[i]);
    for (size_t i = 0; i < set->namespaces.count; i++) {
        free(set->namespaces.items[i]->uri);
        vec_free(&set->namespaces.items[i]->tops);
        map_free(&set->namespaces.items[i]->globals, NULL);
        free(set->namespaces.items[i]);
    }
    for (size_t i = 0; i < set->misses.count; i++) {
        free(set->misses.items[i].namespace_uri);
        free(set->misses.items[i].address);
        free(set->misses.items[i].cause);
    }
    for (size_t i = 0; i < set->errors.count; i++)
        free(set->errors.items[i].message);
    vec_free(&set->documents);
    vec_free(&set->namespaces);
    vec_free(&set->misses);
    vec_free(&set->requested);
    vec_free(&set->errors);
    free(set->refusal);
    free(set);
}

SchemaNamespace *schema_set_namespace(const SchemaSet *set, const char *uri)
{
    for (size_t i = 0; i < set->namespaces.count; i++)
        if (text_equal(set->namespaces.items[i]->uri, uri))
            return set->namespaces.items[i];
    return NULL;
}

const SchemaDocument *schema_set_document(const SchemaSet *set, const char *uri)
{
    const SchemaNamespace *space = schema_set_namespace(set, uri);
    return space && !space->tops.items[0]->stand_in ? space->tops.items[0] : NULL;
}

const SchemaMiss *schema_set_miss(const SchemaSet *set, const char *uri)
{
    bool served = schema_set_document(set, uri) != NULL;
    for (size_t i = 0; i < set->misses.count; i++) {
        const SchemaMiss *miss = &set->misses.items[i];
        if (text_equal(miss->namespace_uri, uri) && (miss->is_include || !served))
            return miss;
    }
    return NULL;
}
