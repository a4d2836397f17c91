#include "xml/schema_document.h"

#include "base/embedded.h"
#include "base/io/stream.h"
#include "base/limits.h"

const xmlNode *xsd_element_from(const xmlNode *node)
{
    while (node && !(node->type == XML_ELEMENT_NODE && node->ns &&
                     strcmp((const char *)node->ns->href, NS_XSD) == 0))
        node = node->next;
    return node;
}

bool xsd_is(const xmlNode *node, const char *local)
{
    return text_equal((const char *)node->name, local);
}

const xmlNode *xsd_child(const xmlNode *parent, const char *local)
{
    FOR_EACH_XSD_CHILD(child, parent)
        if (xsd_is(child, local))
            return child;
    return NULL;
}

bool xsd_is_bound(const xmlNode *node)
{
    return xsd_is(node, "minInclusive") || xsd_is(node, "minExclusive") ||
           xsd_is(node, "maxInclusive") || xsd_is(node, "maxExclusive");
}

static xmlDoc *parse(const char *bytes, size_t length, const char *base, LoadFault *fault)
{
    ParseResult result;
    xmlDoc *tree = tree_read(stream_of_bytes(bytes, length), base, &result);
    *fault = (LoadFault){result.message, result.place.line, result.status == PARSE_REFUSED};
    return tree;
}

static xmlDoc *load_tree(const SchemaOrigin *origin, LoadFault *fault)
{
    if (origin->built_in) {
        const EmbeddedFile *file = embedded_find(origin->path);
        return parse(file->text, file->length, origin->address, fault);
    }
    const size_t limit = LIMIT_SCHEMA_MB * MEBIBYTE;
    Buffer content = {0};
    xmlDoc *tree = NULL;
    char *error = NULL;
    if (stream_load(origin->path, limit, &content, &error))
        tree = parse(buffer_text(&content), content.length, origin->path, fault);
    else
        *fault = (LoadFault){error, .is_refused = content.length > limit};
    buffer_free(&content);
    return tree;
}

static const char *filled_attribute(const xmlNode *node, const char *name)
{
    const char *value = tree_attribute(node, name);
    return value && *value ? value : NULL;
}

static void list_references(SchemaDocument *document)
{
    static const char *const kinds[] = {"import", "include", "redefine"};
    FOR_EACH_XSD_CHILD(child, document->root)
        for (size_t kind = 0; kind < COUNT_OF(kinds); kind++)
            if (xsd_is(child, kinds[kind]))
                vec_push(&document->references,
                         (SchemaReference){(ReferenceKind)kind, child,
                                           filled_attribute(child, "namespace"),
                                           filled_attribute(child, "schemaLocation"), NULL});
}

SchemaDocument *schema_document_load(SchemaOrigin *origin, LoadFault *fault)
{
    SchemaDocument *document = xcalloc(1, sizeof *document);
    document->origin = *origin;
    *origin = (SchemaOrigin){0};
    document->tree = load_tree(&document->origin, fault);
    document->root = document->tree ? xmlDocGetRootElement(document->tree) : NULL;
    if (!document->root || !tree_is(document->root, NS_XSD, "schema")) {
        if (document->tree)
            fault->message = xstrdup("it is not an XML Schema");
        schema_document_free(document);
        return NULL;
    }
    document->target_namespace = filled_attribute(document->root, "targetNamespace");
    document->version = filled_attribute(document->root, "version");
    document->stand_in = text_equal(document->version, STAND_IN_VERSION);
    list_references(document);
    return document;
}

void schema_document_free(SchemaDocument *document)
{
    schema_origin_release(&document->origin);
    xmlFreeDoc(document->tree);
    vec_free(&document->references);
    free(document);
}

QName schema_document_resolve(const SchemaDocument *document, const xmlNode *node, Span written,
                              Arena *arena)
{
    char *local = arena_strndup(arena, written.start, written.length), *prefix = NULL;
    char *colon = strchr(local, ':');
    if (colon) {
        *colon = '\0';
        prefix = local;
        local = colon + 1;
    }
    const char *uri = NS_XML;
    if (!text_equal(prefix, "xml")) {
        const xmlNs *space = xmlSearchNs(document->tree, (xmlNode *)node, BAD_CAST prefix);
        uri = space && space->href && *space->href ? (const char *)space->href : NULL;
    }
    if (!uri && document->chameleon)
        uri = document->target_namespace;
    return (QName){uri, local, vocabulary_of(uri)};
}

const char *schema_document_name(const SchemaDocument *document)
{
    return document->origin.built_in ? document->origin.address : document->origin.path;
}

const char *schema_source_name(SchemaSource source)
{
    static const char *const names[] = {"built-in", "option", "catalog",
                                        "local",    "store",  "fetched"};
    return names[source];
}

bool schema_origin_of_file(SchemaOrigin *origin, const char *address, char *path,
                           SchemaSource source)
{
    if (!stream_exists(path)) {
        free(path);
        return false;
    }
    *origin = (SchemaOrigin){xstrdup(address), path, source, false};
    return true;
}

void schema_origin_release(SchemaOrigin *origin)
{
    free(origin->address);
    free(origin->path);
    *origin = (SchemaOrigin){0};
}
