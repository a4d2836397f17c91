/* What a report says of the files behind a verdict. */
#ifndef GMLCONF_RUN_PROVENANCE_H
#define GMLCONF_RUN_PROVENANCE_H

#include "base/results.h"
#include "xml/schema_set.h"

/* Lists the schema that served each namespace of `set`, which may be NULL. To `certify`, it lists
 * every file, and gives each its SHA-256, as it does the document at `path`. False, with `*error`
 * for the caller to free, if one cannot be read. */
bool provenance_record(const char *path, const SchemaSet *set, bool certify, DocumentResult *result,
                       char **error);

#endif
