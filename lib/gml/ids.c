#include "gml/ids.h"

#define UNKNOWN_EXTENT ((1U << 30) - 1)

uint32_t id_hash(Span name)
{
    return (uint32_t)hash_bytes(name.start, name.length);
}

void id_table_prefetch(const IdTable *table, uint32_t hash)
{
    if (table->capacity)
        __builtin_prefetch(&table->slots[hash & (table->capacity - 1)]);
}

static IdSlot *find_slot(const IdTable *table, Span name, uint32_t hash)
{
    for (size_t at = hash;; at++) {
        IdSlot *slot = &table->slots[at & (table->capacity - 1)];
        if (!slot->index ||
            (slot->hash == hash && span_is(name, table->entries.items[slot->index - 1].name)))
            return slot;
    }
}

static void grow(IdTable *table)
{
    size_t capacity = table->capacity ? table->capacity * 2 : 64;
    IdSlot *slots = xcalloc(capacity, sizeof *slots);
    for (size_t i = 0; i < table->capacity; i++) {
        if (!table->slots[i].index)
            continue;
        size_t at = table->slots[i].hash;
        while (slots[at & (capacity - 1)].index)
            at++;
        slots[at & (capacity - 1)] = table->slots[i];
    }
    free(table->slots);
    table->slots = slots;
    table->capacity = capacity;
}

uint32_t id_table_intern(IdTable *table, Span name, uint32_t hash)
{
    if (table->entries.count >= NO_ID - 1)
        out_of_memory();
    if (table->entries.count * 3 >= table->capacity * 2)
        grow(table);
    IdSlot *slot = find_slot(table, name, hash);
    if (!slot->index) {
        vec_push(&table->entries,
                 (IdEntry){.name = arena_strndup(&table->names, name.start, name.length)});
        *slot = (IdSlot){hash, (uint32_t)table->entries.count};
    }
    return slot->index - 1;
}

const IdEntry *id_table_find(const IdTable *table, Span name)
{
    uint32_t index = table->capacity ? find_slot(table, name, id_hash(name))->index : 0;
    return index && table->entries.items[index - 1].class ? &table->entries.items[index - 1] : NULL;
}

void id_table_free(IdTable *table)
{
    vec_free(&table->entries);
    free(table->slots);
    arena_free(&table->names);
    *table = (IdTable){0};
}

void id_entry_define(IdEntry *entry, const Node *node, uint64_t last)
{
    entry->class = node->class;
    entry->offset = node->offset;
    entry->line = node->line;
    entry->extent =
        last - node->offset < UNKNOWN_EXTENT ? (uint32_t)(last - node->offset) : UNKNOWN_EXTENT;
}

uint64_t id_entry_end(const IdEntry *entry)
{
    return entry->extent == UNKNOWN_EXTENT ? UINT64_MAX : entry->offset + entry->extent;
}

Span identifier_key(const char *identifier, Arena *arena)
{
    /* No id starts with a blank. */
    Span text = text_trim(identifier);
    char *key = arena_take(arena, text.length + 2);
    key[0] = ' ';
    memcpy(key + 1, text.start, text.length);
    key[text.length + 1] = '\0';
    return (Span){key, text.length + 1};
}
