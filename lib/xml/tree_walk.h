/* Going through libxml2 trees, without recursion. */
#ifndef GMLCONF_XML_TREE_WALK_H
#define GMLCONF_XML_TREE_WALK_H

#include "base/buffer.h"

#include <libxml/tree.h>

/* Roughly the bytes that the tree takes as XML. */
size_t tree_size(const xmlDoc *document);
/* The node after this one in document order, within `top`; NULL at the end. */
xmlNode *tree_following(const xmlNode *node, const xmlNode *top);
/* The element that is or holds the node, else the root element. Not for namespace nodes. */
const xmlNode *tree_element_at(const xmlNode *node);
/* Adds the words of the node's text, with one blank between any two. */
void tree_add_words(Buffer *words, const xmlNode *node);

#endif
