/* File paths. The caller frees each result. */
#ifndef GMLCONF_BASE_IO_PATH_H
#define GMLCONF_BASE_IO_PATH_H

#include "base/memory.h"

#include <stdbool.h>

/* In any letter case. */
bool path_has_ending(const char *path, const char *ending);
/* Without "." and "name/.." steps or doubled slashes. It does not look at the file system. */
NEVER_NULL char *path_normalized(const char *path);
/* Likewise, but ".." leads where the file system says, for as long as the path is of folders. */
NEVER_NULL char *path_normalized_on_disk(const char *path);
/* The same for every name of one file, as far as that can be told. */
NEVER_NULL char *path_identity(const char *path);

#endif
