#include "xml/tree_walk.h"

#include "base/text.h"

size_t tree_size(const xmlDoc *document)
{
    const xmlNode *top = (const xmlNode *)document;
    size_t size = 0;
    for (const xmlNode *node = top->children; node; node = tree_following(node, top)) {
        if (node->type != XML_ELEMENT_NODE) {
            size += (size_t)xmlStrlen(node->content);
            continue;
        }
        size += 2 * (size_t)xmlStrlen(node->name) + strlen("<></>");
        for (const xmlAttr *held = node->properties; held; held = held->next)
            size += held->children ? (size_t)xmlStrlen(held->children->content) : 0;
    }
    return size;
}

xmlNode *tree_following(const xmlNode *node, const xmlNode *top)
{
    if (node->children && (node->type == XML_ELEMENT_NODE || node->type == XML_DOCUMENT_NODE))
        return node->children;
    while (node != top && !node->next)
        node = node->parent;
    return node == top ? NULL : node->next;
}

const xmlNode *tree_element_at(const xmlNode *node)
{
    while (node->type != XML_ELEMENT_NODE && node->parent)
        node = node->parent;
    return node->type == XML_ELEMENT_NODE ? node : xmlDocGetRootElement(node->doc);
}

void tree_add_words(Buffer *words, const xmlNode *node)
{
    xmlChar *content = xmlNodeGetContent(node);
    const char *cursor = content ? (const char *)content : "";
    for (Span word; text_next_word(&cursor, &word);) {
        buffer_add(words, words->length ? " " : "");
        buffer_append(words, word.start, word.length);
    }
    xmlFree(content);
}
