/* Declares the global components of the schemas, then has each one built. */
#include "xml/model_builder.h"

#include "base/limits.h"
#include "xml/schema_document.h"

static char *component_key(ComponentKind kind, const char *uri, const char *local)
{
    Buffer key = {0};
    buffer_add_char(&key, (char)kind);
    buffer_add(&key, local);
    buffer_add_char(&key, ' ');
    buffer_add(&key, uri ? uri : "");
    return buffer_take(&key);
}

void *model_component(const SchemaModel *model, ComponentKind kind, const char *uri,
                      const char *local)
{
    char *key = component_key(kind, uri, local);
    void *component = map_get(&model->components, key);
    free(key);
    return component;
}

void **model_component_slot(SchemaModel *model, ComponentKind kind, const QName *name)
{
    char *key = component_key(kind, name->uri, name->local);
    void **slot = map_slot(&model->components, key);
    free(key);
    return slot;
}

void builder_refuse(ModelBuilder *builder, Definition at, const char *what, int limit)
{
    if (!builder->refusal)
        builder->refusal =
            xformat("%s, line %u, is past the limit of %d %s", schema_document_name(at.document),
                    tree_place(at.node).line, limit, what);
}

QName builder_name(ModelBuilder *builder, Definition at, bool qualified)
{
    const char *uri = qualified ? at.document->target_namespace : NULL;
    Span local = text_trim(tree_attribute(at.node, "name"));
    return (QName){uri, arena_strndup(&builder->model->arena, local.start, local.length),
                   vocabulary_of(uri)};
}

void *builder_find(ModelBuilder *builder, ComponentKind kind, Definition at, Span written)
{
    if (!written.length)
        return NULL;
    QName name = schema_document_resolve(at.document, at.node, written, &builder->model->arena);
    return model_component(builder->model, kind, name.uri, name.local);
}

TypeRecord *builder_new_type(ModelBuilder *builder, Definition at)
{
    TypeRecord *record = arena_new(&builder->model->arena, TypeRecord, 1);
    const char *uri = at.document->target_namespace;
    record->type = (SchemaType){
        .name = {uri, NULL, vocabulary_of(uri)},
        .simple = xsd_is(at.node, "simpleType"),
        .abstract = text_is_true(tree_attribute(at.node, "abstract")),
        .definition = at,
    };
    vec_push(&builder->records, record);
    if (record->type.simple || xsd_is(at.node, "complexType"))
        vec_push(&builder->model->types, &record->type);
    return record;
}

TypeRecord *builder_type_of(ModelBuilder *builder, Definition at, const char *attribute)
{
    const char *written = tree_attribute(at.node, attribute);
    if (written)
        return builder_find(builder, COMPONENT_TYPE, at, text_trim(written));
    FOR_EACH_XSD_CHILD(child, at.node)
        if (xsd_is(child, "simpleType") || xsd_is(child, "complexType"))
            return builder_new_type(builder, (Definition){at.document, child});
    return NULL;
}

SchemaElement *builder_new_element(ModelBuilder *builder, Definition at, bool global)
{
    const char *form = tree_attribute(at.node, "form");
    if (!form)
        form = tree_attribute(at.document->root, "elementFormDefault");
    SchemaElement *element = arena_new(&builder->model->arena, SchemaElement, 1);
    *element = (SchemaElement){
        .name = builder_name(builder, at, global || span_is(text_trim(form), "qualified")),
        .global = global,
        .abstract = text_is_true(tree_attribute(at.node, "abstract")),
        .nillable = text_is_true(tree_attribute(at.node, "nillable")),
        .has_preset = tree_attribute(at.node, "default") || tree_attribute(at.node, "fixed"),
        .definition = at,
    };
    vec_push(&builder->model->elements, element);
    FOR_EACH_XSD_CHILD(child, at.node)
        if (xsd_is(child, "unique") || xsd_is(child, "key") || xsd_is(child, "keyref"))
            element->has_constraints = true;
    return element;
}

static void declare_record(ModelBuilder *builder, Definition at, bool redefines)
{
    ComponentKind kind = COMPONENT_TYPE;
    if (xsd_is(at.node, "group"))
        kind = COMPONENT_GROUP;
    else if (xsd_is(at.node, "attributeGroup"))
        kind = COMPONENT_ATTRIBUTE_GROUP;
    else if (!xsd_is(at.node, "simpleType") && !xsd_is(at.node, "complexType"))
        return;
    TypeRecord *record = builder_new_type(builder, at);
    record->type.name = builder_name(builder, at, true);
    void **slot = model_component_slot(builder->model, kind, &record->type.name);
    if (redefines)
        record->redefined = *slot;
    if (redefines || !*slot)
        *slot = record;
}

typedef VEC(Definition) Definitions;

static void declare_globals(ModelBuilder *builder, const SchemaDocument *document,
                            Definitions *attributes)
{
    FOR_EACH_XSD_CHILD(child, document->root) {
        Definition at = {document, child};
        if (xsd_is(child, "element")) {
            SchemaElement *element = builder_new_element(builder, at, true);
            *model_component_slot(builder->model, COMPONENT_ELEMENT, &element->name) = element;
        } else if (xsd_is(child, "attribute")) {
            vec_push(attributes, at);
        } else {
            declare_record(builder, at, false);
        }
    }
}

static void declare_redefinitions(ModelBuilder *builder, const SchemaDocument *document)
{
    for (size_t i = 0; i < document->references.count; i++)
        if (document->references.items[i].kind == REFERENCE_REDEFINE)
            FOR_EACH_XSD_CHILD(child, document->references.items[i].node)
                declare_record(builder, (Definition){document, child}, true);
}

static void link_element(ModelBuilder *builder, SchemaElement *element)
{
    Definition at = element->definition;
    TypeRecord *record = builder_type_of(builder, at, "type");
    element->type = record ? &record->type : NULL;
    const SchemaElement *head = builder_find(
        builder, COMPONENT_ELEMENT, at, text_trim(tree_attribute(at.node, "substitutionGroup")));
    int steps = 0;
    for (const SchemaElement *above = head; above; above = above->head)
        if (above == element || ++steps > LIMIT_SCHEMA_NESTING)
            return;
    element->head = head;
}

/* Counts the element among its heads' substitutes. Without a type, it has that of the nearest. */
static void join_heads(ModelBuilder *builder, SchemaElement *element)
{
    int steps = 0;
    for (const SchemaElement *above = element->head; above; above = above->head) {
        if (++steps >= LIMIT_SCHEMA_NESTING) {
            builder_refuse(builder, element->definition, "steps of substitution",
                           LIMIT_SCHEMA_NESTING);
            break;
        }
        ((SchemaElement *)above)->substitute_count++;
        if (!element->type)
            element->type = above->type;
    }
    if (!element->type)
        element->type = &builder->any_type->type;
}

/* GML 3.2, 7.2.3.7. */
static void read_target(ModelBuilder *builder, SchemaElement *element)
{
    const xmlNode *annotation = xsd_child(element->definition.node, "annotation");
    if (!annotation)
        return;
    FOR_EACH_XSD_CHILD(part, annotation)
        for (const xmlNode *note = part->children; note; note = note->next)
            if (tree_is(note, NS_GML32, "targetElement") && note->children)
                element->target = builder_find(builder, COMPONENT_ELEMENT,
                                               (Definition){element->definition.document, note},
                                               text_trim((const char *)note->children->content));
}

char *model_build(SchemaModel *model, SchemaDocument *const *documents, size_t count)
{
    ModelBuilder builder = {.model = model};
    Definitions attributes = {0};
    builder_add_xsd_types(&builder);
    for (size_t i = 0; i < count; i++)
        if (!documents[i]->superseded)
            declare_globals(&builder, documents[i], &attributes);
    /* A redefining document is loaded before the one that it redefines. */
    for (size_t i = count; i-- > 0;)
        if (!documents[i]->superseded)
            declare_redefinitions(&builder, documents[i]);

    for (size_t i = 0; i < attributes.count; i++) {
        SchemaAttribute *attribute = arena_new(&model->arena, SchemaAttribute, 1);
        builder_read_attribute(&builder, attributes.items[i], attribute);
        *model_component_slot(model, COMPONENT_ATTRIBUTE, &attribute->name) = attribute;
    }
    size_t global_count = model->elements.count;
    for (size_t i = 0; i < global_count; i++)
        link_element(&builder, (SchemaElement *)model->elements.items[i]);
    for (size_t i = 0; i < global_count; i++)
        join_heads(&builder, (SchemaElement *)model->elements.items[i]);
    /* Building one adds the anonymous types that it holds to the list. */
    for (size_t i = 0; i < builder.records.count; i++)
        builder_build_type(&builder, builder.records.items[i]);
    for (size_t i = 0; i < model->elements.count; i++)
        read_target(&builder, (SchemaElement *)model->elements.items[i]);
    vec_free(&builder.records);
    vec_free(&attributes);
    return builder.refusal;
}
