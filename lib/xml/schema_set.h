/* All the schemas for one document: loaded, modelled and compiled. Immutable once made. */
#ifndef GMLCONF_XML_SCHEMA_SET_H
#define GMLCONF_XML_SCHEMA_SET_H

#include "xml/schema_lookup.h"

#include <libxml/xmlschemas.h>

typedef enum RequestKind {
    REQUEST_INPUT,    /* the schema is itself being checked; otherwise as an option */
    REQUEST_OPTION,   /* --schema: it serves whatever namespace it has, and nothing else may */
    REQUEST_HINT,     /* xsi:schemaLocation */
    REQUEST_NAMESPACE /* the document uses the namespace and names no schema for it */
} RequestKind;

typedef struct SchemaRequest {
    RequestKind kind;
    char *namespace_uri; /* or NULL */
    char *address;       /* a URL or a path, resolved already; may be NULL for a namespace */
} SchemaRequest;

/* A hint, import or include that did not lead to its schema. */
typedef struct SchemaMiss {
    char *namespace_uri;
    char *address; /* NULL if none was given or is known */
    char *cause;
    const SchemaDocument *referrer; /* NULL for a request */
    size_t request;                 /* its index, for a request */
    Place place;                    /* in the referrer */
    bool is_include;
    bool is_broken_file; /* a file is there, but is no well-formed schema */
} SchemaMiss;

/* Something that keeps the schemas from compiling. */
typedef struct SchemaError {
    const SchemaDocument *document; /* or NULL */
    Place place;
    char *message;
    const SchemaMiss *miss; /* the missing schema that would explain it, or NULL */
} SchemaError;

typedef struct SchemaNamespace {
    char *uri;                        /* or NULL */
    VEC(const SchemaDocument *) tops; /* the documents asked for; they include the others */
    bool pinned;                      /* by --schema */
    bool guessed; /* nothing that names its schema could be had, so a well-known one serves */
    Map globals;  /* the names that its documents declare */
} SchemaNamespace;

typedef struct SchemaSet {
    VEC(SchemaDocument *) documents; /* superseded ones too */
    VEC(SchemaNamespace *) namespaces;
    VEC(SchemaMiss) misses;
    VEC(SchemaError) errors;
    /* For each request, the document at its address or NULL. */
    VEC(const SchemaDocument *) requested;
    char *refusal; /* the limit that the schemas are past, or a failed write; or NULL */
    SchemaModel model;
    xmlSchema *compiled; /* NULL if there are errors, a refusal or no documents */
} SchemaSet;

NEVER_NULL SchemaSet *schema_set_new(SchemaLookup *lookup, const SchemaRequest *requests,
                                     size_t count);
void schema_set_free(SchemaSet *set);

/* `uri` is NULL for no namespace. Each gives NULL if there is nothing to give. */
SchemaNamespace *schema_set_namespace(const SchemaSet *set, const char *uri);
/* The first document that serves the namespace, a stand-in aside. */
const SchemaDocument *schema_set_document(const SchemaSet *set, const char *uri);
/* The first miss that leaves the namespace without some or all of its components. */
const SchemaMiss *schema_set_miss(const SchemaSet *set, const char *uri);

#endif
