/* Numbered things that are joined into groups (union-find). */
#ifndef GMLCONF_GEOM_GROUPS_H
#define GMLCONF_GEOM_GROUPS_H

#include "base/arena.h"

#include <stdint.h>

/* Each of `count` things in a group of its own. */
static inline uint32_t *groups_new(Arena *arena, size_t count)
{
    uint32_t *groups = arena_take(arena, count * sizeof *groups);
    for (uint32_t i = 0; i < count; i++)
        groups[i] = i;
    return groups;
}

/* The lowest number in the group of `member`. */
static inline uint32_t group_of(uint32_t *groups, uint32_t member)
{
    for (; groups[member] != member; member = groups[member])
        groups[member] = groups[groups[member]];
    return member;
}

static inline void groups_join(uint32_t *groups, uint32_t a, uint32_t b)
{
    a = group_of(groups, a);
    b = group_of(groups, b);
    groups[a > b ? a : b] = a > b ? b : a;
}

#endif
