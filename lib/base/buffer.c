#include "base/buffer.h"

#include "base/vec.h"

#include <string.h>

void buffer_append(Buffer *buffer, const char *bytes, size_t length)
{
    size_t needed = buffer->length + length + 1;
    if (!buffer->text || needed > buffer->capacity)
        buffer->text = vec_grow(buffer->text, &buffer->capacity, needed < 64 ? 64 : needed, 1);
    if (length)
        memcpy(buffer->text + buffer->length, bytes, length);
    buffer->length += length;
    buffer->text[buffer->length] = '\0';
}

void buffer_add(Buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

void buffer_add_char(Buffer *buffer, char byte)
{
    buffer_append(buffer, &byte, 1);
}

void buffer_format(Buffer *buffer, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    char *text = xvformat(pattern, arguments);
    va_end(arguments);
    buffer_add(buffer, text);
    free(text);
}

void buffer_add_markup_escaped(Buffer *buffer, const char *text)
{
    static const char special[] = "&<>\"'\t\n\r";
    static const char *const escapes[] = {"&amp;", "&lt;", "&gt;",  "&quot;",
                                          "&#39;", "&#9;", "&#10;", "&#13;"};
    for (;;) {
        size_t plain = strcspn(text, special);
        buffer_append(buffer, text, plain);
        text += plain;
        if (!*text)
            return;
        buffer_add(buffer, escapes[strchr(special, *text++) - special]);
    }
}

void buffer_clear(Buffer *buffer)
{
    buffer->length = 0;
    if (buffer->text)
        buffer->text[0] = '\0';
}

const char *buffer_text(const Buffer *buffer)
{
    return buffer->text ? buffer->text : "";
}

char *buffer_take(Buffer *buffer)
{
    char *text = buffer->text ? buffer->text : xcalloc(1, 1);
    *buffer = (Buffer){0};
    return text;
}

void buffer_free(Buffer *buffer)
{
    free(buffer->text);
    *buffer = (Buffer){0};
}
