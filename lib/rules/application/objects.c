/* Object elements: that there are any, where they stand and what they substitute for. */
#include "rules/application/application.h"

void check_has_objects(Application *app)
{
    for (size_t i = 0; i < app->elements.count; i++)
        if (element_is_object(app->elements.items[i]))
            return;
    for (size_t i = 0; i < app->types.count; i++)
        if (type_is_value(app->types.items[i]))
            return;
    application_report(app, RULE_APP_NO_OBJECTS, app->header, NULL,
                       "the schema declares no feature, other GML object or value");
}

static const char *noun_of(const SchemaElement *element)
{
    ObjectKind kind = type_kind(element->type);
    return kind == OBJECT_NONE ? "an object" : object_kinds[kind].noun;
}

/* 7.1.1, A.1.1.7: objects and properties alternate. */
static void check_child(Application *app, const Child *child)
{
    const SchemaElement *element = child->element;
    if (element_is_misplaced_property(element) && application_has(app, element->definition))
        return;
    bool substitutes = element_substitutes(element, VOC_GML, "AbstractObject");
    const char *owner =
        application_owner(app, substitutes ? "member" : "child", type_kind(element->type));
    application_report(app, RULE_APP_OBJECT_IN_OBJECT, child->at, owner,
                       "%s is %s, and stands in %s with no property element around it",
                       application_name(app, &element->name), noun_of(element),
                       application_type_name(app, child->parent));
}

static void report_misplaced_property(Application *app, const SchemaElement *element)
{
    Finding *finding = application_report(
        app, RULE_APP_OBJECT_IN_OBJECT, element->definition, "member:object",
        "%s is a property, but substitutes for the object %s",
        application_name(app, &element->name), application_name(app, &element->head->name));
    finding_set_hint(finding, "remove its substitutionGroup");
}

static bool is_in_its_group(const SchemaElement *element, ObjectKind kind)
{
    const ObjectKindFacts *facts = &object_kinds[kind];
    return element_substitutes(element, VOC_GML, facts->head) ||
           (facts->other_head && element_substitutes(element, VOC_GML, facts->other_head));
}

/* A head of the same kind has the same fault. It is reported there if the head is the
 * application's, and is no fault if it is one of GML's concrete objects, such as gml:TopoCurve. */
static bool head_answers_for(const Application *app, const SchemaElement *element, ObjectKind kind)
{
    const SchemaElement *head = element->head;
    return head && type_kind(head->type) == kind &&
           (application_has(app, head->definition) ||
            (namespace_is_gml(head->name.uri) && !head->abstract));
}

static void check_group(Application *app, const SchemaElement *element, ObjectKind kind)
{
    const ObjectKindFacts *facts = &object_kinds[kind];
    if (is_in_its_group(element, kind) || head_answers_for(app, element, kind))
        return;
    const char *name = application_name(app, &element->name);
    if (!element->global) {
        Finding *finding =
            application_report(app, RULE_APP_SUBSTITUTION_GROUP, element->definition,
                               application_owner(app, "ungrouped", kind),
                               "%s is %s, but is declared locally", name, facts->noun);
        finding_set_hint(finding, "declare it globally, in the group of gml:%s, and use ref",
                         facts->head);
        return;
    }
    const char *fault = "grouped";
    if (!element_substitutes(element, VOC_GML, "AbstractGML"))
        fault = "ungrouped";
    else if (type_is_feature(element->type) && !is_in_its_group(element, OBJECT_FEATURE))
        fault = "unfeatured";
    application_report(
        app, RULE_APP_SUBSTITUTION_GROUP, element->definition, application_owner(app, fault, kind),
        "%s is %s, but is not in the substitution group of gml:%s%s%s%s%s", name, facts->noun,
        facts->head, facts->other_head ? " or gml:" : "",
        facts->other_head ? facts->other_head : "", element->head ? "; it substitutes for " : "",
        element->head ? application_name(app, &element->head->name) : "");
}

static void check_derivation(Application *app, const SchemaType *type)
{
    ObjectKind kind = type_kind(type);
    if (kind == OBJECT_NONE || !object_kinds[kind].only_extended || type->extends ||
        !namespace_is_gml(type->base->name.uri))
        return;
    Finding *finding = application_report(
        app, RULE_APP_SUBSTITUTION_GROUP, type->definition,
        application_owner(app, "restricted", kind),
        "%s restricts %s, but the type of %s may only extend GML's (%s)",
        application_type_name(app, type), application_name(app, &type->base->name),
        object_kinds[kind].noun, object_kinds[kind].only_extended);
    finding_set_hint(finding, "derive it by extension, and state further limits in Schematron");
}

void check_objects(Application *app)
{
    PointerSet reported = {0};
    for (size_t i = 0; i < app->children.count; i++) {
        const Child *child = &app->children.items[i];
        if (element_is_object(child->element) &&
            pointers_contain(&app->object_types, child->parent) &&
            pointers_add(&reported, child->at.node))
            check_child(app, child);
    }
    for (size_t i = 0; i < app->elements.count; i++) {
        const SchemaElement *element = app->elements.items[i];
        ObjectKind kind = type_kind(element->type);
        if (element_is_misplaced_property(element))
            report_misplaced_property(app, element);
        else if (kind != OBJECT_NONE && !pointers_contain(&reported, element->definition.node))
            check_group(app, element, kind);
    }
    for (size_t i = 0; i < app->types.count; i++)
        check_derivation(app, app->types.items[i]);
    map_free(&reported, NULL);
}
