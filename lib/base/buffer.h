/* A growing string. A zeroed buffer is empty; `text` is terminated once anything was added. */
#ifndef GMLCONF_BASE_BUFFER_H
#define GMLCONF_BASE_BUFFER_H

#include "base/memory.h"

typedef struct Buffer {
    char *text;
    size_t length, capacity;
} Buffer;

void buffer_append(Buffer *buffer, const char *bytes, size_t length);
void buffer_add(Buffer *buffer, const char *text);
void buffer_add_char(Buffer *buffer, char byte);
void buffer_format(Buffer *buffer, const char *pattern, ...) PRINTF_LIKE(2, 3);
/* Escapes text for XML or HTML content and quoted attributes. */
void buffer_add_markup_escaped(Buffer *buffer, const char *text);
void buffer_clear(Buffer *buffer);
/* The text, borrowed. */
NEVER_NULL const char *buffer_text(const Buffer *buffer);
/* The text, which the caller frees; the buffer is left empty. */
NEVER_NULL char *buffer_take(Buffer *buffer);
void buffer_free(Buffer *buffer);

#endif
