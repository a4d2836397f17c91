/* Growable arrays. A zeroed one is empty. The macros evaluate `vec` more than once. */
#ifndef GMLCONF_BASE_VEC_H
#define GMLCONF_BASE_VEC_H

#include "base/memory.h"

#include <stdbool.h>

#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

NEVER_NULL void *vec_grow(void *items, size_t *capacity, size_t wanted, size_t item_size);

#define vec_reserve(vec, wanted)                                                                   \
    ((void)((!(vec)->items || (wanted) > (vec)->capacity) &&                                       \
            ((vec)->items =                                                                        \
                 vec_grow((vec)->items, &(vec)->capacity, (wanted), sizeof *(vec)->items))))
#define vec_push(vec, ...)                                                                         \
    (vec_reserve(vec, (vec)->count + 1), (vec)->items[(vec)->count] = (__VA_ARGS__),               \
     (void)(vec)->count++)
#define vec_last(vec) ((vec)->items[(vec)->count - 1])
#define vec_sort(vec, compare)                                                                     \
    ((vec)->count > 1 ? qsort((vec)->items, (vec)->count, sizeof *(vec)->items, compare) : (void)0)
#define vec_free(vec) (free((vec)->items), (vec)->items = NULL, (vec)->count = (vec)->capacity = 0)

/* A list that owns its strings. */
typedef VEC(char *) Strings;

void strings_add(Strings *strings, const char *text);
void strings_add_all(Strings *strings, const Strings *others);
void strings_add_once(Strings *strings, const char *text);
bool strings_contain(const Strings *strings, const char *text);
void strings_free(Strings *strings);

#endif
