/* The limits on a schema that is to be converted to UML: GML 3.2, F.2.1.2. */
#include "rules/application/application.h"

static void report(Application *app, Definition at, const char *name, const char *fault,
                   const char *clause)
{
    application_report(app, RULE_APP_UML_MAPPING, at, NULL, "%s %s (F.2.1.2.%s)", name, fault,
                       clause);
}

/* The name with another ending, which the caller frees; NULL if it does not end so. */
static char *with_ending(const char *name, const char *ending, const char *other)
{
    if (!text_ends_with(name, ending))
        return NULL;
    return xformat("%.*s%s", (int)(strlen(name) - strlen(ending)), name, other);
}

/* For XPropertyType and the like: XType, or NULL. */
static const SchemaType *namesake(const Application *app, const SchemaType *type,
                                  const char *ending)
{
    char *name = with_ending(type->name.local, ending, "Type");
    const SchemaType *found = name ? model_type(&app->set->model, type->name.uri, name) : NULL;
    free(name);
    return found;
}

/* How the name of a type misleads, or NULL. */
static const char *type_name_fault(const Application *app, const SchemaType *type)
{
    const char *name = type->name.local;
    if (!text_ends_with(name, "Type"))
        return "does not end in Type";
    if (model_element(&app->set->model, type->name.uri, name))
        return "is the name of both a type and an element";
    if (type->simple)
        return NULL;
    const SchemaType *completed = namesake(app, type, "RestrictionType");
    if (text_ends_with(name, "RestrictionType") &&
        !(type->abstract && !type->extends && type->base->definition.node && completed &&
          completed->base == type && completed->extends))
        return "must be an abstract restriction, extended by the type named without Restriction";
    if (text_ends_with(name, "PropertyType") &&
        (type->abstract || !type_has_link(type) ||
         type_kind(namesake(app, type, "PropertyType")) == OBJECT_NONE))
        return "must hold or link to an object whose type is named without Property";
    if (text_ends_with(name, "PropertyByValueType") &&
        (type->abstract || type_has_link(type) || !namesake(app, type, "PropertyByValueType")))
        return "must hold, and not link to, a value whose type is named without PropertyByValue";
    return NULL;
}

static void check_object_type(Application *app, const SchemaType *type, const char *name)
{
    const Particle *content = type_own_content(type);
    if (content && content->kind != PARTICLE_SEQUENCE)
        report(app, type->definition, name, "must list its properties in a sequence", "2");
    if (!type->name.local) {
        report(app, type->definition, name, "is anonymous, which an object's must not be", "1");
        return;
    }
    char *local = with_ending(type->name.local, "Type", "");
    if (!local || text_ends_with(local, "Restriction")) {
        free(local);
        return;
    }
    if (type->abstract && !text_starts_with(local, "Abstract"))
        report(app, type->definition, name, "is abstract, but does not start with Abstract", "2");
    const SchemaElement *element = model_element(&app->set->model, type->name.uri, local);
    const SchemaType *base = type->base;
    if (base->name.local && text_ends_with(base->name.local, "RestrictionType"))
        base = base->base;
    if (!element || element->type != type)
        report(app, type->definition, name, "has no global element of its name without Type", "3");
    else if (element->head && element->head->type != base)
        report(app, element->definition, application_name(app, &element->name),
               "must substitute for an element of its type's base type", "3");
    free(local);
}

static void check_data_type(Application *app, const SchemaType *type, const char *name)
{
    const Particle *content = type_own_content(type);
    bool derived = type->base->definition.node != NULL;
    if (content &&
        (content->min_occurs != 1 || content->max_occurs != 1 ||
         !(content->kind == PARTICLE_SEQUENCE || (content->kind == PARTICLE_CHOICE && !derived))))
        report(app, type->definition, name,
               "must list its properties in one sequence, or without a base type in one choice, "
               "that occurs once",
               "6");
    if (type_attribute(type, &(QName){NS_GML32, "id", VOC_GML}))
        report(app, type->definition, name, "has gml:id, but is no GML object type", "6");
}

static bool is_property_type(const Application *app, const SchemaType *type)
{
    if (pointers_contain(&app->object_types, type))
        return false;
    return type_has_property_attributes(type) || content_find(type->content, element_is_object) ||
           (type->name.local && text_ends_with(type->name.local, "PropertyByValueType"));
}

static void check_type(Application *app, const SchemaType *type)
{
    const char *name = application_type_name(app, type);
    const char *fault = type->name.local ? type_name_fault(app, type) : NULL;
    if (fault)
        report(app, type->definition, name, fault, "1");
    if (type->simple)
        return;
    if (xsd_child(type->definition.node, "simpleContent"))
        report(app, type->definition, name, "is a complex type with simple content", "1");
    else if (type_kind(type) != OBJECT_NONE)
        check_object_type(app, type, name);
    else if (!is_property_type(app, type))
        check_data_type(app, type, name);
}

static bool is_enumerated(const SchemaType *type)
{
    for (size_t i = 0; !type->value.list && i < type->member_count; i++)
        if (type_facet(type->members[i], "enumeration"))
            return true;
    return type_facet(type, "enumeration") != NULL;
}

/* The next element of XML Schema in document order, outside annotations; NULL after the last. */
static const xmlNode *following(const xmlNode *node, const xmlNode *root)
{
    const xmlNode *next = xsd_is(node, "annotation") ? NULL : xsd_element_from(node->children);
    for (; !next && node != root; node = node->parent)
        next = xsd_element_from(node->next);
    return next;
}

static void check_declarations(Application *app, const SchemaDocument *document)
{
    for (const xmlNode *node = document->root; node; node = following(node, document->root)) {
        const char *name = tree_attribute(node, "name");
        if (name && xsd_is(node, "attribute"))
            report(app, (Definition){document, node}, name, "is an XML attribute", "1");
        else if (name && (xsd_is(node, "group") || xsd_is(node, "attributeGroup")))
            report(app, (Definition){document, node}, name, "is a named group", "1");
    }
}

void check_uml_mapping(Application *app)
{
    for (size_t i = 0; i < app->documents.count; i++)
        check_declarations(app, app->documents.items[i]);
    for (size_t i = 0; i < app->types.count; i++)
        check_type(app, app->types.items[i]);
    for (size_t i = 0; i < app->elements.count; i++) {
        const SchemaElement *element = app->elements.items[i];
        if (element->global && application_has(app, element->type->definition) &&
            element->type->simple && is_enumerated(element->type))
            report(app, element->definition, application_name(app, &element->name),
                   "is a global element for an enumeration or a code list", "10");
    }
    for (size_t i = 0; i < app->children.count; i++) {
        const Child *child = &app->children.items[i];
        if (child->element->global && !element_is_object(child->element) &&
            child->element->name.vocabulary != VOC_GML && !is_property_type(app, child->parent))
            report(app, child->at, application_name(app, &child->element->name),
                   "is a property, and must be declared locally", "12");
    }
}
