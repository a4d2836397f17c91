/* One application schema, that is, all documents of one target namespace (GML 3.2, 21.2.2), and
 * the checks that examine it. Only the files of this folder include this. */
#ifndef GMLCONF_RULES_APPLICATION_APPLICATION_H
#define GMLCONF_RULES_APPLICATION_APPLICATION_H

#include "rules/application/components.h"
#include "xml/schema_set.h"

/* Addresses of components. A zeroed set is empty; map_free() releases it. */
typedef Map PointerSet;

/* Returns whether the pointer is new to the set. */
bool pointers_add(PointerSet *set, const void *pointer);
bool pointers_contain(const PointerSet *set, const void *pointer);

/* A child element that a type adds to what it inherits. */
typedef struct Child {
    const SchemaType *parent;
    const SchemaElement *element;
    Definition at; /* where the application schema has it */
} Child;

typedef struct Application {
    const SchemaSet *set;
    const SchemaDocument *top;             /* the document that was named or imported */
    Definition header;                     /* its schema element */
    VEC(const SchemaDocument *) documents; /* its own, `top` first */
    VEC(const SchemaDocument *) reached;   /* those, and all that they import at any depth */
    VEC(const SchemaElement *) elements;   /* global and local */
    VEC(const SchemaType *) types;         /* named and anonymous */
    VEC(Child) children;                   /* of all its types */
    PointerSet object_types;               /* types whose children are properties */
    PointerSet property_types;
    PointerSet properties; /* the elements that are children of its object types */
    Findings *findings;
    Arena arena;
} Application;

void application_init(Application *app, const SchemaSet *set, const SchemaDocument *top,
                      Findings *findings);
void application_release(Application *app);

/* Is it written in one of the application's own documents? */
bool application_has(const Application *app, Definition definition);
/* Does it import a document of this namespace, directly or not? */
bool application_reaches(const Application *app, const char *uri);

/* Names for messages, valid as long as `app`: "gml:Point"; "app:RoadType" or "the type of road". */
const char *application_name(Application *app, const QName *name);
const char *application_type_name(Application *app, const SchemaType *type);

/* Adds a finding. `owner` is the key by which suites assign it to tests, or NULL. */
NEVER_NULL Finding *application_report(Application *app, RuleId rule, Definition at,
                                       const char *owner, const char *pattern, ...)
    PRINTF_LIKE(5, 6);
/* The owner key "FAULT:KIND". */
const char *application_owner(Application *app, const char *fault, ObjectKind kind);

/* imports.c */
void check_namespace(Application *app);
void check_gml_import(Application *app);
/* objects.c */
void check_has_objects(Application *app);
void check_objects(Application *app);
/* properties.c */
void check_properties(Application *app);
/* naming.c */
void check_naming(Application *app);
/* infra_header.c */
void check_infra_header(Application *app);
/* encoding.c */
void check_code_lists(Application *app);
void check_encoding_rule(Application *app, bool claimed);
/* uml_mapping.c */
void check_uml_mapping(Application *app);
/* facts.c */
void application_facts(Application *app, Strings *defined_kinds, Strings *used_namespaces);

#endif
