#include "schematron/cutout.h"

#include "schematron/functions.h"
#include "xml/tree_walk.h"

#include <libxml/xpathInternals.h>

static xmlNs *namespace_for(xmlNode *element, const char *uri, const char *prefix)
{
    if (!uri)
        return NULL;
    xmlNs *known = xmlSearchNs(element->doc, element, BAD_CAST prefix);
    if (known && text_equal((const char *)known->href, uri))
        return known;
    return xmlNewNs(element, BAD_CAST uri, BAD_CAST prefix);
}

static bool is_id(const AttributeClass *class)
{
    return class->role == ROLE_ID || class->role == ROLE_LOOSE_ID;
}

static xmlNode *add_element(xmlNode *parent, const Node *node, CutoutExtent extent)
{
    const ElementClass *class = node->class;
    const char *text = extent == CUTOUT_ALL && *node->text ? node->text : NULL;
    xmlNode *element =
        xmlNewDocRawNode(parent->doc, NULL, BAD_CAST class->name.local, BAD_CAST text);
    xmlAddChild(parent, element);
    element->_private = (void *)node;
    xmlSetNs(element, namespace_for(element, class->name.uri, class->prefix));
    for (size_t i = 0; i < node->attribute_count; i++) {
        const AttributeClass *held = node->attributes[i].class;
        if (extent == CUTOUT_ALL || !is_id(held))
            xmlNewNsProp(element, namespace_for(element, held->name.uri, held->prefix),
                         BAD_CAST held->name.local, BAD_CAST node->attributes[i].value);
    }
    return element;
}

static const Node *next_within(const Node *node, const Node *top, CutoutExtent extent)
{
    return extent == CUTOUT_TAG ? NULL : node_following(node, top);
}

xmlDoc *cutout_new(Scope *scope, const Node *node, CutoutExtent extent)
{
    xmlDoc *document = xmlNewDoc(BAD_CAST "1.0");
    if (!document)
        out_of_memory();
    document->_private = scope;
    xmlNode *last = add_element((xmlNode *)document, node, extent);
    for (const Node *next = node; (next = next_within(next, node, extent));) {
        while (last->_private != next->parent)
            last = last->parent;
        last = add_element(last, next, extent);
    }
    return document;
}

const Node *cutout_node(const xmlNode *node)
{
    return node->type == XML_NAMESPACE_DECL ? NULL : tree_element_at(node)->_private;
}

static bool same_tag(const Node *a, const Node *b)
{
    if (a->class != b->class || a->attribute_count != b->attribute_count || a->flags != b->flags ||
        !a->first_child != !b->first_child)
        return false;
    for (size_t i = 0; i < a->attribute_count; i++) {
        const Attribute *first = &a->attributes[i], *second = &b->attributes[i];
        if (first->class != second->class ||
            (!is_id(first->class) && !text_equal(first->value, second->value)))
            return false;
    }
    return true;
}

bool cutout_same(const Node *a, const Node *b, CutoutExtent extent)
{
    if (extent == CUTOUT_ALL)
        return false;
    const Node *in_a = a, *in_b = b;
    while (in_a && in_b && same_tag(in_a, in_b) && (in_a == a || !in_a->next == !in_b->next)) {
        in_a = next_within(in_a, a, extent);
        in_b = next_within(in_b, b, extent);
    }
    return !in_a && !in_b;
}

/* NULL if the argument is empty. */
static const Node *node_argument(Call *call)
{
    const xmlNodeSet *nodes = call_nodes(call, 0);
    return nodes->nodeNr > 0 ? cutout_node(nodes->nodeTab[0]) : NULL;
}

static Scope *scope_of(const Call *call)
{
    return call->session->run->document->_private;
}

/* Returns the local name, and sets the namespace. */
static const char *name_argument(Call *call, const char **uri)
{
    const char *name = call_text(call, 1), *colon = strchr(name, ':');
    const char *prefix = colon ? arena_strndup(&call->texts, name, (size_t)(colon - name)) : "";
    *uri = (const char *)xmlXPathNsLookup(call->xpath, BAD_CAST prefix);
    if (!*uri)
        session_fail(call->session, "no ns element declares the prefix of %s", name);
    return colon ? colon + 1 : name;
}

static xmlXPathObject *derives_from(Call *call)
{
    const Node *node = node_argument(call);
    const char *uri, *local = name_argument(call, &uri);
    const SchemaType *type = model_type(scope_model(scope_of(call)), uri, local);
    return xmlXPathNewBoolean(node && type && type_derives_from_type(node->class->type, type));
}

static xmlXPathObject *substitutes(Call *call)
{
    const Node *node = node_argument(call);
    const char *uri, *local = name_argument(call, &uri);
    const SchemaElement *head = model_element(scope_model(scope_of(call)), uri, local);
    return xmlXPathNewBoolean(node && head &&
                              element_substitutes_element(node->class->declaration, head));
}

static xmlXPathObject *is_valid(Call *call)
{
    const Node *node = node_argument(call);
    return xmlXPathNewBoolean(node && !(node->flags & NODE_HOLDS_INVALID));
}

static xmlXPathObject *value(Call *call)
{
    const Node *property = node_argument(call), *object;
    if (!property || scope_value(scope_of(call), property, &object) != LINK_FOUND)
        return xmlXPathNewNodeSet(NULL);
    return xmlXPathNewNodeSet(add_element((xmlNode *)call_scratch(call), object, CUTOUT_TAG));
}

const Function cutout_functions[] = {
    {"derives-from", FOR_BUILT_IN_RULES, 2, 2, derives_from},
    {"substitutes", FOR_BUILT_IN_RULES, 2, 2, substitutes},
    {"is-valid", FOR_BUILT_IN_RULES, 1, 1, is_valid},
    {"value", FOR_BUILT_IN_RULES, 1, 1, value},
    {0},
};
