/* Names in messages: with the reader's own prefixes in place of "{namespace}". */
#ifndef GMLCONF_XML_PREFIXES_H
#define GMLCONF_XML_PREFIXES_H

#include "base/buffer.h"
#include "xml/node.h"

/* Sets `*found`, and if so returns the namespace's prefix, or NULL for the default one. */
typedef const char *PrefixFinder(const void *context, const char *uri, bool *found);

/* Also drops the closing full stop and newline. The caller frees the result. */
NEVER_NULL char *message_with_prefixes(const char *message, PrefixFinder *find,
                                       const void *context);

/* A PrefixFinder whose context is a Node. Well-known namespaces need not be bound. */
const char *prefix_at_node(const void *node, const char *uri, bool *found);
/* Appends the name as it would be written at `node`. */
void name_write(Buffer *text, const QName *name, const Node *node);

#endif
