#include "rules/application/application.h"

#include <stdio.h>

typedef struct PointerKey {
    char text[32];
} PointerKey;

static PointerKey key_of(const void *pointer)
{
    PointerKey key;
    snprintf(key.text, sizeof key.text, "%p", pointer);
    return key;
}

bool pointers_add(PointerSet *set, const void *pointer)
{
    PointerKey key = key_of(pointer);
    void **slot = map_slot(set, key.text);
    bool is_new = !*slot;
    *slot = set;
    return is_new;
}

bool pointers_contain(const PointerSet *set, const void *pointer)
{
    PointerKey key = key_of(pointer);
    return map_get(set, key.text) != NULL;
}

bool application_has(const Application *app, Definition definition)
{
    return definition.document && !definition.document->superseded &&
           text_equal(definition.document->target_namespace, app->top->target_namespace);
}

bool application_reaches(const Application *app, const char *uri)
{
    for (size_t i = 0; i < app->reached.count; i++)
        if (text_equal(app->reached.items[i]->target_namespace, uri))
            return true;
    return false;
}

static void find_documents(Application *app)
{
    vec_push(&app->documents, app->top);
    for (size_t i = 0; i < app->set->documents.count; i++) {
        const SchemaDocument *document = app->set->documents.items[i];
        if (document != app->top && application_has(app, (Definition){document, NULL}))
            vec_push(&app->documents, document);
    }
    PointerSet seen = {0};
    for (size_t i = 0; i < app->documents.count; i++) {
        pointers_add(&seen, app->documents.items[i]);
        vec_push(&app->reached, app->documents.items[i]);
    }
    for (size_t i = 0; i < app->reached.count; i++) {
        const SchemaDocument *document = app->reached.items[i];
        for (size_t r = 0; r < document->references.count; r++) {
            const SchemaDocument *target = document->references.items[r].target;
            if (target && pointers_add(&seen, target))
                vec_push(&app->reached, target);
        }
    }
    map_free(&seen, NULL);
}

typedef struct Parent {
    Application *app;
    const SchemaType *type;
} Parent;

static bool add_child(const Particle *particle, void *context)
{
    const Parent *parent = context;
    /* A child that comes with a group of another schema is placed at the type that uses it. */
    bool own = application_has(parent->app, particle->definition);
    Definition at = own ? particle->definition : parent->type->definition;
    if (particle->element)
        vec_push(&parent->app->children, (Child){parent->type, particle->element, at});
    return false;
}

static void find_components(Application *app)
{
    const SchemaModel *model = &app->set->model;
    for (size_t i = 0; i < model->elements.count; i++)
        if (application_has(app, model->elements.items[i]->definition))
            vec_push(&app->elements, model->elements.items[i]);
    for (size_t i = 0; i < model->types.count; i++) {
        const SchemaType *type = model->types.items[i];
        if (application_has(app, type->definition)) {
            vec_push(&app->types, type);
            particle_find(type_own_content(type), add_child, &(Parent){app, type});
        }
    }
}

static void add_with_ancestors(PointerSet *types, const SchemaType *type)
{
    while (type && type->definition.document && pointers_add(types, type))
        type = type->base;
}

/* 7.2.3.1: an element is a property if and only if it is a child of an object. */
static void tell_objects_from_properties(Application *app)
{
    for (size_t i = 0; i < app->types.count; i++)
        if (type_kind(app->types.items[i]) != OBJECT_NONE)
            add_with_ancestors(&app->object_types, app->types.items[i]);
    for (size_t i = 0; i < app->elements.count; i++) {
        const SchemaElement *element = app->elements.items[i];
        if (element_is_object(element) && !element_is_misplaced_property(element) &&
            !type_has_property_attributes(element->type))
            add_with_ancestors(&app->object_types, element->type);
    }
    for (size_t i = 0; i < app->children.count; i++) {
        const Child *child = &app->children.items[i];
        if (!pointers_contain(&app->object_types, child->parent))
            continue;
        pointers_add(&app->properties, child->element);
        if (!element_is_object(child->element))
            add_with_ancestors(&app->property_types, child->element->type);
    }
    /* Other schemas may be the ones to use these. */
    for (size_t i = 0; i < app->types.count; i++) {
        const SchemaType *type = app->types.items[i];
        bool named_so = type->name.local && text_ends_with(type->name.local, "PropertyType");
        if ((named_so || type_has_property_attributes(type)) &&
            !pointers_contain(&app->object_types, type))
            add_with_ancestors(&app->property_types, type);
    }
}

void application_init(Application *app, const SchemaSet *set, const SchemaDocument *top,
                      Findings *findings)
{
    *app = (Application){.set = set, .top = top, .header = {top, top->root}, .findings = findings};
    find_documents(app);
    find_components(app);
    tell_objects_from_properties(app);
}

void application_release(Application *app)
{
    vec_free(&app->documents);
    vec_free(&app->reached);
    vec_free(&app->elements);
    vec_free(&app->types);
    vec_free(&app->children);
    map_free(&app->object_types, NULL);
    map_free(&app->property_types, NULL);
    map_free(&app->properties, NULL);
    arena_free(&app->arena);
}

const char *application_name(Application *app, const QName *name)
{
    for (size_t i = 0; i < app->documents.count; i++)
        for (const xmlNs *space = app->documents.items[i]->root->nsDef; space; space = space->next)
            if (space->prefix && text_equal((const char *)space->href, name->uri))
                return arena_format(&app->arena, "%s:%s", (const char *)space->prefix, name->local);
    return name->local;
}

const char *application_type_name(Application *app, const SchemaType *type)
{
    if (type->name.local)
        return application_name(app, &type->name);
    const xmlNode *holder = type->definition.node->parent;
    while (holder->parent->type == XML_ELEMENT_NODE && !tree_attribute(holder, "name"))
        holder = holder->parent;
    const char *name = tree_attribute(holder, "name");
    return arena_format(&app->arena, "the type of %s", name ? name : "an element");
}

const char *application_owner(Application *app, const char *fault, ObjectKind kind)
{
    return arena_format(&app->arena, "%s:%s", fault, object_kind_key(kind));
}

Finding *application_report(Application *app, RuleId rule, Definition at, const char *owner,
                            const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    Finding *finding = findings_vadd(app->findings, rule, tree_place(at.node), pattern, arguments);
    va_end(arguments);
    finding->file = xstrdup(schema_document_name(at.document));
    finding->owner = xstrdup(owner);
    return finding;
}
