/* The files that rules name, and which of them untrusted rules may read. */
#ifndef GMLCONF_SCHEMATRON_FILES_H
#define GMLCONF_SCHEMATRON_FILES_H

#include <libxml/tree.h>
#include <stdbool.h>

/* The path that a URI reference in the file `base` names, without its fragment. The caller frees
 * it. NULL if it is not a local file. */
char *files_resolve(const char *base, const char *reference);

/* With links followed, is it in or below the folder of `neighbour`, and not hidden there? */
bool files_beside(const char *path, const char *neighbour);

/* As tree_load(), but `*error` names the file and the line. */
xmlDoc *files_load(const char *path, char **error);

#endif
