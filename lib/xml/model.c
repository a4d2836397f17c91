#include "xml/model.h"

#include "xml/model_builder.h"
#include "xml/schema_document.h"

const SchemaElement *model_element(const SchemaModel *model, const char *uri, const char *local)
{
    return model_component(model, COMPONENT_ELEMENT, uri, local);
}

const SchemaType *model_type(const SchemaModel *model, const char *uri, const char *local)
{
    return model_component(model, COMPONENT_TYPE, uri, local);
}

const SchemaAttribute *model_attribute(const SchemaModel *model, const char *uri, const char *local)
{
    return model_component(model, COMPONENT_ATTRIBUTE, uri, local);
}

const Particle *particle_find(const Particle *content, bool (*visit)(const Particle *, void *),
                              void *context)
{
    if (!content || !content->max_occurs)
        return NULL;
    if (particle_is_leaf(content))
        return visit(content, context) ? content : NULL;
    for (const Particle *part = content->first; part; part = part->next) {
        const Particle *found = particle_find(part, visit, context);
        if (found)
            return found;
    }
    return NULL;
}

static bool is_particle(const Particle *particle, void *wanted)
{
    return particle == wanted;
}

const Particle *particle_toward(const Particle *content, const Particle *particle)
{
    const Particle *part = content->first;
    while (part && !particle_find(part, is_particle, (void *)particle))
        part = part->next;
    return part;
}

bool particle_may_be_empty(const Particle *particle)
{
    if (!particle->min_occurs)
        return true;
    if (particle_is_leaf(particle))
        return false;
    bool is_choice = particle->kind == PARTICLE_CHOICE;
    for (const Particle *part = particle->first; part; part = part->next)
        if (particle_may_be_empty(part) == is_choice)
            return is_choice;
    return !is_choice;
}

/* It may if it is unbounded itself, or all that one round of an unbounded group holds. */
bool particle_may_repeat(const Particle *content, const Particle *particle)
{
    bool repeats = false;
    for (; content; content = particle_toward(content, particle)) {
        if (content->min_occurs > 1 || content->kind == PARTICLE_ALL)
            return false;
        repeats |= content->max_occurs == OCCURS_UNBOUNDED;
        if (content == particle)
            return repeats;
        if (content->kind == PARTICLE_SEQUENCE && content->first && content->first->next)
            repeats = false;
    }
    return false;
}

typedef struct Child {
    const QName *name;
    const SchemaElement *global;
    size_t admitted;
} Child;

static bool element_admits(const Particle *particle, void *context)
{
    const Child *child = context;
    return particle->element && (name_equal(&particle->element->name, child->name) ||
                                 element_substitutes_element(child->global, particle->element));
}

static bool wildcard_admits(const Particle *particle, void *context)
{
    if (particle->kind != PARTICLE_WILDCARD)
        return false;
    const char *uri = ((const Child *)context)->name->uri;
    const SchemaDocument *document = particle->definition.document;
    bool is_target = text_equal(uri, document ? document->target_namespace : NULL);
    Span word;
    for (const char *cursor = particle->namespaces; text_next_word(&cursor, &word);)
        if (span_is(word, "##any") || (span_is(word, "##other") && uri && !is_target) ||
            (span_is(word, "##targetNamespace") && is_target) ||
            span_is(word, uri ? uri : "##local"))
            return true;
    return false;
}

const Particle *model_admitting_particle(const SchemaModel *model, const SchemaType *type,
                                         const QName *child)
{
    Child wanted = {child, model_element(model, child->uri, child->local), 0};
    const Particle *particle = particle_find(type->content, element_admits, &wanted);
    return particle ? particle : particle_find(type->content, wildcard_admits, &wanted);
}

static bool admits_again(const Particle *particle, void *context)
{
    return (element_admits(particle, context) || wildcard_admits(particle, context)) &&
           ((Child *)context)->admitted++;
}

bool model_admits_once(const SchemaModel *model, const SchemaType *type, const QName *child)
{
    Child wanted = {child, model_element(model, child->uri, child->local), 0};
    return !particle_find(type->content, admits_again, &wanted) && wanted.admitted;
}

const SchemaElement *model_child_declaration(const SchemaModel *model, const Particle *particle,
                                             const QName *child)
{
    if (particle && particle->element && name_equal(&particle->element->name, child))
        return particle->element;
    return model_element(model, child->uri, child->local);
}

bool type_derives_from(const SchemaType *type, Vocabulary vocabulary, const char *local)
{
    while (type && !name_is(&type->name, vocabulary, local))
        type = type->base;
    return type != NULL;
}

bool type_derives_from_type(const SchemaType *type, const SchemaType *ancestor)
{
    while (type && type != ancestor)
        type = type->base;
    return type != NULL;
}

const SchemaType *type_standard_ancestor(const SchemaType *type)
{
    while (type && !vocabulary_is_standard(type->name.vocabulary))
        type = type->base;
    return type;
}

const SchemaAttribute *type_attribute(const SchemaType *type, const QName *name)
{
    for (size_t i = 0; type && i < type->attribute_count; i++)
        if (name_equal(&type->attributes[i].name, name))
            return type->attributes[i].prohibited ? NULL : &type->attributes[i];
    return NULL;
}

bool element_substitutes(const SchemaElement *element, Vocabulary vocabulary, const char *local)
{
    while (element && !name_is(&element->name, vocabulary, local))
        element = element->head;
    return element != NULL;
}

bool element_substitutes_element(const SchemaElement *element, const SchemaElement *head)
{
    while (element && element != head)
        element = element->head;
    return element != NULL;
}

void model_release(SchemaModel *model)
{
    vec_free(&model->elements);
    vec_free(&model->types);
    map_free(&model->components, NULL);
    arena_free(&model->arena);
    *model = (SchemaModel){0};
}
