/* URLs, and the references that name them or files. The caller frees each result. */
#ifndef GMLCONF_BASE_IO_ADDRESS_H
#define GMLCONF_BASE_IO_ADDRESS_H

#include "base/memory.h"

#include <stdbool.h>

/* Does it start with a scheme? A drive letter is none. */
bool reference_is_url(const char *reference);
/* What follows "http://" or "https://", borrowed; NULL for any other reference. */
const char *url_after_web_scheme(const char *reference);
NEVER_NULL char *percent_decoded(const char *text);

/* The URL or the path that `reference` names when it stands in the document at `base`, itself a
 * URL or a path. Backslashes count as slashes, and a file: URL gives a path. */
NEVER_NULL char *reference_resolve(const char *base, const char *reference);

#endif
