/* Finding the file behind a schema's address: in catalogs, on disk, in the store, in the built-in
 * grammar, and last on the network. Thread-safe. */
#ifndef GMLCONF_XML_SCHEMA_LOOKUP_H
#define GMLCONF_XML_SCHEMA_LOOKUP_H

#include "xml/schema_document.h"

typedef struct SchemaLookup SchemaLookup;

/* Puts the schema at `url` into the store, or sets `*error` to why not. */
typedef bool SchemaFetcher(void *context, const char *url, char **error);

/* Adds the catalogs of $XML_CATALOG_FILES to those given. NULL, with `*error` for the caller to
 * free, if one of those given is no catalog. `fetch` may be NULL. */
SchemaLookup *schema_lookup_new(const Strings *catalogs, SchemaFetcher *fetch, void *fetch_context,
                                char **error);
void schema_lookup_free(SchemaLookup *lookup);

/* Sets `*origin`, or else `*cause`; the caller frees either. Never gives a stand-in. */
bool schema_lookup_find(SchemaLookup *lookup, const char *address, bool may_fetch,
                        SchemaOrigin *origin, char **cause);
/* The schema that a catalog gives for a namespace name. */
bool schema_lookup_namespace(SchemaLookup *lookup, const char *uri, SchemaOrigin *origin);
bool schema_lookup_stand_in(const char *address, SchemaOrigin *origin);

#endif
