#include "base/map.h"

#include <string.h>

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    hash ^= hash >> 32;
    hash *= 0xD6E8FEB86659FD93U;
    return hash ^ hash >> 29;
}

uint64_t hash_bytes(const void *bytes, size_t length)
{
    /* Address space randomisation makes this address the seed. */
    static const char anchor;
    uint64_t hash = (uintptr_t)&anchor ^ length;
    const unsigned char *next = bytes;
    uint64_t word;
    for (; length >= sizeof word; next += sizeof word, length -= sizeof word) {
        memcpy(&word, next, sizeof word);
        hash = mix(hash, word);
    }
    for (word = 0; length; length--)
        word = word << 8 | *next++;
    return mix(hash, word);
}

static MapEntry *find(const Map *map, const char *key, uint64_t hash)
{
    for (size_t at = hash;; at++) {
        MapEntry *entry = &map->entries[at & (map->capacity - 1)];
        if (!entry->key || (entry->hash == hash && strcmp(entry->key, key) == 0))
            return entry;
    }
}

static void grow(Map *map)
{
    MapEntry *old = map->entries;
    size_t old_capacity = map->capacity;
    map->capacity = old_capacity ? old_capacity * 2 : 16;
    map->entries = xcalloc(map->capacity, sizeof *map->entries);
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].key)
            *find(map, old[i].key, old[i].hash) = old[i];
    free(old);
}

void *map_get(const Map *map, const char *key)
{
    return map->count ? find(map, key, hash_bytes(key, strlen(key)))->value : NULL;
}

void **map_slot(Map *map, const char *key)
{
    if (map->count * 2 >= map->capacity)
        grow(map);
    size_t length = strlen(key);
    uint64_t hash = hash_bytes(key, length);
    MapEntry *entry = find(map, key, hash);
    if (!entry->key) {
        *entry = (MapEntry){.key = arena_strndup(&map->keys, key, length), .hash = hash};
        map->count++;
    }
    return &entry->value;
}

void map_free(Map *map, void (*free_value)(void *))
{
    for (size_t i = 0; free_value && i < map->capacity; i++)
        if (map->entries[i].value)
            free_value(map->entries[i].value);
    free(map->entries);
    arena_free(&map->keys);
    *map = (Map){0};
}
