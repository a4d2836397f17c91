#include "base/vec.h"

#include <stdint.h>
#include <string.h>

void *vec_grow(void *items, size_t *capacity, size_t wanted, size_t item_size)
{
    size_t doubled = *capacity ? *capacity * 2 : 8;
    *capacity = doubled > wanted ? doubled : wanted;
    if (*capacity > SIZE_MAX / item_size)
        out_of_memory();
    return xrealloc(items, *capacity * item_size);
}

void strings_add(Strings *strings, const char *text)
{
    vec_push(strings, xstrdup(text));
}

void strings_add_all(Strings *strings, const Strings *others)
{
    for (size_t i = 0; i < others->count; i++)
        strings_add(strings, others->items[i]);
}

void strings_add_once(Strings *strings, const char *text)
{
    if (!strings_contain(strings, text))
        strings_add(strings, text);
}

bool strings_contain(const Strings *strings, const char *text)
{
    for (size_t i = 0; i < strings->count; i++)
        if (strcmp(strings->items[i], text) == 0)
            return true;
    return false;
}

void strings_free(Strings *strings)
{
    for (size_t i = 0; i < strings->count; i++)
        free(strings->items[i]);
    vec_free(strings);
}
