#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum {
    BLOCK_SIZE = 32 * 1024
};

struct ArenaBlock {
    ArenaBlock *next;
    size_t size;
    size_t is_for_one_piece;
    char bytes[];
};

static size_t next_block_size(const Arena *arena)
{
    if (arena->size < HUGE_BLOCK)
        return BLOCK_SIZE;
    return arena->size / 8 < HUGE_BLOCK ? HUGE_BLOCK : 4 * HUGE_BLOCK;
}

void *arena_take_from_new_block(Arena *arena, size_t size)
{
    bool is_for_one_piece = size >= ARENA_LONE_PIECE;
    ArenaBlock *block = is_for_one_piece ? NULL : arena->spare;
    if (block) {
        arena->spare = block->next;
    } else {
        size_t block_size = is_for_one_piece ? size : next_block_size(arena);
        block = xmalloc(sizeof *block + block_size);
        *block = (ArenaBlock){.size = block_size, .is_for_one_piece = is_for_one_piece};
    }
    block->next = arena->blocks;
    arena->blocks = block;
    arena->size += block->size;
    if (!is_for_one_piece) {
        arena->next = block->bytes + size;
        arena->room = block->size - size;
    }
    return block->bytes;
}

void *arena_zeroed(Arena *arena, size_t count, size_t size)
{
    if (size && count > SIZE_MAX / 2 / size)
        out_of_memory();
    return memset(arena_take(arena, count * size), 0, count * size);
}

void *arena_copy(Arena *arena, const void *data, size_t size)
{
    void *copy = arena_take(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}

char *arena_strndup(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_take(arena, length + 1);
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

char *arena_strdup(Arena *arena, const char *text)
{
    return text ? arena_strndup(arena, text, strlen(text)) : NULL;
}

char *arena_vformat(Arena *arena, const char *pattern, va_list arguments)
{
    char *text = xvformat(pattern, arguments);
    char *copy = arena_strndup(arena, text, strlen(text));
    free(text);
    return copy;
}

char *arena_format(Arena *arena, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    char *text = arena_vformat(arena, pattern, arguments);
    va_end(arguments);
    return text;
}

void arena_rewind(Arena *arena, const Arena *mark)
{
    ArenaBlock *spare = arena->spare;
    for (ArenaBlock *block = arena->blocks, *next; block && block != mark->blocks; block = next) {
        next = block->next;
        if (!block->is_for_one_piece) {
            block->next = spare;
            spare = block;
        } else {
            free(block);
        }
    }
    *arena = *mark;
    arena->spare = spare;
}

void arena_reset(Arena *arena)
{
    arena_rewind(arena, &(Arena){0});
}

void arena_warm(Arena *arena)
{
    for (ArenaBlock *block = arena->spare; block; block = block->next)
        memset(block->bytes, 0, block->size);
}

void arena_free(Arena *arena)
{
    arena_reset(arena);
    for (ArenaBlock *block = arena->spare, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    *arena = (Arena){0};
}
