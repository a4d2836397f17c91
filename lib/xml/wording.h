/* libxml2's schema messages with prefixes in place of "{namespace}". */
#ifndef GMLCONF_XML_WORDING_H
#define GMLCONF_XML_WORDING_H

#include "base/memory.h"

#include <stdbool.h>

/* Sets `*found`, and if so returns the namespace's prefix, or NULL for the default one. */
typedef const char *PrefixFinder(const void *context, const char *uri, bool *found);

/* Also drops the closing full stop and newline. The caller frees the result. */
NEVER_NULL char *wording_with_prefixes(const char *message, PrefixFinder *find,
                                       const void *context);

#endif
