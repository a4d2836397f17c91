#include "xml/node.h"

#include "base/number.h"

bool class_substitutes(const ElementClass *class, Vocabulary vocabulary, const char *local)
{
    return name_is(&class->name, vocabulary, local) ||
           (class->declaration && element_substitutes(class->declaration->head, vocabulary, local));
}

bool class_is_a(const ElementClass *class, Vocabulary vocabulary, const char *local)
{
    if (class_substitutes(class, vocabulary, local))
        return true;
    size_t length = strlen(local);
    for (const SchemaType *type = class->type; type; type = type->base)
        if (type->name.vocabulary == vocabulary && type->name.local &&
            strncmp(type->name.local, local, length) == 0 &&
            strcmp(type->name.local + length, "Type") == 0)
            return true;
    return false;
}

const Node *node_child(const Node *node, Vocabulary vocabulary, const char *local)
{
    if (!node)
        return NULL;
    FOR_EACH_CHILD(child, node)
        if (class_substitutes(child->class, vocabulary, local))
            return child;
    return NULL;
}

const char *node_attribute(const Node *node, Vocabulary vocabulary, const char *local)
{
    for (size_t i = 0; i < node->attribute_count; i++)
        if (name_is(&node->attributes[i].class->name, vocabulary, local))
            return node->attributes[i].value;
    return NULL;
}

const Node *node_following(const Node *node, const Node *top)
{
    return node->first_child ? node->first_child : node_past(node, top);
}

const Node *node_past(const Node *node, const Node *top)
{
    for (; node && node != top; node = node->parent)
        if (node->next)
            return node->next;
    return NULL;
}

const Node *node_feature(const Node *node)
{
    while (node && !node->class->is_feature)
        node = node->parent;
    return node;
}

const char *node_feature_id(const Node *node)
{
    const Node *feature = node_feature(node);
    return feature ? feature->id : NULL;
}

const char *binding_namespace(const Binding *bindings, const char *prefix)
{
    for (; bindings; bindings = bindings->outer)
        if (text_equal(bindings->prefix, prefix))
            return *bindings->uri ? bindings->uri : NULL;
    return text_equal(prefix, "xml") ? NS_XML : NULL;
}

const char *node_namespace(const Node *node, const char *prefix)
{
    return binding_namespace(node->bindings, prefix);
}

const char *number_list_read(const char *text, size_t length, Arena *arena, const double **numbers,
                             size_t *count)
{
    /* A number and its separator take two bytes or more; most take eight or more. */
    double few[32], *values = few;
    size_t capacity = length / 8 + 4, used = 0;
    if (capacity > COUNT_OF(few))
        values = arena_take(arena, capacity * sizeof *values);
    for (;;) {
        while (is_blank(*text))
            text++;
        if (!*text)
            break;
        if (used == capacity) {
            capacity = length / 2 + 1;
            values =
                memcpy(arena_take(arena, capacity * sizeof *values), values, used * sizeof *values);
        }
        const char *end = number_scan(text, &values[used++]);
        if (!end || (*end && !is_blank(*end)))
            return text;
        text = end;
    }
    *numbers = values == few ? arena_copy(arena, few, used * sizeof *few) : values;
    *count = used;
    return NULL;
}

bool node_numbers(const Node *node, Arena *arena, const double **numbers, size_t *count)
{
    if (!node->numbers)
        return !number_list_read(node->text, node->text_length, arena, numbers, count);
    *numbers = node->numbers;
    *count = node->number_count;
    return true;
}

void node_mark_invalid(Node *node)
{
    node->flags |= NODE_INVALID;
    for (; node && !(node->flags & NODE_HOLDS_INVALID); node = node->parent)
        node->flags |= NODE_HOLDS_INVALID;
}

/* A GML object belongs to the standard that defines its type. Anything else belongs to the part of
 * GML 3.3 or InfraGML that defines it or the nearest thing that holds it. */
const char *node_owner(const Node *node)
{
    const char *plain_gml = NULL;
    for (; node; node = node->parent) {
        const SchemaType *type = type_standard_ancestor(node->class->type);
        const QName *name = &node->class->name;
        if (type && name->vocabulary <= VOC_GML &&
            (type->name.vocabulary != VOC_GML || name->vocabulary != VOC_GML))
            name = &type->name;
        if (name->vocabulary > VOC_GML)
            return name->uri;
        if (name->vocabulary == VOC_GML) {
            plain_gml = name->uri;
            if (node->class->is_object)
                break;
        }
    }
    return plain_gml;
}

const char *node_nearest_id(const Node *node)
{
    for (; node; node = node->parent)
        if (node->id || node->class->is_feature)
            return node->id;
    return NULL;
}

void finding_describe_node(Finding *finding, const Node *node)
{
    finding->element = xstrdup(node->class->written);
    finding->id = xstrdup(node_nearest_id(node));
    finding->feature = xstrdup(node_feature_id(node));
    finding->owner = xstrdup(node_owner(node));
}
