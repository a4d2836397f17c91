#include "xml/xsd_engine.h"

#include "xml/schema_text.h"
#include "xml/values.h"

enum {
    MOST_SKIPPED = 1000
};

struct Engine {
    xmlSchemaValidCtxt *context;
    xmlSchemaSAXPlugPtr plug;
    xmlSAXHandler *sax;
    void *sax_data;
    const EngineListener *listener;
    size_t depth;
    bool has_constraints;
    VEC(const char *) bindings, attributes; /* in libxml2's layouts */
};

Engine *engine_new(xmlSchema *schema, const EngineListener *listener)
{
    Engine *engine = xcalloc(1, sizeof *engine);
    engine->listener = listener;
    engine->context = xmlSchemaNewValidCtxt(schema);
    xmlSchemaSetValidStructuredErrors(engine->context, listener->error, listener->client);
    engine->plug = xmlSchemaSAXPlug(engine->context, &engine->sax, &engine->sax_data);
    if (!engine->plug)
        out_of_memory();
    return engine;
}

static void add_attribute(Engine *engine, const QName *name, Span value)
{
    vec_reserve(&engine->attributes, engine->attributes.count + 5);
    const char **slots = engine->attributes.items + engine->attributes.count;
    engine->attributes.count += 5;
    slots[0] = name->local;
    slots[1] = NULL;
    slots[2] = name->uri;
    slots[3] = value.start;
    slots[4] = value.start + value.length;
}

static void send_start(Engine *engine, const QName *name)
{
    engine->depth++;
    engine->sax->startElementNs(
        engine->sax_data, BAD_CAST name->local, NULL, BAD_CAST name->uri,
        (int)(engine->bindings.count / 2), (const xmlChar **)engine->bindings.items,
        (int)(engine->attributes.count / 5), 0, (const xmlChar **)engine->attributes.items);
    engine->bindings.count = engine->attributes.count = 0;
}

static void send_end(Engine *engine, const QName *name)
{
    engine->depth--;
    engine->sax->endElementNs(engine->sax_data, BAD_CAST name->local, NULL, BAD_CAST name->uri);
}

static Span spelling_of(Engine *engine, const Attribute *attribute, const SchemaType *type,
                        Span value, Arena *arena)
{
    if (!type)
        return value;
    CheckedValue checked = value_check(&type->value, value.start, value.length, arena);
    if (checked.fault)
        engine->listener->bad_value(engine->listener->client, attribute, checked.word,
                                    checked.fault);
    return checked.spelling;
}

/* The validator undoes this escape, which libxml2's own parser leaves in attributes. */
static Span with_ampersands_escaped(Span value, Arena *arena)
{
    if (!memchr(value.start, '&', value.length))
        return value;
    Buffer text = {0};
    for (size_t i = 0; i < value.length; i++) {
        buffer_add_char(&text, value.start[i]);
        if (value.start[i] == '&')
            buffer_add(&text, "#38;");
    }
    value = (Span){arena_strndup(arena, text.text, text.length), text.length};
    buffer_free(&text);
    return value;
}

static bool is_withheld(ValueRole role, unsigned manner)
{
    return role == ROLE_SCHEMA_HINTS || (role == ROLE_XSI_TYPE && (manner & FEED_UNTYPED)) ||
           (role == ROLE_XSI_NIL && (manner & (FEED_WITHOUT_NIL | FEED_UNDECLARED)));
}

static const QName undeclared = {NS_SCHEMA_SET, ANY_ELEMENT, VOC_OTHER};

static const QName *fed_name(const Node *node, unsigned manner)
{
    return manner & FEED_UNDECLARED ? &undeclared : &node->class->name;
}

void engine_free(Engine *engine)
{
    if (!engine)
        return;
    /* libxml2 leaks what matches the identity constraints of an element that is still open. */
    xmlSchemaSetValidStructuredErrors(engine->context, libxml_ignore_error, NULL);
    while (engine->has_constraints && engine->depth)
        send_end(engine, &undeclared);
    xmlSchemaSAXUnplug(engine->plug);
    xmlSchemaFreeValidCtxt(engine->context);
    vec_free(&engine->bindings);
    vec_free(&engine->attributes);
    free(engine);
}

void engine_start(Engine *engine, const Node *node, unsigned manner, Arena *arena)
{
    engine->has_constraints |=
        node->class->declaration && node->class->declaration->has_constraints;
    const Binding *known = engine->depth ? node->parent->bindings : NULL;
    if (!engine->depth) {
        vec_push(&engine->bindings, "xml");
        vec_push(&engine->bindings, (const char *)XML_XML_NAMESPACE);
    }
    for (const Binding *binding = node->bindings; binding != known; binding = binding->outer) {
        vec_push(&engine->bindings, binding->prefix);
        vec_push(&engine->bindings, binding->uri);
    }
    for (size_t i = 0; i < node->attribute_count; i++) {
        const Attribute *attribute = &node->attributes[i];
        const AttributeClass *class = attribute->class;
        if (is_withheld(class->role, manner))
            continue;
        Span value = {attribute->value, strlen(attribute->value)};
        value = class->role == ROLE_XSI_TYPE
                    ? text_trim(value.start)
                    : spelling_of(engine, attribute, node->class->skipped ? NULL : class->type,
                                  value, arena);
        add_attribute(engine, &class->name, with_ampersands_escaped(value, arena));
    }
    send_start(engine, fed_name(node, manner));
}

void engine_text(Engine *engine, const Node *node, Arena *arena)
{
    const ElementClass *class = node->class;
    Span text = {node->text, node->text_length};
    if (!(node->flags & (NODE_NIL | NODE_HAS_CHILDREN | NODE_OPEN))) {
        if (class->is_number_list)
            return;
        if (text.length || !class->declaration || !class->declaration->has_preset)
            text = spelling_of(engine, NULL, class->type, text, arena);
        /* Blanks alone are not the absence that calls for a default. */
        if (!text.length)
            text = (Span){node->text, node->text_length};
    }
    if (text.length)
        engine->sax->characters(engine->sax_data, BAD_CAST text.start, (int)text.length);
}

void engine_end(Engine *engine, const Node *node, unsigned manner)
{
    send_end(engine, fed_name(node, manner));
}

static void feed_fewest(Engine *engine, const Particle *particle, int *allowance)
{
    if (particle_may_be_empty(particle))
        return;
    for (uint32_t i = 0; i < particle->min_occurs && --*allowance > 0; i++) {
        if (particle_is_leaf(particle)) {
            const QName *name = particle->element ? &particle->element->name : &undeclared;
            send_start(engine, name);
            send_end(engine, name);
        }
        for (const Particle *part = particle->first; part; part = part->next) {
            feed_fewest(engine, part, allowance);
            if (particle->kind == PARTICLE_CHOICE)
                break;
        }
    }
}

void engine_skip_to(Engine *engine, const Particle *content, const Particle *target)
{
    int allowance = MOST_SKIPPED;
    while (content && content != target) {
        const Particle *holder = particle_toward(content, target);
        for (const Particle *part = content->first;
             content->kind == PARTICLE_SEQUENCE && part != holder; part = part->next)
            feed_fewest(engine, part, &allowance);
        content = holder;
    }
}
