#include "xml/precedents.h"

#include "xml/values.h"

enum {
    SLOT_COUNT = 1 << 13,
    MOST_WORDS = 256 /* in the key of one structure or value */
};

typedef struct Key {
    size_t count;
    uintptr_t words[MOST_WORDS];
} Key;

typedef struct Slot {
    const uintptr_t *words;
    uint32_t hash, count;
} Slot;

/* A set of keys, emptied when it is half full so that unique values cannot make it grow. */
struct Precedents {
    Slot slots[SLOT_COUNT];
    size_t count;
    Arena arena;
    Key key; /* the one being looked for */
};

Precedents *precedents_new(void)
{
    return xcalloc(1, sizeof(Precedents));
}

void precedents_free(Precedents *precedents)
{
    if (precedents)
        arena_free(&precedents->arena);
    free(precedents);
}

static Slot *find(Precedents *precedents, uint32_t *hash)
{
    const Key *key = &precedents->key;
    size_t size = key->count * sizeof *key->words;
    *hash = (uint32_t)hash_bytes(key->words, size);
    for (size_t at = *hash;; at++) {
        Slot *slot = &precedents->slots[at % SLOT_COUNT];
        if (!slot->words || (slot->hash == *hash && slot->count == key->count &&
                             memcmp(slot->words, key->words, size) == 0))
            return slot;
    }
}

static bool has_key(Precedents *precedents)
{
    uint32_t hash;
    return find(precedents, &hash)->words != NULL;
}

static void add_key(Precedents *precedents)
{
    const Key *key = &precedents->key;
    if (precedents->count == SLOT_COUNT / 2) {
        memset(precedents->slots, 0, sizeof precedents->slots);
        arena_reset(&precedents->arena);
        precedents->count = 0;
    }
    uint32_t hash;
    Slot *slot = find(precedents, &hash);
    if (slot->words)
        return;
    *slot = (Slot){arena_copy(&precedents->arena, key->words, key->count * sizeof *key->words),
                   hash, (uint32_t)key->count};
    precedents->count++;
}

/* The second word is even for a structure and odd for a value. False if the key is too long. */
static bool key_of_structure(Key *key, const Node *node)
{
    size_t count = 2 + (size_t)node->attribute_count;
    if (count > MOST_WORDS)
        return false;
    key->words[0] = (uintptr_t)node->class;
    key->words[1] = (node->flags & NODE_NIL ? 2 : 0) | (node->text_length ? 4 : 0);
    for (size_t i = 0; i < node->attribute_count; i++)
        key->words[2 + i] = (uintptr_t)node->attributes[i].class;
    const ElementClass *previous = NULL;
    FOR_EACH_CHILD(child, node) {
        if (previous && child->class == previous && previous->may_repeat)
            continue;
        if (count == MOST_WORDS)
            return false;
        previous = child->class;
        key->words[count++] = (uintptr_t)previous;
    }
    key->count = count;
    return true;
}

/* The bindings count because the value may be a QName. */
static bool key_of_value(Key *key, const void *class, const Node *node, const char *value)
{
    size_t length = strlen(value), words = length / sizeof *key->words + 1;
    if (words > MOST_WORDS - 2)
        return false;
    key->count = 2 + words;
    key->words[0] = (uintptr_t) class;
    key->words[1] = (uintptr_t)node->bindings | 1;
    key->words[key->count - 1] = 0;
    memcpy(&key->words[2], value, length);
    return true;
}

/* A URI is slow to judge, and most repeat. */
static bool is_worth_noting(const SchemaType *type, bool is_fixed, const char *value)
{
    if (is_fixed || !type)
        return true;
    if (type->value.atoms == VALUE_URI)
        return *value != '#';
    return !value_is_plainly_valid(type, value);
}

static bool covers_value(Precedents *precedents, const void *class, const SchemaType *type,
                         bool is_fixed, const Node *node, const char *value)
{
    bool is_judged_first = type && !is_fixed && (type->value.atoms != VALUE_URI || *value == '#');
    if (is_judged_first && value_is_plainly_valid(type, value))
        return true;
    return (key_of_value(&precedents->key, class, node, value) && has_key(precedents)) ||
           (!is_judged_first && type && !is_fixed && value_is_plainly_valid(type, value));
}

static bool has_text_to_judge(const Node *node)
{
    return node->text_length && !node->class->is_number_list;
}

static bool is_predictable(const Node *node)
{
    return node->class->is_predictable && !node->class->lacks_schema &&
           !(node->flags & (NODE_OPEN | NODE_CONTINUED));
}

void precedents_add(Precedents *precedents, const Node *node)
{
    const ElementClass *class = node->class;
    if (!is_predictable(node) || !key_of_structure(&precedents->key, node))
        return;
    add_key(precedents);
    for (size_t i = 0; i < node->attribute_count; i++) {
        const Attribute *attribute = &node->attributes[i];
        if (is_worth_noting(attribute->class->type, attribute->class->is_fixed, attribute->value) &&
            key_of_value(&precedents->key, attribute->class, node, attribute->value))
            add_key(precedents);
    }
    if (has_text_to_judge(node) &&
        is_worth_noting(class->type, class->declaration->has_preset, node->text) &&
        key_of_value(&precedents->key, class, node, node->text))
        add_key(precedents);
}

bool precedents_cover(Precedents *precedents, const Node *node)
{
    const ElementClass *class = node->class;
    if (!is_predictable(node) || !key_of_structure(&precedents->key, node) || !has_key(precedents))
        return false;
    for (size_t i = 0; i < node->attribute_count; i++) {
        const AttributeClass *attribute = node->attributes[i].class;
        if (!covers_value(precedents, attribute, attribute->type, attribute->is_fixed, node,
                          node->attributes[i].value))
            return false;
    }
    if (has_text_to_judge(node) && !covers_value(precedents, class, class->type,
                                                 class->declaration->has_preset, node, node->text))
        return false;
    FOR_EACH_CHILD(child, node)
        if (!precedents_cover(precedents, child))
            return false;
    return true;
}
