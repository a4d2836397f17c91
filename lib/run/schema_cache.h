/* The schema sets of a run, each compiled once for all documents that ask for it. Thread-safe. */
#ifndef GMLCONF_RUN_SCHEMA_CACHE_H
#define GMLCONF_RUN_SCHEMA_CACHE_H

#include "run/settings.h"
#include "xml/schema_set.h"

typedef struct SchemaCache SchemaCache;

/* A set, and what follows from it alone. */
typedef struct Schemas {
    SchemaSet *set;
    Strings loaded; /* for DocumentFacts.loaded_schemas */
    bool wanted[RULE_COUNT];
} Schemas;

NEVER_NULL SchemaCache *schema_cache_new(SchemaLookup *lookup, const Policy *policy);
void schema_cache_free(SchemaCache *cache);

/* Lent until it is given back. */
NEVER_NULL const Schemas *schema_cache_get(SchemaCache *cache, const SchemaRequest *requests,
                                           size_t count);
/* NULL is allowed. */
void schema_cache_give_back(SchemaCache *cache, const Schemas *schemas);

/* Adds the local files that it has loaded. Not for while others use the cache. */
void schema_cache_list_files(const SchemaCache *cache, Strings *paths);

/* Adds the faults of the application schemas behind a document whose root is of `subject`
 * (GML 3.2, A.3.3). They are worked out once. */
void schema_cache_add_faults(const Schemas *schemas, const SchemaDocument *subject,
                             Findings *findings);

#endif
