/* What GML makes of a schema's components: objects of which kind, properties, annotations. */
#ifndef GMLCONF_RULES_APPLICATION_COMPONENTS_H
#define GMLCONF_RULES_APPLICATION_COMPONENTS_H

#include "xml/schema_document.h"

/* The kinds of object with identity that clause 21 tells apart. Each stands before those that it is
 * a special case of. */
typedef enum ObjectKind {
    OBJECT_COVERAGE,
    OBJECT_OBSERVATION,
    OBJECT_FEATURE,
    OBJECT_GEOMETRY,
    OBJECT_TOPOLOGY,
    OBJECT_TIME,
    OBJECT_CRS,
    OBJECT_CRS_PART, /* a datum, a coordinate system, an operation and so on */
    OBJECT_DICTIONARY,
    OBJECT_DEFINITION,
    OBJECT_VALUE,
    OBJECT_OTHER,
    OBJECT_NONE /* it does not derive from gml:AbstractGMLType */
} ObjectKind;

typedef struct ObjectKindFacts {
    const char *key;  /* in suites/ */
    const char *noun; /* with its article */
    const char *type;
    const char *head, *other_head; /* of the substitution group that it belongs in */
    const char *only_extended;     /* the clause that forbids restricting GML's types, or NULL */
} ObjectKindFacts;

extern const ObjectKindFacts object_kinds[OBJECT_NONE];

const char *object_kind_key(ObjectKind kind);
ObjectKind type_kind(const SchemaType *type);
bool type_is_feature(const SchemaType *type);
/* Is it one of the value types that 21.11.3 lets a schema make? */
bool type_is_value(const SchemaType *type);

/* An object with identity, or any other member of a group of GML's objects. */
bool element_is_object(const SchemaElement *element);
/* Is it in the group of gml:AbstractObject, although its name and type are a property's? */
bool element_is_misplaced_property(const SchemaElement *element);

/* Is it of GML 3.2 or 3.3 itself? */
bool namespace_is_gml(const char *uri);

bool type_has_link(const SchemaType *type);
/* Has it xlink:href or owns? */
bool type_has_property_attributes(const SchemaType *type);
/* Its content without what an extension inherits; NULL if there is none. */
const Particle *type_own_content(const SchemaType *type);
/* The first element in the content for which `test` holds, or NULL. */
const SchemaElement *content_find(const Particle *content, bool (*test)(const SchemaElement *));

/* The first facet of this name with which a simple type restricts its base, or NULL. */
const xmlNode *type_facet(const SchemaType *type, const char *facet);

#endif
