/* The schemas that one document asks for, by its hints and by the namespaces that it uses. They
 * may grow while it is read, and it must then be read again. */
#ifndef GMLCONF_RUN_SCHEMA_NEEDS_H
#define GMLCONF_RUN_SCHEMA_NEEDS_H

#include "run/schema_cache.h"
#include "xml/node.h"

typedef struct Need {
    SchemaRequest request;
    Place place; /* of its hint */
} Need;

/* The first element that went undeclared for want of its namespace's schema. */
typedef struct Lack {
    const ElementClass *class;
    Place place;
    char *cause; /* why the namespace's well-known schema could not be had, or NULL */
} Lack;

/* Set the first three, and zero the rest. */
typedef struct SchemaNeeds {
    SchemaCache *cache;
    SchemaLookup *lookup;
    const char *base; /* where relative hints start */

    VEC(Need) needs; /* by kind */
    Map seen_hints;
    size_t widenings;     /* how often a location was tried as a name with blanks */
    Map tried_namespaces; /* to why there was no schema, or "" */
    Findings unpaired_hints;
    bool has_grown;

    const Schemas *named;  /* for all the needs, until they first fail to compile */
    const Schemas *in_use; /* those, or else the well-known schemas alone */
    VEC(Lack) lacks;       /* in this reading */
} SchemaNeeds;

void needs_add(SchemaNeeds *needs, RequestKind kind, const char *uri, const char *address,
               Place place);
/* `is_paired` for xsi:schemaLocation. The hint for `own_uri`, the element's namespace, leads. */
void needs_add_hints(SchemaNeeds *needs, const char *value, bool is_paired, const char *own_uri,
                     Place place);
/* Asks for the well-known schema of a namespace, if it has one that can be had. */
void needs_add_namespace(SchemaNeeds *needs, const char *uri);

/* Gets the schemas for what is needed so far, and starts a reading afresh. */
void needs_resolve(SchemaNeeds *needs);
/* Sets `lacks_schema` for a new class, and may add needs. */
void needs_observe(SchemaNeeds *needs, ElementClass *class, const Node *parent, Place place);

/* Do the schemas named fail to compile? */
bool needs_have_failed(const SchemaNeeds *needs);
void needs_release(SchemaNeeds *needs);

#endif
