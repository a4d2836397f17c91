/* Memory that is handed out piecemeal and given back all at once. A zeroed arena is empty. */
#ifndef GMLCONF_BASE_ARENA_H
#define GMLCONF_BASE_ARENA_H

#include "base/memory.h"

/* A piece of ARENA_LONE_PIECE bytes or more is a heap block of its own. For the fuzzers each is, so
 * that AddressSanitizer sees overruns. */
enum {
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    ARENA_ALIGNMENT = 1,
    ARENA_LONE_PIECE = 0
#else
    ARENA_ALIGNMENT = 8,
    ARENA_LONE_PIECE = 16 * 1024
#endif
};

typedef struct ArenaBlock ArenaBlock;

typedef struct Arena {
    ArenaBlock *blocks;
    ArenaBlock *spare;
    char *next;
    size_t room;
    size_t size; /* bytes in the blocks in use */
} Arena;

NEVER_NULL void *arena_take_from_new_block(Arena *arena, size_t size);

/* Not zeroed; aligned for pointers and doubles. */
NEVER_NULL static inline void *arena_take(Arena *arena, size_t size)
{
    size = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    if (size >= arena->room)
        return arena_take_from_new_block(arena, size);
    void *piece = arena->next;
    arena->next += size;
    arena->room -= size;
    return piece;
}

NEVER_NULL void *arena_zeroed(Arena *arena, size_t count, size_t size);
NEVER_NULL void *arena_copy(Arena *arena, const void *data, size_t size);
NEVER_NULL char *arena_strndup(Arena *arena, const char *text, size_t length);
NEVER_NULL char *arena_format(Arena *arena, const char *pattern, ...) PRINTF_LIKE(2, 3);
NEVER_NULL char *arena_vformat(Arena *arena, const char *pattern, va_list arguments)
    PRINTF_LIKE(2, 0);
/* NULL gives NULL. */
char *arena_strdup(Arena *arena, const char *text);
#define arena_new(arena, type, count) ((type *)arena_zeroed(arena, count, sizeof(type)))

/* Forgets the pieces taken since `mark` was copied from the arena. */
void arena_rewind(Arena *arena, const Arena *mark);
/* Forgets all pieces, and keeps the ordinary blocks for reuse. */
void arena_reset(Arena *arena);
/* Brings the blocks kept for reuse into this core's cache, after another thread has read them. */
void arena_warm(Arena *arena);
void arena_free(Arena *arena);

#endif
