/* Whole documents as libxml2 trees, for schemas and users' Schematron. They are read as safely
 * as the streamed ones: no external entity or DTD, and the same limits. */
#ifndef GMLCONF_XML_TREE_H
#define GMLCONF_XML_TREE_H

#include "xml/parser.h"

#include <libxml/tree.h>

/* NULL on failure, with `*error` (which the caller frees) and `*place` saying why and where.
 * The caller frees the tree with xmlFreeDoc(). */
xmlDoc *tree_load(const char *path, char **error, Place *place);
xmlDoc *tree_parse(const char *bytes, size_t length, const char *base, char **error, Place *place);
/* Takes the stream. */
xmlDoc *tree_read(Stream *stream, const char *base, ParseResult *result);

/* Where the element starts, or the element that holds another kind of node; past line 65535 too.
 * It is kept in the element's `_private`. */
Place tree_place(const xmlNode *node);

/* The value of an attribute without a namespace, borrowed; NULL if there is none. */
const char *tree_attribute(const xmlNode *element, const char *name);
bool tree_is(const xmlNode *node, const char *uri, const char *local);

#endif
