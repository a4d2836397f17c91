#include "xml/schema_text.h"

#include "base/number.h"
#include "xml/values.h"

typedef struct Writer {
    const SchemaSet *set;
    const SchemaDocument *document;
    Buffer *text;
    uint32_t line;
    size_t next_reference;
} Writer;

static void write_name(Buffer *text, const xmlNs *space, const xmlChar *local)
{
    if (space && space->prefix) {
        buffer_add(text, (const char *)space->prefix);
        buffer_add_char(text, ':');
    }
    buffer_add(text, (const char *)local);
}

static void write_value(Buffer *text, const char *value)
{
    buffer_add(text, "=\"");
    buffer_add_markup_escaped(text, value ? value : "");
    buffer_add_char(text, '"');
}

static void write_attribute(Buffer *text, const char *name, const char *value)
{
    if (!value)
        return;
    buffer_add_char(text, ' ');
    buffer_add(text, name);
    write_value(text, value);
}

static void write_binding(Buffer *text, const char *prefix, const char *uri)
{
    buffer_add(text, prefix ? " xmlns:" : " xmlns");
    buffer_add(text, prefix ? prefix : "");
    write_value(text, uri);
}

void schema_text_of_set(const SchemaSet *set, Buffer *text)
{
    buffer_add(text, "<schema xmlns=\"" NS_XSD "\" targetNamespace=\"" NS_SCHEMA_SET "\">");
    for (size_t i = 0; i < set->namespaces.count; i++) {
        buffer_add(text, "<import");
        write_attribute(text, "namespace", set->namespaces.items[i]->uri);
        buffer_format(text, " schemaLocation=\"" NAMESPACE_URL "%zu\"/>", i);
    }
    buffer_add(text, "<element name=\"" ANY_ELEMENT "\"/></schema>");
}

void schema_text_of_namespace(const SchemaNamespace *space, Buffer *text)
{
    buffer_add(text, "<schema xmlns=\"" NS_XSD "\"");
    write_attribute(text, "targetNamespace", space->uri);
    buffer_add_char(text, '>');
    for (size_t i = 0; i < space->tops.count; i++)
        buffer_format(text, "<include schemaLocation=\"" DOCUMENT_URL "%zu\"/>",
                      space->tops.items[i]->index);
    buffer_add(text, "</schema>");
}

static bool is_union_member(const SchemaType *type, const SchemaType *of, int *steps_left)
{
    for (size_t i = 0; of->value.in_union && i < of->member_count && --*steps_left > 0; i++)
        if (type_derives_from_type(type, of->members[i]) ||
            is_union_member(type, of->members[i], steps_left))
            return true;
    return *steps_left <= 0;
}

/* libxml2's compiler never returns when an element's type is a member of the union that is its
 * substitution head's type, as in GML 3.0. Such an element is given the head's type. */
static bool would_hang_compiler(const Writer *writer, const xmlNode *node)
{
    if (node->parent != writer->document->root || !tree_attribute(node, "substitutionGroup"))
        return false;
    Span name = text_trim(tree_attribute(node, "name"));
    char *local = xstrndup(name.start, name.length);
    const SchemaElement *element =
        model_element(&writer->set->model, writer->document->target_namespace, local);
    free(local);
    int steps_left = 1000;
    return element && element->head &&
           !type_derives_from_type(element->type, element->head->type) &&
           is_union_member(element->type, element->head->type, &steps_left);
}

/* libxml2 rejects a count of 2^30 or more, which generators write for "no limit". */
static bool is_boundless(const xmlAttr *attribute, const char *value)
{
    if (attribute->ns || !text_equal((const char *)attribute->name, "maxOccurs"))
        return false;
    Span count = text_trim(value);
    return strspn(count.start, "0123456789") == count.length &&
           strtoull(count.start, NULL, 10) >= 1U << 30;
}

static bool is_zero(const xmlNode *node, const char *attribute)
{
    const char *written = tree_attribute(node, attribute);
    long long count;
    return written && integer_parse(written, &count) && !count;
}

/* Profiles forbid an element so, but libxml2 would let it occur once. */
static bool is_forbidden_particle(const xmlNode *node)
{
    return (xsd_is(node, "element") || xsd_is(node, "any")) && is_zero(node, "maxOccurs") &&
           is_zero(node, "minOccurs");
}

static void write_attributes(Writer *writer, const xmlNode *node, const char *omitted)
{
    Buffer *text = writer->text, shortened = {0};
    for (const xmlNs *space = node->nsDef; space; space = space->next)
        write_binding(text, (const char *)space->prefix, (const char *)space->href);
    for (const xmlAttr *attribute = node->properties; attribute; attribute = attribute->next) {
        if (!attribute->ns && text_equal((const char *)attribute->name, omitted))
            continue;
        const char *value = attribute->children ? (const char *)attribute->children->content : "";
        if (xsd_is_bound(node) && decimal_shorten(text_trim(value), &shortened))
            value = shortened.text;
        else if (is_boundless(attribute, value))
            value = "unbounded";
        buffer_add_char(text, ' ');
        write_name(text, attribute->ns, attribute->name);
        write_value(text, value);
        buffer_clear(&shortened);
    }
    buffer_free(&shortened);
}

/* The reference that `node` is, or NULL. They are listed in document order. */
static const SchemaReference *take_reference(Writer *writer, const xmlNode *node)
{
    const SchemaDocument *document = writer->document;
    if (writer->next_reference == document->references.count ||
        document->references.items[writer->next_reference].node != node)
        return NULL;
    return &document->references.items[writer->next_reference++];
}

static void write_location(Writer *writer, const SchemaReference *reference)
{
    /* The schema of the whole set has imported each namespace, or will. */
    if (reference->kind != REFERENCE_IMPORT && reference->target)
        buffer_format(writer->text, " schemaLocation=\"" DOCUMENT_URL "%zu\"",
                      reference->target->index);
}

static void write_element(Writer *writer, const xmlNode *node)
{
    Buffer *text = writer->text;
    const SchemaReference *reference = take_reference(writer, node);
    if (reference && reference->kind != REFERENCE_IMPORT && reference->location &&
        (!reference->target || reference->target == writer->document))
        return;
    if (is_forbidden_particle(node))
        return;
    for (uint32_t line = tree_place(node).line; writer->line < line; writer->line++)
        buffer_add_char(text, '\n');
    bool takes_head_type = would_hang_compiler(writer, node);
    buffer_add_char(text, '<');
    write_name(text, node->ns, node->name);
    write_attributes(writer, node, reference ? "schemaLocation" : takes_head_type ? "type" : NULL);
    if (reference)
        write_location(writer, reference);
    buffer_add_char(text, '>');
    bool is_emptied = takes_head_type || tree_is(node, NS_XSD, "annotation");
    for (const xmlNode *child = is_emptied ? NULL : node->children; child; child = child->next)
        if (child->type == XML_ELEMENT_NODE)
            write_element(writer, child);
        else if (child->type == XML_TEXT_NODE && text_trim((const char *)child->content).length)
            buffer_add_markup_escaped(text, (const char *)child->content);
    buffer_add(text, "</");
    write_name(text, node->ns, node->name);
    buffer_add_char(text, '>');
}

void schema_text_of_document(const SchemaSet *set, const SchemaDocument *document, Buffer *text)
{
    Writer writer = {set, document, text, .line = 1};
    write_element(&writer, document->root);
}
