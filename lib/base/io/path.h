/* File paths and the URI references that name them. The caller frees each result. */
#ifndef GMLCONF_BASE_IO_PATH_H
#define GMLCONF_BASE_IO_PATH_H

#include "base/memory.h"

#include <stdbool.h>

/* Does it start with a scheme? A drive letter is none. */
bool reference_is_url(const char *reference);
/* What follows "http://" or "https://", borrowed; NULL for any other reference. */
const char *url_after_web_scheme(const char *reference);
NEVER_NULL char *percent_decoded(const char *text);

/* In any letter case. */
bool path_has_ending(const char *path, const char *ending);
/* Without "." and "name/.." steps or doubled slashes. It does not look at the file system. */
NEVER_NULL char *path_normalized(const char *path);
/* Likewise, but ".." leads where the file system says, for as long as the path is of folders. */
NEVER_NULL char *path_normalized_on_disk(const char *path);
/* The same for every name of one file, as far as that can be told. */
NEVER_NULL char *path_identity(const char *path);
/* The URL or the path that `reference` names when it stands in the document at `base`, itself a
 * URL or a path. Backslashes count as slashes, and a file: URL gives a path. */
NEVER_NULL char *reference_resolve(const char *base, const char *reference);

#endif
