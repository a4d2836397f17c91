/* Names as they are compared: in lower case, and without what may stand between their words. */
#ifndef GMLCONF_GEOM_LETTERS_H
#define GMLCONF_GEOM_LETTERS_H

#include "base/text.h"

typedef struct Letters {
    char text[48]; /* a longer name is cut short */
    size_t length;
} Letters;

/* Appends `name` without its blanks and the `separators`. */
static inline void letters_add(Letters *letters, Span name, const char *separators)
{
    for (size_t i = 0; i < name.length && letters->length + 1 < sizeof letters->text; i++)
        if (!is_blank(name.start[i]) && !strchr(separators, name.start[i]))
            letters->text[letters->length++] = to_lower(name.start[i]);
}

#endif
