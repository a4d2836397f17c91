/* The content of property types: GML 3.2, 7.2.3, 7.2.5, 7.2.6, 9.9.2, 21.2.6 and 21.2.7. */
#include "rules/application/application.h"

typedef enum PatternFault {
    PATTERN_FOLLOWED,
    PATTERN_SIDE_BY_SIDE,
    PATTERN_LINKED_ARRAY,
    PATTERN_LINK_NEEDS_CONTENT
} PatternFault;

typedef struct Layout {
    bool holds;        /* it admits a child */
    bool repeats;      /* ... one particle several times */
    bool side_by_side; /* ... children of two particles of a sequence */
} Layout;

static Layout layout_of(const Particle *content)
{
    Layout layout = {0};
    if (!content || !content->max_occurs)
        return layout;
    layout.holds = particle_is_leaf(content);
    for (const Particle *particle = content->first; particle; particle = particle->next) {
        Layout part = layout_of(particle);
        layout.side_by_side |=
            part.side_by_side || (layout.holds && part.holds && content->kind != PARTICLE_CHOICE);
        layout.repeats |= part.repeats;
        layout.holds |= part.holds;
    }
    layout.repeats |= layout.holds && content->max_occurs > 1;
    return layout;
}

static bool is_feature_member(const SchemaType *type)
{
    return type_derives_from(type, VOC_GML, "AbstractFeatureMemberType");
}

static bool is_member(const SchemaType *type)
{
    return is_feature_member(type) || type_derives_from(type, VOC_GML, "AbstractMemberType");
}

static bool is_metadata(const SchemaType *type)
{
    return type_derives_from(type, VOC_GML, "AbstractMetadataPropertyType");
}

static PatternFault pattern_fault(const SchemaType *type)
{
    if (!content_find(type->content, element_is_object) && !is_metadata(type))
        return PATTERN_FOLLOWED;
    Layout layout = layout_of(type->content);
    if (layout.side_by_side)
        return PATTERN_SIDE_BY_SIDE;
    /* 7.2.5.1 and 9.9.2 leave the least and the most number of a collection's members free. */
    if (!type_has_link(type) || is_member(type))
        return PATTERN_FOLLOWED;
    if (layout.repeats)
        return PATTERN_LINKED_ARRAY;
    return layout.holds && !particle_may_be_empty(type->content) ? PATTERN_LINK_NEEDS_CONTENT
                                                                 : PATTERN_FOLLOWED;
}

static const char *pattern_owner(Application *app, const SchemaType *type, bool is_location)
{
    const SchemaElement *value = content_find(type->content, element_is_object);
    const char *role = "property";
    if (is_metadata(type))
        role = "metadata";
    else if (is_member(type))
        role = is_feature_member(type) ? "features" : "objects";
    else if (is_location)
        role = "location";
    return application_owner(app, role, value ? type_kind(value->type) : OBJECT_NONE);
}

static void check_pattern(Application *app, const SchemaType *type, bool is_location)
{
    static const struct {
        const char *fault, *repair;
    } texts[] = {
        [PATTERN_SIDE_BY_SIDE] = {"holds elements of different names side by side, where a "
                                  "property holds one object or an array of them",
                                  "give each its own property, or make the sequence a choice"},
        [PATTERN_LINKED_ARRAY] = {"holds several objects and also takes xlink:href, which can "
                                  "stand for only one",
                                  "repeat the property and not the object in it, or remove "
                                  "gml:AssociationAttributeGroup"},
        [PATTERN_LINK_NEEDS_CONTENT] = {"takes xlink:href but also requires its content, so a "
                                        "link alone is invalid",
                                        "set minOccurs=\"0\" on its content, or remove "
                                        "gml:AssociationAttributeGroup"},
    };
    PatternFault fault = pattern_fault(type);
    if (fault == PATTERN_FOLLOWED || fault == pattern_fault(type->base))
        return;
    Finding *finding = application_report(app, RULE_APP_PROPERTY_PATTERN, type->definition,
                                          pattern_owner(app, type, is_location), "%s %s",
                                          application_type_name(app, type), texts[fault].fault);
    finding_set_hint(finding, "%s", texts[fault].repair);
}

static bool is_no_feature(const SchemaElement *element)
{
    return !type_is_feature(element->type);
}

static bool is_any(const SchemaElement *element)
{
    return element != NULL;
}

/* The element that keeps a member type from being one, or NULL. */
static const SchemaElement *stray_member(const SchemaType *type, const Particle *content)
{
    if (is_feature_member(type))
        return content_find(content, is_no_feature);
    return content_find(type->content, element_is_object) ? NULL : content_find(content, is_any);
}

/* Returns whether the type is at fault. */
static bool check_collection(Application *app, const SchemaType *type, bool is_used)
{
    bool of_features = is_feature_member(type);
    const char *owner = of_features ? "features" : "objects";
    const char *base = of_features ? "AbstractFeatureMemberType" : "AbstractMemberType";
    const char *wanted = of_features ? "feature" : "GML object";
    const SchemaElement *stray = stray_member(type, type_own_content(type));
    if (stray)
        application_report(app, RULE_APP_COLLECTION, type->definition, owner,
                           "%s derives from gml:%s, but holds %s, which %s %s",
                           application_type_name(app, type), base,
                           application_name(app, &stray->name),
                           stray->abstract ? "need not be a" : "is no", wanted);
    else if (is_used && !type->abstract && !layout_of(type->content).holds && !type_has_link(type))
        application_report(app, RULE_APP_COLLECTION, type->definition, owner,
                           "%s derives from gml:%s, but can neither hold nor link to a %s",
                           application_type_name(app, type), base, wanted);
    return stray_member(type, type->content) != NULL;
}

void check_properties(Application *app)
{
    PointerSet used = {0}, locations = {0};
    for (size_t i = 0; i < app->elements.count; i++) {
        const SchemaElement *element = app->elements.items[i];
        if (!element->abstract && is_member(element->type))
            pointers_add(&used, element->type);
        if (element_substitutes(element, VOC_GML, "location") ||
            element_substitutes(element, VOC_GML, "locationReference"))
            pointers_add(&locations, element->type);
    }
    for (size_t i = 0; i < app->types.count; i++) {
        const SchemaType *type = app->types.items[i];
        if (is_member(type) && check_collection(app, type, pointers_contain(&used, type)))
            continue;
        if (pointers_contain(&app->property_types, type) &&
            !pointers_contain(&app->object_types, type))
            check_pattern(app, type, pointers_contain(&locations, type));
    }
    map_free(&used, NULL);
    map_free(&locations, NULL);
}
