/* Finding the file behind a schema's address: in catalogs, on disk, in the store, in the built-in
 * grammar, and last on the network. Thread-safe. */
#ifndef GMLCONF_XML_SCHEMA_LOOKUP_H
#define GMLCONF_XML_SCHEMA_LOOKUP_H

#include "xml/schema_document.h"

typedef struct SchemaLookup SchemaLookup;

/* All is borrowed, and may be NULL. */
typedef struct LookupChoices {
    const Strings *catalogs;
    const Strings *allowed_hosts;
    bool fetch;
    /* A store to use instead of the user's, the catalogs and the built-in copies of OGC's files. */
    const char *mirror;
} LookupChoices;

enum {
    LOOKUP_OFFLINE = 1 << 0,
    LOOKUP_EXACT = 1 << 1 /* no other file will do, even one with the same components */
};

/* Adds the catalogs of $XML_CATALOG_FILES to those given. NULL, with `*error` for the caller to
 * free, if one of those given is no catalog. */
SchemaLookup *schema_lookup_new(const LookupChoices *choices, char **error);
void schema_lookup_free(SchemaLookup *lookup);

/* Sets `*origin`, or else `*cause`; the caller frees either. Never gives a stand-in. */
bool schema_lookup_find(SchemaLookup *lookup, const char *address, unsigned flags,
                        SchemaOrigin *origin, char **cause);
/* The schema that a catalog gives for a namespace name. */
bool schema_lookup_namespace(SchemaLookup *lookup, const char *uri, SchemaOrigin *origin);
bool schema_lookup_stand_in(const char *address, SchemaOrigin *origin);
/* As fetcher_failed_write(). */
const char *schema_lookup_failed_write(SchemaLookup *lookup);

#endif
