#include "xml/tree.h"

#include "base/text.h"
#include "xml/libxml.h"

typedef struct Builder {
    xmlDoc *document;
    xmlNode *open; /* the document itself outside the root */
    Buffer text;
} Builder;

/* A place is packed into the bits of a pointer: the line below, the offset above. */
enum {
    LINE_BITS = 28
};

static void flush_text(Builder *builder)
{
    if (!builder->text.length)
        return;
    xmlAddChild(builder->open, xmlNewDocTextLen(builder->document, BAD_CAST builder->text.text,
                                                (int)builder->text.length));
    buffer_clear(&builder->text);
}

static void append(Builder *builder, xmlNode *node)
{
    flush_text(builder);
    xmlAddChild(builder->open, node);
}

static void on_start(void *client, Parser *parser, const StartTag *tag)
{
    (void)parser;
    Builder *builder = client;
    xmlNode *element = xmlNewDocNode(builder->document, NULL, BAD_CAST tag->local, NULL);
    append(builder, element);
    builder->open = element;
    uintptr_t packed =
        (uintptr_t)tag->place.offset << LINE_BITS | tag->place.line % (1U << LINE_BITS);
    memcpy(&element->_private, &packed, sizeof packed);
    element->line = (unsigned short)(tag->place.line < 65535 ? tag->place.line : 65535);

    for (size_t i = 0; i < tag->binding_count; i++)
        xmlNewNs(element, BAD_CAST tag->bindings[i].uri, BAD_CAST tag->bindings[i].prefix);
    if (tag->uri)
        xmlSetNs(element, xmlSearchNs(builder->document, element, BAD_CAST tag->prefix));
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const RawAttribute *attribute = &tag->attributes[i];
        xmlNs *space = attribute->prefix
                           ? xmlSearchNs(builder->document, element, BAD_CAST attribute->prefix)
                           : NULL;
        buffer_append(&builder->text, attribute->value,
                      (size_t)(attribute->value_end - attribute->value));
        xmlNewNsProp(element, space, BAD_CAST attribute->local, BAD_CAST builder->text.text);
        buffer_clear(&builder->text);
    }
}

static void on_end(void *client, Parser *parser)
{
    (void)parser;
    Builder *builder = client;
    flush_text(builder);
    builder->open = builder->open->parent;
}

static void on_text(void *client, Parser *parser, const char *text, size_t length)
{
    (void)parser;
    buffer_append(&((Builder *)client)->text, text, length);
}

static void on_instruction(void *client, const char *target, const char *data)
{
    Builder *builder = client;
    append(builder, xmlNewDocPI(builder->document, BAD_CAST target, BAD_CAST data));
}

static void on_comment(void *client, const char *text)
{
    Builder *builder = client;
    append(builder, xmlNewDocComment(builder->document, BAD_CAST text));
}

xmlDoc *tree_read(Stream *stream, const char *base, ParseResult *result)
{
    static const ParserEvents events = {on_start,       on_end,     on_text,
                                        on_instruction, on_comment, NULL};
    libxml_set_up();
    Builder builder = {.document = xmlNewDoc(BAD_CAST "1.0")};
    builder.open = (xmlNode *)builder.document;
    builder.document->dict = xmlDictCreate();
    builder.document->URL = xmlStrdup(BAD_CAST base);
    *result = parse_stream(stream, &events, &builder);
    buffer_free(&builder.text);
    if (result->status == PARSE_COMPLETE)
        return builder.document;
    xmlFreeDoc(builder.document);
    return NULL;
}

static xmlDoc *build(Stream *stream, const char *base, char **error, Place *place)
{
    ParseResult result;
    xmlDoc *tree = tree_read(stream, base, &result);
    if (!tree) {
        *error = result.message;
        *place = result.place;
    }
    return tree;
}

xmlDoc *tree_load(const char *path, char **error, Place *place)
{
    *place = (Place){0};
    Stream *stream = stream_open(path, error);
    return stream ? build(stream, path, error, place) : NULL;
}

xmlDoc *tree_parse(const char *bytes, size_t length, const char *base, char **error, Place *place)
{
    return build(stream_of_bytes(bytes, length), base, error, place);
}

Place tree_place(const xmlNode *node)
{
    if (node && node->type == XML_NAMESPACE_DECL)
        return (Place){0};
    while (node && node->type != XML_ELEMENT_NODE)
        node = node->parent;
    uintptr_t packed = node ? (uintptr_t)node->_private : 0;
    return (Place){packed >> LINE_BITS, packed % (1U << LINE_BITS)};
}

const char *tree_attribute(const xmlNode *element, const char *name)
{
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
        if (!attribute->ns && text_equal((const char *)attribute->name, name))
            return attribute->children ? (const char *)attribute->children->content : "";
    return NULL;
}

bool tree_is(const xmlNode *node, const char *uri, const char *local)
{
    return node && node->type == XML_ELEMENT_NODE && text_equal((const char *)node->name, local) &&
           text_equal(node->ns ? (const char *)node->ns->href : NULL, uri);
}
