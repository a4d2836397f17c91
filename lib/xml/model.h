/* The schema model: declarations, type ancestry and substitution groups, which libxml2's
 * validator keeps to itself. It is immutable once built, so threads share it. */
#ifndef GMLCONF_XML_MODEL_H
#define GMLCONF_XML_MODEL_H

#include "base/map.h"
#include "base/vec.h"
#include "xml/name.h"

#include <libxml/tree.h>
#include <libxml/xmlschemastypes.h>

typedef struct SchemaDocument SchemaDocument; /* xml/schema_document.h */
typedef struct SchemaType SchemaType;
typedef struct SchemaElement SchemaElement;

/* Where a component is written; both NULL for XML Schema's own types. */
typedef struct Definition {
    const SchemaDocument *document;
    const xmlNode *node;
} Definition;

/* The built-in types whose values we treat specially, as bits. */
enum {
    VALUE_STRING = 1 << 0,  /* and all others in which blanks may matter */
    VALUE_DOUBLE = 1 << 1,  /* float too */
    VALUE_DECIMAL = 1 << 2, /* the integers too */
    VALUE_UNSIGNED = 1 << 3,
    VALUE_URI = 1 << 4,
    VALUE_ID = 1 << 5,
    VALUE_IDREF = 1 << 6,
    VALUE_OTHER = 1 << 7
};

/* What a simple type, or simple content, is made of. */
typedef struct ValueShape {
    unsigned atoms;  /* VALUE_ bits of the type, its items or its members; 0 if it has no value */
    bool list;       /* a list */
    bool in_union;   /* a union, or a list of one */
    bool restricted; /* by a facet on the type or its items; a union's members aside */
    bool needs_item; /* NMTOKENS, IDREFS or ENTITIES */
    unsigned total_digits, fraction_digits; /* the facets plus one; 0 without them */
    unsigned max_length;                    /* likewise */
    bool has_bounds;                        /* a least or greatest value */
    bool has_other_facets;                  /* than the digits and the greatest length */
    xmlSchemaType *built_in; /* libxml2's type that an atomic one restricts, or NULL */
} ValueShape;

typedef struct SchemaAttribute {
    QName name;
    const SchemaType *type;
    bool fixed, prohibited;
} SchemaAttribute;

typedef enum ParticleKind {
    PARTICLE_ELEMENT,
    PARTICLE_WILDCARD,
    PARTICLE_SEQUENCE,
    PARTICLE_CHOICE,
    PARTICLE_ALL
} ParticleKind;

#define OCCURS_UNBOUNDED UINT32_MAX

/* A part of a content model. A reference to a group is a sequence of that group alone. */
typedef struct Particle {
    ParticleKind kind;
    uint32_t min_occurs, max_occurs;
    const SchemaElement *element;        /* PARTICLE_ELEMENT */
    const char *namespaces;              /* PARTICLE_WILDCARD: as written */
    bool skips;                          /* PARTICLE_WILDCARD: processContents="skip" */
    const struct Particle *first, *next; /* a group's parts */
    Definition definition;
} Particle;

static inline bool particle_is_leaf(const Particle *particle)
{
    return particle->kind == PARTICLE_ELEMENT || particle->kind == PARTICLE_WILDCARD;
}

struct SchemaType {
    QName name;             /* `local` is NULL when anonymous */
    const SchemaType *base; /* NULL only for xs:anyType */
    bool simple, extends, abstract;
    ValueShape value;
    const Particle *content;           /* with what it inherits; NULL if it allows no children */
    const SchemaAttribute *attributes; /* with those it inherits */
    size_t attribute_count;
    const SchemaType *const *members; /* a union's members, or a list's item type */
    size_t member_count;
    Definition definition;
};

struct SchemaElement {
    QName name;
    const SchemaType *type;
    const SchemaElement *head;   /* of its substitution group, or NULL */
    const SchemaElement *target; /* what its gml:targetElement annotation names, or NULL */
    size_t substitute_count;     /* at any depth */
    bool global, abstract, nillable;
    bool has_constraints; /* unique, key or keyref */
    bool has_preset;      /* a default or fixed value */
    Definition definition;
};

typedef struct SchemaModel {
    VEC(const SchemaElement *) elements; /* global and local */
    VEC(const SchemaType *) types;       /* named and anonymous */
    Map components;
    Arena arena;
} SchemaModel;

/* Builds the model of these documents, whether or not they are valid XSD. Returns NULL, or, for
 * schemas past a limit, a message that the caller frees. */
char *model_build(SchemaModel *model, SchemaDocument *const *documents, size_t count);
void model_release(SchemaModel *model);

/* Global components by name; NULL if there is none. */
const SchemaElement *model_element(const SchemaModel *model, const char *uri, const char *local);
const SchemaType *model_type(const SchemaModel *model, const char *uri, const char *local);
const SchemaAttribute *model_attribute(const SchemaModel *model, const char *uri,
                                       const char *local);

/* The particle of `type` that admits a child of this name: an element, the head that the child
 * substitutes for, or a wildcard. NULL if there is none. */
const Particle *model_admitting_particle(const SchemaModel *model, const SchemaType *type,
                                         const QName *child);

/* Is that particle the only one to admit the child? */
bool model_admits_once(const SchemaModel *model, const SchemaType *type, const QName *child);
/* Given one element that `particle` admits in `content`, may any number more follow it, to no
 * effect on what comes after them? False also when that is hard to tell. */
bool particle_may_repeat(const Particle *content, const Particle *particle);
/* The part of the group `content` that is or holds `particle`, or NULL. */
const Particle *particle_toward(const Particle *content, const Particle *particle);
bool particle_may_be_empty(const Particle *particle);
/* The global element that a child admitted by `particle` is, or the particle's own; or NULL. */
const SchemaElement *model_child_declaration(const SchemaModel *model, const Particle *particle,
                                             const QName *child);

/* Is `type` the named one, or derived from it? False for NULL. */
bool type_derives_from(const SchemaType *type, Vocabulary vocabulary, const char *local);
bool type_derives_from_type(const SchemaType *type, const SchemaType *ancestor);
/* The nearest of `type` and its ancestors that GML or InfraGML defines, or NULL. */
const SchemaType *type_standard_ancestor(const SchemaType *type);
/* NULL if the type has no such attribute. */
const SchemaAttribute *type_attribute(const SchemaType *type, const QName *name);

/* Is `element` the named one, or in its substitution group at any depth? False for NULL. */
bool element_substitutes(const SchemaElement *element, Vocabulary vocabulary, const char *local);
bool element_substitutes_element(const SchemaElement *element, const SchemaElement *head);

/* Calls `visit` on each element and wildcard particle, in order, until it returns true.
 * Returns the particle at which it did, or NULL. */
const Particle *particle_find(const Particle *content, bool (*visit)(const Particle *, void *),
                              void *context);

#endif
