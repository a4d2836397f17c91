#include "gml/link_targets.h"

typedef struct Match {
    const ElementClass *target;
    const SchemaElement *first_kind;
} Match;

/* By name, since each document has a model of its own. */
static bool is_of_kind(const ElementClass *target, const SchemaElement *kind)
{
    for (const SchemaElement *element = target->declaration; element; element = element->head)
        if (name_equal(&element->name, &kind->name))
            return true;
    for (const SchemaType *type = target->type; type && type->base; type = type->base)
        if (type->name.local && name_equal(&type->name, &kind->type->name))
            return true;
    return false;
}

static bool admits_target(const Particle *particle, void *context)
{
    Match *match = context;
    if (!particle->element)
        return true;
    if (!match->first_kind && particle->element->global && !particle->element->type->simple)
        match->first_kind = particle->element;
    return is_of_kind(match->target, particle->element);
}

/* DIGGS 2.5 derives its own line from no particular kind of geometry. */
static bool is_of_unstated_geometry_kind(const ElementClass *class)
{
    const SchemaType *standard = type_standard_ancestor(class->type);
    return standard && (name_is(&standard->name, VOC_GML, "AbstractGeometryType") ||
                        name_is(&standard->name, VOC_GML, "AbstractGeometricPrimitiveType"));
}

/* Linear elements own InfraGML's referents; the lr- rules judge a method without offsets. */
static bool is_tolerated(const ElementClass *property, const ElementClass *target)
{
    if (name_is(&property->name, VOC_LR, "ownedBy"))
        return class_is_a(target, VOC_LR, "LinearElement");
    if (text_equal(property->name.local, "linearElement"))
        return is_of_unstated_geometry_kind(target);
    return type_derives_from(property->type, VOC_LRO, "LRMWithOffsetPropertyType") &&
           class_is_a(target, VOC_LR, "LinearReferencingMethod");
}

const SchemaElement *link_wants_instead(const ElementClass *property, const ElementClass *target)
{
    if (!property->type || !target->type || !target->declaration)
        return NULL;
    Match match = {target, NULL};
    if (particle_find(property->type->content, admits_target, &match))
        return NULL;
    if (!match.first_kind && property->declaration && property->declaration->target &&
        !is_of_kind(target, property->declaration->target))
        match.first_kind = property->declaration->target;
    return match.first_kind && !is_tolerated(property, target) ? match.first_kind : NULL;
}
