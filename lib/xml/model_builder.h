/* What the files that build the schema model share. Nothing else includes this. */
#ifndef GMLCONF_XML_MODEL_BUILDER_H
#define GMLCONF_XML_MODEL_BUILDER_H

#include "xml/model.h"

typedef enum ComponentKind {
    COMPONENT_ELEMENT = 'e',
    COMPONENT_TYPE = 't',
    COMPONENT_ATTRIBUTE = 'a',
    COMPONENT_GROUP = 'g',
    COMPONENT_ATTRIBUTE_GROUP = 'A'
} ComponentKind;

typedef enum BuildState {
    STATE_NEW,
    STATE_BUILDING, /* meeting it again means a cycle, which the compiler will report */
    STATE_BUILT
} BuildState;

/* Every SchemaType is one of these. Groups and attribute groups are too: they have content or
 * attributes, and are built in the same way. */
typedef struct TypeRecord {
    SchemaType type;
    BuildState state;
    /* With what they refer to expanded, as libxml2 expands it: */
    size_t part_count; /* particles, or the members of a union */
    size_t attribute_uses;
    int height;                   /* the longest chain of records that it is built from */
    struct TypeRecord *redefined; /* what its own name means inside it */
} TypeRecord;

typedef struct ModelBuilder {
    SchemaModel *model;
    VEC(TypeRecord *) records;
    TypeRecord *any_type, *any_simple_type;
    int depth;
    char *refusal;
} ModelBuilder;

void *model_component(const SchemaModel *model, ComponentKind kind, const char *uri,
                      const char *local);
void **model_component_slot(SchemaModel *model, ComponentKind kind, const QName *name);

/* model_build.c */
QName builder_name(ModelBuilder *builder, Definition at, bool qualified);
/* The global component that a QName written at `at` names, or NULL. */
void *builder_find(ModelBuilder *builder, ComponentKind kind, Definition at, Span written);
/* The type named in an attribute of `at`, else the one defined in it, else NULL. Not yet built. */
TypeRecord *builder_type_of(ModelBuilder *builder, Definition at, const char *attribute);
TypeRecord *builder_new_type(ModelBuilder *builder, Definition at);
SchemaElement *builder_new_element(ModelBuilder *builder, Definition at, bool global);
void builder_refuse(ModelBuilder *builder, Definition at, const char *what, int limit);

/* model_types.c */
void builder_add_xsd_types(ModelBuilder *builder);
void builder_build_type(ModelBuilder *builder, TypeRecord *record);
void builder_read_attribute(ModelBuilder *builder, Definition at, SchemaAttribute *attribute);

#endif
