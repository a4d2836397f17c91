#include "xml/classes.h"

enum {
    FOR_BINDING = 1 << 0,
    FOR_ATTRIBUTE = 1 << 1,
    AT_ROOT = 1 << 2,
    IN_SKIPPED = 1 << 3,
    IN_MEMBER = 1 << 4,
    IN_LACKING = 1 << 5,
    IN_LAX = 1 << 6,
    UNKNOWN_XSI_TYPE = 1 << 7
};

typedef struct Key {
    const void *context; /* the parent's or owner's type, or the outer binding */
    const char *local, *prefix, *uri;
    const SchemaType *xsi_type;
    uintptr_t flags;
} Key;

typedef struct Slot {
    Key key;
    void *value;
} Slot;

struct ClassTable {
    const SchemaModel *model;
    ClassObserver observer;
    Arena arena;
    Slot *slots;
    size_t count, capacity;
    const char *xsi_uri; /* as this parse interns it, once it is bound */
    Buffer scratch;
};

ClassTable *class_table_new(const SchemaModel *model, ClassObserver observer)
{
    ClassTable *table = xmalloc(sizeof *table);
    *table = (ClassTable){.model = model, .observer = observer, .capacity = 128};
    table->slots = xcalloc(table->capacity, sizeof *table->slots);
    return table;
}

void class_table_free(ClassTable *table)
{
    if (!table)
        return;
    arena_free(&table->arena);
    buffer_free(&table->scratch);
    free(table->slots);
    free(table);
}

size_t class_table_size(const ClassTable *table)
{
    return table->count;
}

static inline Slot *find(const ClassTable *table, const Key *key)
{
    uint64_t hash = (uintptr_t)key->context * 31 + (uintptr_t)key->local * 7 +
                    (uintptr_t)key->prefix * 3 + (uintptr_t)key->uri + (uintptr_t)key->xsi_type;
    for (size_t at = hash * 0x9E3779B97F4A7C15U >> 40;; at++) {
        Slot *slot = &table->slots[at & (table->capacity - 1)];
        if (!slot->value || (slot->key.local == key->local && slot->key.context == key->context &&
                             slot->key.prefix == key->prefix && slot->key.uri == key->uri &&
                             slot->key.xsi_type == key->xsi_type && slot->key.flags == key->flags))
            return slot;
    }
}

static void *insert(ClassTable *table, const Key *key, void *value)
{
    if (++table->count * 3 > table->capacity) {
        Slot *old = table->slots;
        size_t old_capacity = table->capacity;
        table->capacity *= 2;
        table->slots = xcalloc(table->capacity, sizeof *table->slots);
        for (size_t i = 0; i < old_capacity; i++)
            if (old[i].value)
                *find(table, &old[i].key) = old[i];
        free(old);
    }
    *find(table, key) = (Slot){*key, value};
    return value;
}

const Binding *class_table_binding(ClassTable *table, const Binding *outer, RawBinding binding)
{
    Key key = {outer, NULL, binding.prefix, binding.uri, NULL, FOR_BINDING};
    const Binding *known = find(table, &key)->value;
    if (known)
        return known;
    if (text_equal(binding.uri, NS_XSI))
        table->xsi_uri = binding.uri;
    Binding *made = arena_new(&table->arena, Binding, 1);
    *made = (Binding){arena_strdup(&table->arena, binding.prefix),
                      arena_strdup(&table->arena, binding.uri ? binding.uri : ""), outer};
    return insert(table, &key, made);
}

static QName name_of(ClassTable *table, const Key *key, const char **prefix, const char **written)
{
    QName name = {arena_strdup(&table->arena, key->uri), arena_strdup(&table->arena, key->local),
                  vocabulary_of(key->uri)};
    *prefix = arena_strdup(&table->arena, key->prefix);
    *written = name.local;
    if (key->prefix) {
        buffer_clear(&table->scratch);
        buffer_format(&table->scratch, "%s:%s", key->prefix, key->local);
        *written = arena_strdup(&table->arena, table->scratch.text);
    }
    return name;
}

/* Without its parent's type, a name that is declared both globally and locally could be either. */
static bool has_local_namesake(const SchemaModel *model, const SchemaElement *global)
{
    for (size_t i = 0; i < model->elements.count; i++) {
        const SchemaElement *element = model->elements.items[i];
        if (!element->global && element->type != global->type &&
            name_equal(&element->name, &global->name))
            return true;
    }
    return false;
}

static void find_declaration(const SchemaModel *model, ElementClass *class, const Key *key)
{
    if (class->parent_type)
        class->particle = model_admitting_particle(model, class->parent_type, &class->name);
    class->skipped = (key->flags & IN_SKIPPED) || (class->particle && class->particle->skips);
    class->declaration = model_child_declaration(model, class->particle, &class->name);
    if (class->declaration && !class->parent_type && !(key->flags & (AT_ROOT | IN_LAX)) &&
        has_local_namesake(model, class->declaration))
        class->declaration = NULL;
    class->has_unknown_xsi_type = key->flags & UNKNOWN_XSI_TYPE;
    if (key->xsi_type || class->has_unknown_xsi_type)
        class->type = key->xsi_type;
    else if (class->declaration)
        class->type = class->declaration->type;
    class->is_lax = !class->type && (class->particle || (key->flags & IN_LAX));
    class->is_predictable = class->parent_type && class->particle && class->declaration &&
                            class->type && !class->skipped &&
                            !class->declaration->has_constraints &&
                            model_admits_once(model, class->parent_type, &class->name);
    class->may_repeat =
        class->is_predictable && particle_may_repeat(class->parent_type->content, class->particle);
}

static ValueRole role_by_type(const SchemaType *type)
{
    unsigned atoms = type && !type->value.in_union ? type->value.atoms : 0;
    if (atoms == VALUE_ID && !type->value.list)
        return ROLE_ID;
    return atoms == VALUE_IDREF ? ROLE_IDREF : ROLE_PLAIN;
}

static void characterize(ElementClass *class, const Key *key)
{
    const char *local = class->name.local;
    const SchemaType *type = class->type;
    bool is_standard = vocabulary_is_standard(class->name.vocabulary);
    class->holds_members =
        text_equal(local, "member") || text_equal(local, "members") ||
        (!is_standard && (text_ends_with(local, "Member") || text_ends_with(local, "Members"))) ||
        text_starts_with(local, "featureMember");
    if (type) {
        class->is_feature = type_derives_from(type, VOC_GML, "AbstractFeatureType");
        class->is_object = class->is_feature ||
                           type_derives_from(type, VOC_GML, "AbstractGMLType") ||
                           type_derives_from(type, VOC_GML, "AbstractGeometryType");
        class->is_number_list = type->value.list && type->value.atoms == VALUE_DOUBLE &&
                                !type->value.restricted && !type->value.in_union &&
                                !class->skipped &&
                                !(class->declaration && class->declaration->has_preset);
    } else {
        class->is_feature = (key->flags & (AT_ROOT | IN_MEMBER)) &&
                            (!is_standard || text_equal(local, "FeatureCollection"));
        class->is_object = class->is_feature || (local[0] >= 'A' && local[0] <= 'Z');
    }
    class->is_reference_system =
        class->is_object && (text_ends_with(local, "CRS") || text_ends_with(local, "SRS") ||
                             text_ends_with(local, "ReferenceSystem"));
    class->text_role = class->skipped ? ROLE_PLAIN : role_by_type(type);
}

static const SchemaType *resolve_xsi_type(ClassTable *table, const RawAttribute *attribute,
                                          const Binding *bindings)
{
    Buffer *text = &table->scratch;
    buffer_clear(text);
    buffer_append(text, attribute->value, (size_t)(attribute->value_end - attribute->value));
    Span name = text_trim(text->text);
    char *local = (char *)name.start, *colon = strchr(local, ':'), *prefix = NULL;
    local[name.length] = '\0';
    if (colon) {
        *colon = '\0';
        prefix = local;
        local = colon + 1;
    }
    const char *uri = binding_namespace(bindings, prefix);
    return prefix && !uri ? NULL : model_type(table->model, uri, local);
}

const ElementClass *class_table_element(ClassTable *table, const Node *parent, const StartTag *tag,
                                        const Binding *bindings)
{
    Key key = {NULL, tag->local, tag->prefix, tag->uri, NULL, AT_ROOT};
    if (parent) {
        const ElementClass *outer = parent->class;
        key.context = outer->type;
        key.flags = (outer->skipped ? IN_SKIPPED : 0) | (outer->holds_members ? IN_MEMBER : 0) |
                    (outer->lacks_schema ? IN_LACKING
                     : outer->is_lax     ? IN_LAX
                                         : 0);
    }
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const RawAttribute *attribute = &tag->attributes[i];
        if (attribute->uri == table->xsi_uri && attribute->uri &&
            text_equal(attribute->local, "type")) {
            key.xsi_type = resolve_xsi_type(table, attribute, bindings);
            key.flags |= key.xsi_type ? 0 : UNKNOWN_XSI_TYPE;
        }
    }
    const ElementClass *known = find(table, &key)->value;
    if (known)
        return known;
    ElementClass *class = arena_new(&table->arena, ElementClass, 1);
    class->name = name_of(table, &key, &class->prefix, &class->written);
    class->parent_type = key.context;
    find_declaration(table->model, class, &key);
    characterize(class, &key);
    table->observer.element(table->observer.client, class, parent, tag->place);
    return insert(table, &key, class);
}

static ValueRole role_of(const AttributeClass *class, bool skipped)
{
    const QName *name = &class->name;
    ValueRole role = role_by_type(class->type);
    if (name_is(name, VOC_XSI, "type"))
        return ROLE_XSI_TYPE;
    if (name_is(name, VOC_XSI, "nil"))
        return ROLE_XSI_NIL;
    if (name_is(name, VOC_XSI, "schemaLocation") ||
        name_is(name, VOC_XSI, "noNamespaceSchemaLocation"))
        return ROLE_SCHEMA_HINTS;
    if (role == ROLE_ID || name_is(name, VOC_GML, "id") || name_is(name, VOC_XML, "id"))
        return skipped ? ROLE_LOOSE_ID : ROLE_ID;
    if (role == ROLE_IDREF && !skipped)
        return ROLE_IDREF;
    if (name_is(name, VOC_XLINK, "href"))
        return ROLE_LINK;
    if (name_is(name, VOC_NONE, "fid") || name_is(name, VOC_NONE, "gid") ||
        (!class->type && name_is(name, VOC_NONE, "id")))
        return ROLE_LOOSE_ID;
    if (text_equal(name->local, "srsName") || text_equal(name->local, "lrm") ||
        text_equal(name->local, "featureGeometry"))
        return ROLE_REFERENCE;
    return ROLE_PLAIN;
}

const AttributeClass *class_table_attribute(ClassTable *table, const ElementClass *owner,
                                            const RawAttribute *attribute)
{
    Key key = {owner->type,
               attribute->local,
               attribute->prefix,
               attribute->uri,
               NULL,
               FOR_ATTRIBUTE | (owner->skipped ? IN_SKIPPED : 0)};
    const AttributeClass *known = find(table, &key)->value;
    if (known)
        return known;
    AttributeClass *class = arena_new(&table->arena, AttributeClass, 1);
    class->name = name_of(table, &key, &class->prefix, &class->written);
    const SchemaAttribute *declaration = type_attribute(owner->type, &class->name);
    if (!declaration)
        declaration = model_attribute(table->model, class->name.uri, class->name.local);
    class->type = declaration ? declaration->type : NULL;
    class->is_fixed = declaration && declaration->fixed;
    class->role = role_of(class, owner->skipped);
    table->observer.attribute(table->observer.client, class);
    return insert(table, &key, class);
}
