#include "gml/harvest.h"

typedef struct Harvester {
    Harvest *harvest;
    Arena *arena;
    const char *own_name;
} Harvester;

static void add_id(Harvester *harvester, const Node *node, Span name, bool is_loose)
{
    if (name.length)
        vec_push(&harvester->harvest->ids, (FoundId){node, name, 0, id_hash(name), is_loose});
}

static void add_reference(Harvester *harvester, const Node *node, Reference reference,
                          ValueRole role, bool is_in_object)
{
    if (reference.form != FORM_OUTSIDE)
        vec_push(&harvester->harvest->references,
                 (FoundReference){node, reference, id_hash(reference.id), role, is_in_object});
}

static void add_value(Harvester *harvester, const Node *node, ValueRole role, const char *value,
                      bool is_in_object)
{
    if (role == ROLE_ID || role == ROLE_LOOSE_ID) {
        add_id(harvester, node, text_trim(value), role == ROLE_LOOSE_ID);
    } else if (role == ROLE_LINK || role == ROLE_REFERENCE) {
        add_reference(harvester, node,
                      reference_parse(value, harvester->own_name, harvester->arena), role,
                      is_in_object);
    } else if (role == ROLE_IDREF) {
        for (Span id; text_next_word(&value, &id);)
            add_reference(harvester, node, (Reference){FORM_FRAGMENT, .id = id}, role,
                          is_in_object);
    }
}

static void add_content(Harvester *harvester, const Node *node, bool is_in_object)
{
    const ElementClass *class = node->class;
    if (class->text_role != ROLE_PLAIN)
        add_value(harvester, node, class->text_role, node->text, is_in_object);
    if (class->is_reference_system) {
        const Node *identifier = node_child(node, VOC_GML, "identifier");
        if (identifier)
            add_id(harvester, node, identifier_key(identifier->text, harvester->arena), true);
    }
}

/* Returns the offset of the node's last descendant. */
static uint64_t visit(Harvester *harvester, const Node *node, bool is_in_object)
{
    uint64_t last = node->offset;
    if (node->flags & NODE_CONTEXT_COPY)
        return last;
    is_in_object |= node->class->kept_whole;
    size_t first_own = harvester->harvest->ids.count;
    if (!(node->flags & NODE_CONTINUED)) {
        for (size_t i = 0; i < node->attribute_count; i++)
            add_value(harvester, node, node->attributes[i].class->role, node->attributes[i].value,
                      is_in_object);
        add_content(harvester, node, is_in_object);
    }
    size_t end_of_own = harvester->harvest->ids.count;
    FOR_EACH_CHILD(child, node)
        last = visit(harvester, child, is_in_object);
    for (size_t i = first_own; i < end_of_own; i++)
        harvester->harvest->ids.items[i].last = node->flags & NODE_OPEN ? UINT64_MAX : last;
    return last;
}

void harvest_batch(Harvest *harvest, Batch *batch, const char *own_name)
{
    harvest->ids.count = harvest->references.count = 0;
    if (batch->root)
        visit(&(Harvester){harvest, &batch->arena, own_name}, batch->root, false);
}

void harvest_free(Harvest *harvest)
{
    vec_free(&harvest->ids);
    vec_free(&harvest->references);
}
