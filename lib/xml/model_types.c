/* Builds types, groups and attribute groups: their base, values, content and attributes. */
#include "xml/model_builder.h"

#include "base/limits.h"
#include "base/number.h"
#include "xml/schema_document.h"

typedef VEC(SchemaAttribute) Attributes;

/* Each stands after its base. */
static const struct {
    const char *base, *names;
    unsigned atoms;
} xsd_types[] = {
    {"anyType", "anySimpleType", VALUE_STRING},
    {"anySimpleType", "string", VALUE_STRING},
    {"anySimpleType", "double float", VALUE_DOUBLE},
    {"anySimpleType", "decimal", VALUE_DECIMAL},
    {"anySimpleType", "anyURI", VALUE_URI},
    {"anySimpleType",
     "boolean duration dateTime time date gYearMonth gYear gMonthDay gDay gMonth "
     "hexBinary base64Binary QName NOTATION NMTOKENS ENTITIES",
     VALUE_OTHER},
    {"anySimpleType", "IDREFS", VALUE_IDREF},
    {"string", "normalizedString", VALUE_STRING},
    {"normalizedString", "token", VALUE_STRING},
    {"token", "language Name NMTOKEN", VALUE_OTHER},
    {"Name", "NCName", VALUE_OTHER},
    {"NCName", "ID", VALUE_ID},
    {"NCName", "IDREF", VALUE_IDREF},
    {"NCName", "ENTITY", VALUE_OTHER},
    {"decimal", "integer", VALUE_DECIMAL},
    {"integer", "nonPositiveInteger nonNegativeInteger long", VALUE_DECIMAL},
    {"nonPositiveInteger", "negativeInteger", VALUE_DECIMAL},
    {"nonNegativeInteger", "positiveInteger", VALUE_DECIMAL},
    {"long", "int", VALUE_DECIMAL},
    {"int", "short", VALUE_DECIMAL},
    {"short", "byte", VALUE_DECIMAL},
    {"nonNegativeInteger", "unsignedLong", VALUE_DECIMAL | VALUE_UNSIGNED},
    {"unsignedLong", "unsignedInt", VALUE_DECIMAL | VALUE_UNSIGNED},
    {"unsignedInt", "unsignedShort", VALUE_DECIMAL | VALUE_UNSIGNED},
    {"unsignedShort", "unsignedByte", VALUE_DECIMAL | VALUE_UNSIGNED},
};

static TypeRecord *add_xsd_type(SchemaModel *model, Span name, const SchemaType *base,
                                unsigned atoms)
{
    bool list = span_is(name, "NMTOKENS") || span_is(name, "IDREFS") || span_is(name, "ENTITIES");
    TypeRecord *record = arena_new(&model->arena, TypeRecord, 1);
    record->state = STATE_BUILT;
    record->type = (SchemaType){
        .name = {NS_XSD, arena_strndup(&model->arena, name.start, name.length), VOC_XSD},
        .base = base,
        .simple = base != NULL,
        .value = {.atoms = atoms, .list = list, .needs_item = list},
    };
    if (base && !list)
        record->type.value.built_in =
            xmlSchemaGetPredefinedType(BAD_CAST record->type.name.local, BAD_CAST NS_XSD);
    *model_component_slot(model, COMPONENT_TYPE, &record->type.name) = record;
    return record;
}

void builder_add_xsd_types(ModelBuilder *builder)
{
    static const Particle anything = {PARTICLE_WILDCARD, 0, OCCURS_UNBOUNDED,
                                      .namespaces = "##any"};
    SchemaModel *model = builder->model;
    builder->any_type = add_xsd_type(model, text_trim("anyType"), NULL, 0);
    builder->any_type->type.content = &anything;
    for (size_t i = 0; i < COUNT_OF(xsd_types); i++) {
        Span name;
        for (const char *cursor = xsd_types[i].names; text_next_word(&cursor, &name);)
            add_xsd_type(model, name, model_type(model, NS_XSD, xsd_types[i].base),
                         xsd_types[i].atoms);
    }
    builder->any_simple_type = model_component(model, COMPONENT_TYPE, NS_XSD, "anySimpleType");
}

/* Builds what `user` is made from. NULL if that is unknown, circular or too deep. */
static const TypeRecord *built(ModelBuilder *builder, TypeRecord *user, TypeRecord *part)
{
    if (part && part == user)
        part = user->redefined;
    if (!part)
        return NULL;
    if (builder->depth < LIMIT_SCHEMA_NESTING)
        builder_build_type(builder, part);
    if (part->state == STATE_NEW || part->height >= LIMIT_SCHEMA_NESTING)
        builder_refuse(builder, user->type.definition, "steps of derivation or grouping",
                       LIMIT_SCHEMA_NESTING);
    if (part->state != STATE_BUILT || builder->refusal)
        return NULL;
    if (user->height <= part->height)
        user->height = part->height + 1;
    return part;
}

static Definition inside(const TypeRecord *record, const xmlNode *node)
{
    return (Definition){record->type.definition.document, node};
}

static void *referent(ModelBuilder *builder, ComponentKind kind, Definition at)
{
    return builder_find(builder, kind, at, text_trim(tree_attribute(at.node, "ref")));
}

static uint32_t occurrences(const xmlNode *node, const char *attribute)
{
    const char *written = tree_attribute(node, attribute);
    long long count = 1;
    if (written && (!integer_parse(written, &count) || count < 0 || count > OCCURS_UNBOUNDED))
        return OCCURS_UNBOUNDED;
    return (uint32_t)count;
}

static const SchemaElement *particle_element(ModelBuilder *builder, Definition at)
{
    if (tree_attribute(at.node, "ref"))
        return referent(builder, COMPONENT_ELEMENT, at);
    SchemaElement *element = builder_new_element(builder, at, false);
    TypeRecord *record = builder_type_of(builder, at, "type");
    element->type = &(record ? record : builder->any_type)->type;
    return element;
}

/* NULL if `node` is no particle, or refers to nothing. */
static Particle *read_particle(ModelBuilder *builder, TypeRecord *owner, const xmlNode *node)
{
    Particle particle = {PARTICLE_SEQUENCE, occurrences(node, "minOccurs"),
                         occurrences(node, "maxOccurs"), .definition = inside(owner, node)};
    if (xsd_is(node, "element")) {
        particle.kind = PARTICLE_ELEMENT;
        if (!(particle.element = particle_element(builder, particle.definition)))
            return NULL;
    } else if (xsd_is(node, "any")) {
        const char *namespaces = tree_attribute(node, "namespace");
        particle.kind = PARTICLE_WILDCARD;
        particle.namespaces = namespaces ? namespaces : "##any";
        particle.skips = span_is(text_trim(tree_attribute(node, "processContents")), "skip");
    } else if (xsd_is(node, "group")) {
        const TypeRecord *group =
            built(builder, owner, referent(builder, COMPONENT_GROUP, particle.definition));
        if (!group)
            return NULL;
        particle.first = group->type.content;
        owner->part_count += group->part_count;
    } else if (xsd_is(node, "sequence") || xsd_is(node, "choice") || xsd_is(node, "all")) {
        if (!xsd_is(node, "sequence"))
            particle.kind = xsd_is(node, "all") ? PARTICLE_ALL : PARTICLE_CHOICE;
        const Particle **link = &particle.first;
        builder->depth++;
        FOR_EACH_XSD_CHILD(child, node) {
            Particle *part = read_particle(builder, owner, child);
            if (part) {
                *link = part;
                link = &part->next;
            }
        }
        builder->depth--;
    } else {
        return NULL;
    }
    if (++owner->part_count > LIMIT_SCHEMA_PARTICLES)
        builder_refuse(builder, particle.definition, "parts in one content model",
                       LIMIT_SCHEMA_PARTICLES);
    return arena_copy(&builder->model->arena, &particle, sizeof particle);
}

static void read_content(ModelBuilder *builder, TypeRecord *record, const xmlNode *holder,
                         const TypeRecord *extended)
{
    Particle *own = NULL;
    FOR_EACH_XSD_CHILD(child, holder)
        if (!own)
            own = read_particle(builder, record, child);
    record->type.content = own;
    if (!extended || !extended->type.content)
        return;
    if (!own) {
        record->type.content = extended->type.content;
        return;
    }
    Particle *both = arena_new(&builder->model->arena, Particle, 2), *inherited = both + 1;
    *both = (Particle){PARTICLE_SEQUENCE, 1, 1, .first = inherited,
                       .definition = inside(record, holder)};
    *inherited = *extended->type.content;
    inherited->next = own;
    record->type.content = both;
}

void builder_read_attribute(ModelBuilder *builder, Definition at, SchemaAttribute *attribute)
{
    const SchemaAttribute *global = referent(builder, COMPONENT_ATTRIBUTE, at);
    if (global) {
        *attribute = *global;
    } else {
        const char *form = tree_attribute(at.node, "form");
        if (!form)
            form = tree_attribute(at.document->root, "attributeFormDefault");
        bool qualified =
            at.node->parent == at.document->root || span_is(text_trim(form), "qualified");
        TypeRecord *record = builder_type_of(builder, at, "type");
        *attribute = (SchemaAttribute){.name = builder_name(builder, at, qualified),
                                       .type = &(record ? record : builder->any_simple_type)->type};
    }
    attribute->fixed |= tree_attribute(at.node, "fixed") != NULL;
    attribute->prohibited = span_is(text_trim(tree_attribute(at.node, "use")), "prohibited");
}

/* The first of a name stands, so that a restriction overrides its base. */
static void add_attributes(Attributes *all, const SchemaAttribute *more, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        size_t known = 0;
        while (known < all->count && !name_equal(&all->items[known].name, &more[i].name))
            known++;
        if (known == all->count)
            vec_push(all, more[i]);
    }
}

static void read_attributes(ModelBuilder *builder, TypeRecord *record, const xmlNode *holder)
{
    SchemaType *type = &record->type;
    Attributes all = {0};
    FOR_EACH_XSD_CHILD(child, holder) {
        Definition at = inside(record, child);
        if (xsd_is(child, "attribute")) {
            SchemaAttribute attribute;
            builder_read_attribute(builder, at, &attribute);
            add_attributes(&all, &attribute, 1);
            record->attribute_uses++;
        } else if (xsd_is(child, "attributeGroup")) {
            const TypeRecord *group =
                built(builder, record, referent(builder, COMPONENT_ATTRIBUTE_GROUP, at));
            if (group) {
                add_attributes(&all, group->type.attributes, group->type.attribute_count);
                record->attribute_uses += group->attribute_uses;
            }
        }
        if (record->attribute_uses > LIMIT_ATTRIBUTES) {
            builder_refuse(builder, at, "attributes", LIMIT_ATTRIBUTES);
            break;
        }
    }
    add_attributes(&all, type->base->attributes, type->base->attribute_count);
    type->attributes = arena_copy(&builder->model->arena, all.items, all.count * sizeof *all.items);
    type->attribute_count = all.count;
    vec_free(&all);
}

static void read_facets(ValueShape *value, const xmlNode *restriction)
{
    FOR_EACH_XSD_CHILD(facet, restriction) {
        const char *written = tree_attribute(facet, "value");
        unsigned *bound = xsd_is(facet, "totalDigits")      ? &value->total_digits
                          : xsd_is(facet, "fractionDigits") ? &value->fraction_digits
                          : xsd_is(facet, "maxLength")      ? &value->max_length
                                                            : NULL;
        long long count = 0;
        value->restricted |= written != NULL;
        value->has_bounds |= xsd_is_bound(facet);
        if (bound && integer_parse(written, &count) && count >= 0 && count < INT32_MAX)
            *bound = (unsigned)count + 1;
        else
            value->has_other_facets |= written != NULL;
    }
}

static void read_members(ModelBuilder *builder, TypeRecord *record, const xmlNode *node)
{
    SchemaType *type = &record->type;
    Definition at = inside(record, node);
    bool is_list = xsd_is(node, "list");
    VEC(TypeRecord *) parts = {0};
    const char *cursor = tree_attribute(node, is_list ? "itemType" : "memberTypes");
    for (Span name; cursor && text_next_word(&cursor, &name);)
        vec_push(&parts, builder_find(builder, COMPONENT_TYPE, at, name));
    FOR_EACH_XSD_CHILD(child, node)
        if (xsd_is(child, "simpleType"))
            vec_push(&parts, builder_new_type(builder, inside(record, child)));

    const SchemaType **members = arena_new(&builder->model->arena, const SchemaType *, parts.count);
    type->members = members;
    type->value = (ValueShape){.in_union = !is_list};
    for (size_t i = 0; i < parts.count; i++) {
        const TypeRecord *part = built(builder, record, parts.items[i]);
        if (!part)
            continue;
        members[type->member_count++] = &part->type;
        record->part_count += 1 + part->part_count;
        if (is_list)
            type->value = part->type.value;
        type->value.atoms |= part->type.value.atoms;
        type->value.list |= is_list || part->type.value.list;
    }
    if (record->part_count > LIMIT_SCHEMA_PARTICLES)
        builder_refuse(builder, at, "members in one union", LIMIT_SCHEMA_PARTICLES);
    vec_free(&parts);
}

/* The restriction, extension, list or union that defines a type; NULL if there is none. */
static const xmlNode *derivation_of(const xmlNode *node)
{
    FOR_EACH_XSD_CHILD(child, node) {
        if (xsd_is(child, "simpleContent") || xsd_is(child, "complexContent"))
            return derivation_of(child);
        if (xsd_is(child, "restriction") || xsd_is(child, "extension") || xsd_is(child, "list") ||
            xsd_is(child, "union"))
            return child;
    }
    return NULL;
}

static void read_type(ModelBuilder *builder, TypeRecord *record)
{
    SchemaType *type = &record->type;
    const xmlNode *derivation = derivation_of(type->definition.node);
    type->base = &(type->simple ? builder->any_simple_type : builder->any_type)->type;
    if (derivation && (xsd_is(derivation, "list") || xsd_is(derivation, "union"))) {
        read_members(builder, record, derivation);
        return;
    }
    const TypeRecord *base = NULL;
    if (derivation) {
        base = built(builder, record, builder_type_of(builder, inside(record, derivation), "base"));
        type->base = base ? &base->type : type->base;
        type->extends = xsd_is(derivation, "extension");
        type->value = type->base->value;
        type->members = type->base->members;
        type->member_count = type->base->member_count;
        record->part_count = base && (type->simple || type->extends) ? base->part_count : 0;
        read_facets(&type->value, derivation);
        /* Simple content may be narrowed by a type of its own. */
        if (!type->simple && xsd_child(derivation, "simpleType"))
            type->value.restricted = type->value.has_other_facets = true;
    }
    if (!type->simple) {
        const xmlNode *holder = derivation ? derivation : type->definition.node;
        read_content(builder, record, holder, type->extends ? base : NULL);
        read_attributes(builder, record, holder);
    }
}

void builder_build_type(ModelBuilder *builder, TypeRecord *record)
{
    if (record->state != STATE_NEW)
        return;
    record->state = STATE_BUILDING;
    builder->depth++;
    read_type(builder, record);
    builder->depth--;
    record->state = STATE_BUILT;
}
