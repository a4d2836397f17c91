/* What a schema has, as the keys by which `when-defines` in suites/ selects classes and tests. */
#include "rules/application/application.h"

static void add_value_kind(Application *app, const SchemaElement *property, PointerSet *seen,
                           Strings *kinds)
{
    if (!pointers_add(seen, property->type))
        return;
    const SchemaElement *value = content_find(property->type->content, element_is_object);
    if (value)
        strings_add_once(kinds, application_owner(app, "property", type_kind(value->type)));
}

static void add_object_kinds(Application *app, Strings *kinds)
{
    PointerSet seen = {0};
    for (size_t i = 0; i < app->elements.count; i++) {
        const SchemaElement *element = app->elements.items[i];
        if (element_substitutes(element, VOC_GML, "AbstractValue"))
            strings_add_once(kinds, object_kind_key(OBJECT_VALUE));
        if (type_kind(element->type) != OBJECT_NONE)
            strings_add_once(kinds, object_kind_key(type_kind(element->type)));
        else if (!element_is_object(element))
            add_value_kind(app, element, &seen, kinds);
    }
    for (size_t i = 0; i < app->children.count; i++) {
        const SchemaElement *child = app->children.items[i].element;
        if (element_is_object(child))
            strings_add_once(kinds, application_owner(app, "property", type_kind(child->type)));
        else
            add_value_kind(app, child, &seen, kinds);
    }
    map_free(&seen, NULL);
    for (size_t i = 0; i < app->types.count; i++) {
        const SchemaType *type = app->types.items[i];
        if (type_kind(type) != OBJECT_NONE)
            strings_add_once(kinds, object_kind_key(type_kind(type)));
        if (type_is_value(type))
            strings_add_once(kinds, object_kind_key(OBJECT_VALUE));
        if (type_derives_from(type, VOC_GML, "AbstractMemberType"))
            strings_add_once(kinds, "object-collection");
        if (type_derives_from(type, VOC_GML, "AbstractFeatureMemberType"))
            strings_add_once(kinds, "feature-collection");
    }
}

/* The types that the schema has, extends or holds, at any depth. */
typedef struct Uses {
    VEC(const SchemaType *) types;
    PointerSet seen;
} Uses;

static void use(Uses *uses, const SchemaType *type)
{
    if (type && pointers_add(&uses->seen, type))
        vec_push(&uses->types, type);
}

static bool use_child(const Particle *particle, void *uses)
{
    if (particle->element)
        use(uses, particle->element->type);
    return false;
}

/* The packages of ISO 19148 whose types it uses. */
static void add_linear_kinds(const Application *app, Strings *kinds)
{
    static const char *const packages[] = {
        [VOC_LR] = "lr", [VOC_LRTR] = "lrtr", [VOC_LRO] = "lro", [VOC_LROV] = "lrov"};
    Uses uses = {0};
    for (size_t i = 0; i < app->types.count; i++)
        use(&uses, app->types.items[i]);
    for (size_t i = 0; i < app->elements.count; i++)
        use(&uses, app->elements.items[i]->type);
    bool at = false, from_to = false;
    for (size_t i = 0; i < uses.types.count; i++) {
        const SchemaType *type = uses.types.items[i];
        Vocabulary vocabulary = type->name.vocabulary;
        if (vocabulary >= VOC_LR && vocabulary <= VOC_LROV) {
            strings_add_once(kinds, packages[vocabulary]);
            strings_add_once(kinds, packages[VOC_LR]); /* the others build on it */
        }
        at |= name_is(&type->name, VOC_INFRA, "LinearAtLocationType");
        from_to |= name_is(&type->name, VOC_INFRA, "LinearFromToLocationType");
        use(&uses, type->base);
        particle_find(type->content, use_child, &uses);
    }
    if (at && from_to)
        strings_add_once(kinds, "located-event");
    vec_free(&uses.types);
    map_free(&uses.seen, NULL);
}

void application_facts(Application *app, Strings *defined_kinds, Strings *used_namespaces)
{
    for (size_t i = 0; i < app->reached.count; i++) {
        const char *uri = app->reached.items[i]->target_namespace;
        if (uri)
            strings_add_once(used_namespaces, uri);
    }
    bool on_gml32 = application_reaches(app, NS_GML32);
    if (on_gml32 || !application_reaches(app, NS_GML31))
        strings_add_once(defined_kinds, "schema");
    if (!app->set->compiled)
        return;
    add_linear_kinds(app, defined_kinds);
    if (namespace_is_gml(app->top->target_namespace))
        return;
    strings_add_once(defined_kinds, "application");
    if (on_gml32) {
        strings_add_once(defined_kinds, "gml-application");
        add_object_kinds(app, defined_kinds);
    }
}
