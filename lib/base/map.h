/* A hash table from strings, which it copies, to pointers. A zeroed map is empty. */
#ifndef GMLCONF_BASE_MAP_H
#define GMLCONF_BASE_MAP_H

#include "base/arena.h"

#include <stdint.h>

typedef struct MapEntry {
    const char *key;
    void *value;
    uint64_t hash;
} MapEntry;

typedef struct Map {
    MapEntry *entries;
    size_t count, capacity;
    Arena keys;
} Map;

/* Seeded anew in each process, so that no input can be made to collide. Never let order show. */
uint64_t hash_bytes(const void *bytes, size_t length);

/* NULL when the key is absent. */
void *map_get(const Map *map, const char *key);
/* Where the key's value is kept (NULL in it when new); valid until the next insertion. */
NEVER_NULL void **map_slot(Map *map, const char *key);
/* Calls `free_value`, unless NULL, on each value. */
void map_free(Map *map, void (*free_value)(void *));

#endif
