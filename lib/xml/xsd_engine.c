#include "xml/xsd_engine.h"

#include "xml/values.h"

#define NS_UNDECLARED "urn:x-gmlconf:undeclared"
#define XSD_PREFIX "gmlconf-xsd"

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

void engine_free(Engine *engine)
{
    if (!engine)
        return;
    xmlSchemaSAXUnplug(engine->plug);
    xmlSchemaFreeValidCtxt(engine->context);
    vec_free(&engine->bindings);
    vec_free(&engine->attributes);
    free(engine);
}

static void add_binding(Engine *engine, const char *prefix, const char *uri)
{
    vec_push(&engine->bindings, prefix);
    vec_push(&engine->bindings, uri);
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

static void send_start(Engine *engine, const char *local, const char *uri)
{
    engine->depth++;
    engine->sax->startElementNs(
        engine->sax_data, BAD_CAST local, NULL, BAD_CAST uri, (int)(engine->bindings.count / 2),
        (const xmlChar **)engine->bindings.items, (int)(engine->attributes.count / 5), 0,
        (const xmlChar **)engine->attributes.items);
    engine->bindings.count = engine->attributes.count = 0;
}

static void send_end(Engine *engine, const char *local, const char *uri)
{
    engine->depth--;
    engine->sax->endElementNs(engine->sax_data, BAD_CAST local, NULL, BAD_CAST uri);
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

static bool is_withheld(ValueRole role, unsigned manner)
{
    return role == ROLE_SCHEMA_HINTS || (role == ROLE_XSI_TYPE && (manner & FEED_UNDECLARED)) ||
           (role == ROLE_XSI_NIL && (manner & FEED_WITHOUT_NIL));
}

static const char *fed_namespace(const Node *node, unsigned manner)
{
    return manner & FEED_UNDECLARED ? NS_UNDECLARED : node->class->name.uri;
}

void engine_start(Engine *engine, const Node *node, unsigned manner, Arena *arena)
{
    const Binding *known = engine->depth ? node->parent->bindings : NULL;
    for (const Binding *binding = node->bindings; binding != known; binding = binding->outer)
        add_binding(engine, binding->prefix, binding->uri);
    for (size_t i = 0; i < node->attribute_count; i++) {
        const Attribute *attribute = &node->attributes[i];
        const AttributeClass *class = attribute->class;
        if (is_withheld(class->role, manner))
            continue;
        Span value = {attribute->value, strlen(attribute->value)};
        add_attribute(engine, &class->name,
                      spelling_of(engine, attribute, node->class->skipped ? NULL : class->type,
                                  value, arena));
    }
    /* A root needs a declaration or a type. */
    if (!engine->depth && (manner & FEED_UNDECLARED)) {
        add_binding(engine, XSD_PREFIX, NS_XSD);
        add_attribute(engine, &(QName){NS_XSI, "type", VOC_XSI}, text_trim(XSD_PREFIX ":anyType"));
    }
    send_start(engine, node->class->name.local, fed_namespace(node, manner));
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
    send_end(engine, node->class->name.local, fed_namespace(node, manner));
}

static bool may_be_empty(const Particle *particle)
{
    if (!particle->min_occurs)
        return true;
    if (particle->kind == PARTICLE_ELEMENT || particle->kind == PARTICLE_WILDCARD)
        return false;
    bool is_choice = particle->kind == PARTICLE_CHOICE;
    for (const Particle *part = particle->first; part; part = part->next)
        if (may_be_empty(part) == is_choice)
            return is_choice;
    return !is_choice;
}

static void feed_fewest(Engine *engine, const Particle *particle, int *allowance)
{
    if (may_be_empty(particle))
        return;
    for (uint32_t i = 0; i < particle->min_occurs && --*allowance > 0; i++) {
        if (particle->kind == PARTICLE_ELEMENT || particle->kind == PARTICLE_WILDCARD) {
            QName name = particle->element ? particle->element->name
                                           : (QName){.uri = NS_UNDECLARED, .local = "any"};
            send_start(engine, name.local, name.uri);
            send_end(engine, name.local, name.uri);
        }
        for (const Particle *part = particle->first; part; part = part->next) {
            feed_fewest(engine, part, allowance);
            if (particle->kind == PARTICLE_CHOICE)
                break;
        }
    }
}

static bool is_target(const Particle *particle, void *target)
{
    return particle == target;
}

void engine_skip_to(Engine *engine, const Particle *content, const Particle *target)
{
    int allowance = MOST_SKIPPED;
    while (content && content != target) {
        const Particle *part = content->first;
        for (; part && !particle_find(part, is_target, (void *)target); part = part->next)
            if (content->kind == PARTICLE_SEQUENCE)
                feed_fewest(engine, part, &allowance);
        content = part;
    }
}
