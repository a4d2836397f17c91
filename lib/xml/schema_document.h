/* One XSD file as it was loaded. */
#ifndef GMLCONF_XML_SCHEMA_DOCUMENT_H
#define GMLCONF_XML_SCHEMA_DOCUMENT_H

#include "base/buffer.h"
#include "xml/model.h"
#include "xml/tree.h"

/* ISO 19139 is not built in; a stand-in for what GML refers to lets GML compile without it. */
#define STAND_IN_ADDRESS "schemas.opengis.net/iso/19139/20070417/gmd/gmd.xsd"
#define STAND_IN_VERSION "stand-in"

typedef enum SchemaSource {
    SOURCE_BUILT_IN,
    SOURCE_OPTION,
    SOURCE_CATALOG,
    SOURCE_LOCAL,
    SOURCE_STORE,
    SOURCE_FETCHED
} SchemaSource;

/* Where a schema was found. It owns its strings. */
typedef struct SchemaOrigin {
    char *address; /* the URL or path that it was asked for by; relative references start here */
    char *path;    /* the file, or the name of the embedded one */
    SchemaSource source;
    bool built_in;
} SchemaOrigin;

typedef enum ReferenceKind {
    REFERENCE_IMPORT,
    REFERENCE_INCLUDE,
    REFERENCE_REDEFINE
} ReferenceKind;

typedef struct SchemaReference {
    ReferenceKind kind;
    const xmlNode *node;
    const char *namespace_uri; /* an import's, or NULL */
    const char *location;      /* as written, or NULL */
    /* The document at that location, else the one that served the namespace; NULL if none did. */
    const SchemaDocument *target;
} SchemaReference;

struct SchemaDocument {
    SchemaOrigin origin;
    xmlDoc *tree;
    xmlNode *root;
    const char *target_namespace; /* the includer's if it has none of its own; or NULL */
    const char *version;          /* or NULL */
    bool chameleon;               /* it took the includer's namespace */
    bool stand_in;                /* it only lets the built-in grammar compile */
    bool superseded;              /* another copy of its components is used */
    size_t index;                 /* in its set */
    VEC(SchemaReference) references;
};

#define FOR_EACH_XSD_CHILD(child, parent)                                                          \
    for (const xmlNode *child = xsd_element_from((parent)->children); child;                       \
         child = xsd_element_from(child->next))

/* `node` or the first sibling after it that is an element of XML Schema; or NULL. */
const xmlNode *xsd_element_from(const xmlNode *node);
/* For an element of XML Schema: is this its name? */
bool xsd_is(const xmlNode *node, const char *local);
const xmlNode *xsd_child(const xmlNode *parent, const char *local);
/* Is it one of the facets from minInclusive to maxExclusive? */
bool xsd_is_bound(const xmlNode *node);

typedef struct LoadFault {
    char *message;   /* the caller frees it */
    uint32_t line;   /* 0 unless the parser stopped there */
    bool is_refused; /* it is past a limit, or needs an external entity */
} LoadFault;

/* Takes the origin. NULL on failure. */
SchemaDocument *schema_document_load(SchemaOrigin *origin, LoadFault *fault);
void schema_document_free(SchemaDocument *document);

/* The name that a QName written at `node` stands for. The local name is taken from `arena`. */
QName schema_document_resolve(const SchemaDocument *document, const xmlNode *node, Span written,
                              Arena *arena);
/* The path or address to show for it. */
const char *schema_document_name(const SchemaDocument *document);

const char *schema_source_name(SchemaSource source);
/* Takes `path`. Sets `*origin` if there is such a file. */
bool schema_origin_of_file(SchemaOrigin *origin, const char *address, char *path,
                           SchemaSource source);
void schema_origin_release(SchemaOrigin *origin);

#endif
