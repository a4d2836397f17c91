#include "run/provenance.h"

#include "base/embedded.h"
#include "base/io/sha256.h"
#include "base/prose.h"

static char *digest_of(const SchemaOrigin *origin, char **error)
{
    const EmbeddedFile *file = origin->built_in ? embedded_find(origin->path) : NULL;
    return file ? sha256_of_bytes(file->text, file->length) : sha256_of_file(origin->path, error);
}

static SchemaUse use_of(const SchemaDocument *document)
{
    const SchemaOrigin *origin = &document->origin;
    return (SchemaUse){
        .namespace_uri = xstrdup(document->target_namespace ? document->target_namespace : ""),
        .version = xstrdup(document->version),
        .source = xstrdup(schema_source_name(origin->source)),
        .location = origin->built_in ? NULL : xstrdup(origin->path),
    };
}

bool provenance_record(const char *path, const SchemaSet *set, bool certify, DocumentResult *result,
                       char **error)
{
    if (certify && !(result->sha256 = sha256_of_file(path, error)))
        return false;
    for (size_t i = 0; set && i < set->documents.count; i++) {
        const SchemaDocument *document = set->documents.items[i];
        if (document->superseded || document->stand_in ||
            (!certify && schema_set_document(set, document->target_namespace) != document))
            continue;
        vec_push(&result->schemas, use_of(document));
        if (certify && !(vec_last(&result->schemas).sha256 = digest_of(&document->origin, error)))
            return error_within(error, document->origin.path);
    }
    return true;
}
