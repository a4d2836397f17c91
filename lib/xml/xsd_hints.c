#include "xml/xsd_hints.h"

#include "base/buffer.h"
#include "xml/prefixes.h"
#include "xml/values.h"

#include <libxml/xmlerror.h>

#define REPEATED_IN_LROV                                                                           \
    "the published schema wants linearElement and lrm a second time, in the lrov namespace, "      \
    "though the standard's example omits them"

/* The search for the name that was meant. */
typedef struct Search {
    const SchemaModel *model;
    Nearest nearest;
    const SchemaElement *best;
} Search;

static void consider(Search *search, const SchemaElement *element)
{
    if (element->abstract)
        return;
    const char *before = search->nearest.best;
    nearest_consider(&search->nearest, element->name.local);
    if (search->nearest.best != before)
        search->best = element;
}

static bool consider_particle(const Particle *particle, void *context)
{
    Search *search = context;
    const SchemaElement *element = particle->element;
    if (element)
        consider(search, element);
    for (size_t i = 0; element && element->substitute_count && i < search->model->elements.count;
         i++)
        if (element_substitutes_element(search->model->elements.items[i]->head, element))
            consider(search, search->model->elements.items[i]);
    return false;
}

static void hint_namespace(Finding *finding, const QName *written, const QName *meant)
{
    if (written->vocabulary == VOC_GML && meant->vocabulary == VOC_GML)
        finding_set_hint(
            finding, "GML versions are mixed: it is in the namespace %s, and the schema uses %s",
            written->uri, meant->uri);
    else if (!meant->uri)
        finding_set_hint(finding, "the schema declares %s without a namespace", meant->local);
    else
        finding_set_hint(finding, "it is in %s%s, and the schema declares %s in %s",
                         written->uri ? "the namespace " : "no namespace",
                         written->uri ? written->uri : "", meant->local, meant->uri);
}

static void hint_name(Finding *finding, const QName *meant, const Node *node)
{
    Buffer name = {0};
    name_write(&name, meant, node);
    finding_set_hint(finding, "did you mean %s?", name.text);
    buffer_free(&name);
}

static bool hint_published_schema(Finding *finding, const Node *node)
{
    const SchemaType *parent = node->class->parent_type;
    if (type_derives_from(parent, VOC_LROV, "VectorOffsetLinearSRSType") &&
        node_is(node, VOC_LROV, "offsetVector"))
        finding_set_hint(finding, REPEATED_IN_LROV);
    else if (node_is(node, VOC_GML, "sequenceRule") && parent && type_standard_ancestor(parent) &&
             type_standard_ancestor(parent)->name.vocabulary == VOC_RGRID)
        finding_set_hint(finding, "the published schema puts sequenceRule in the rgrid namespace, "
                                  "though the standard's example writes gml:sequenceRule");
    else
        return false;
    return true;
}

void xsd_hint_element(Finding *finding, const SchemaModel *model, const Node *node)
{
    const ElementClass *class = node->class;
    if (hint_published_schema(finding, node))
        return;
    if (class->particle) {
        finding_set_hint(
            finding, "it is out of order or repeated, or a required element before it is missing");
        return;
    }
    Search search = {model, .nearest = {.wanted = class->name.local}};
    if (class->parent_type)
        particle_find(class->parent_type->content, consider_particle, &search);
    for (size_t i = 0; !class->parent_type && i < model->elements.count; i++)
        if (node->parent || model->elements.items[i]->global)
            consider(&search, model->elements.items[i]);
    if (search.best && text_equal(search.best->name.local, class->name.local)) {
        hint_namespace(finding, &class->name, &search.best->name);
    } else if (search.best) {
        hint_name(finding, &search.best->name, node);
    }
}

void xsd_hint_incomplete(Finding *finding, const Node *node)
{
    if (type_derives_from(node->class->type, VOC_LROV, "VectorOffsetLinearSRSType"))
        finding_set_hint(finding, REPEATED_IN_LROV);
}

static size_t commas_in(Span word)
{
    size_t count = 0;
    for (size_t i = 0; i < word.length; i++)
        count += word.start[i] == ',';
    return count;
}

static const char *comma_hint(const SchemaType *type, Span word)
{
    if (!type->value.list)
        return "write a decimal point, not a comma, and no thousands separator";
    if (memchr(word.start, '.', word.length) || commas_in(word) > 1)
        return "separate the numbers with blanks; commas belong only in the old gml:coordinates";
    return "write a decimal point, not a decimal comma, and separate the numbers with blanks";
}

static const char *value_hint(const Node *node, const Attribute *attribute, Span word)
{
    static const struct {
        const char *type, *hint;
    } forms[] = {
        {"dateTime", "use the form 2024-12-31T23:59:00, with Z or +01:00 for a zone"},
        {"date", "use the form 2024-12-31"},
        {"time", "use the form 23:59:00"},
        {"boolean", "write true or false, in lower case"},
        {"duration", "use the form P1Y2M3DT4H5M6S, with the parts that you need"},
    };
    const SchemaType *type = attribute ? attribute->class->type : node->class->type;
    if (!type)
        return NULL;
    if (!word.length && !attribute)
        return node->class->declaration && node->class->declaration->nillable
                   ? "for no value, write xsi:nil=\"true\""
                   : "give a value, or leave the element out if it is optional";
    if (word.length && (is_blank(*word.start) || is_blank(word.start[word.length - 1])))
        return "blanks and line breaks around this value count as part of it; remove them";
    if (!type_keeps_blanks(type) && memmem(word.start, word.length, "\xC2\xA0", 2))
        return "it holds a no-break space (U+00A0); only plain blanks separate or surround values";
    if (type->value.atoms == VALUE_ID)
        return word.length && (is_digit(*word.start) || *word.start == '-' || *word.start == '.')
                   ? "an id must start with a letter or _, so put one in front"
                   : "an id has only letters, digits, '.', '-' and '_'; no blanks, colons or "
                     "slashes";
    if ((type->value.atoms & (VALUE_DOUBLE | VALUE_DECIMAL)) && commas_in(word))
        return comma_hint(type, word);
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (type_derives_from(type, VOC_XSD, forms[i].type))
            return forms[i].hint;
    return NULL;
}

void xsd_hint_value(Finding *finding, const Node *node, const Attribute *attribute, Span word)
{
    const char *hint = value_hint(node, attribute, word);
    if (hint)
        finding_set_hint(finding, "%s", hint);
}

static const QName *meant_xsi_attribute(const QName *written)
{
    static const QName names[] = {{NS_XSI, "schemaLocation", VOC_XSI},
                                  {NS_XSI, "noNamespaceSchemaLocation", VOC_XSI},
                                  {NS_XSI, "type", VOC_XSI},
                                  {NS_XSI, "nil", VOC_XSI}};
    Nearest nearest = {.wanted = written->local};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        nearest_consider(&nearest, names[i].local);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (nearest.best == names[i].local && !name_equal(written, &names[i]))
            return &names[i];
    return NULL;
}

const QName *xsd_meant_attribute(const Node *node, const Attribute *attribute)
{
    const SchemaType *type = node->class->type;
    if (!attribute || !type || type_attribute(type, &attribute->class->name))
        return NULL;
    const QName *written = &attribute->class->name, *meant = NULL;
    if (written->vocabulary == VOC_XSI)
        return meant_xsi_attribute(written);
    Nearest nearest = {.wanted = text_equal(written->local, "fid") ? "id" : written->local};
    for (size_t i = 0; i < type->attribute_count; i++) {
        const char *before = nearest.best;
        if (!type->attributes[i].prohibited)
            nearest_consider(&nearest, type->attributes[i].name.local);
        if (nearest.best != before)
            meant = &type->attributes[i].name;
    }
    return meant;
}

void xsd_hint_attribute(Finding *finding, const Node *node, const Attribute *attribute, int code)
{
    if (code == XML_SCHEMAV_CVC_COMPLEX_TYPE_4 && (node->flags & NODE_NIL))
        finding_set_hint(finding, "xsi:nil does not excuse a required attribute");
    const QName *meant = xsd_meant_attribute(node, attribute);
    if (!meant)
        return;
    const QName *written = &attribute->class->name;
    if (meant->vocabulary == VOC_GML && written->vocabulary == VOC_GML &&
        !text_equal(meant->uri, written->uri)) {
        hint_namespace(finding, written, meant);
    } else {
        hint_name(finding, meant, node);
    }
}
