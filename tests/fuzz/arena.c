/* Stands in for lib/base/arena.c. Each piece is a block of its own, so that AddressSanitizer sees
 * an overrun of it, and any use after the arena was rewound. */
#include "base/arena.h"

#include <string.h>

struct ArenaBlock {
    ArenaBlock *next;
    char bytes[];
};

/* The arena's room stays 0, so that arena_take() always comes here. */
void *arena_take_from_new_block(Arena *arena, size_t size)
{
    ArenaBlock *block = xmalloc(sizeof *block + size);
    block->next = arena->blocks;
    arena->blocks = block;
    arena->size += size;
    return block->bytes;
}

void *arena_zeroed(Arena *arena, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes))
        out_of_memory();
    return memset(arena_take_from_new_block(arena, bytes), 0, bytes);
}

void *arena_copy(Arena *arena, const void *data, size_t size)
{
    void *copy = arena_take_from_new_block(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}

char *arena_strndup(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_zeroed(arena, length + 1, 1);
    return length ? memcpy(copy, text, length) : copy;
}

char *arena_strdup(Arena *arena, const char *text)
{
    return text ? arena_strndup(arena, text, strlen(text)) : NULL;
}

void arena_rewind(Arena *arena, const Arena *mark)
{
    for (ArenaBlock *block = arena->blocks, *next; block && block != mark->blocks; block = next) {
        next = block->next;
        free(block);
    }
    *arena = *mark;
}

void arena_reset(Arena *arena)
{
    arena_rewind(arena, &(Arena){0});
}

/* No block is kept for reuse. */
void arena_warm(Arena *arena)
{
    (void)arena;
}

void arena_free(Arena *arena)
{
    arena_reset(arena);
}
