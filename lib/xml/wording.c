#include "xml/wording.h"

#include "base/buffer.h"
#include "base/text.h"

/* A name starts after a quote or a blank; a pattern's {2,} has no colon or slash in it. */
static size_t namespace_length(const char *message, const char *brace)
{
    size_t length = strcspn(brace + 1, "{} '");
    bool starts_name = brace == message || brace[-1] == '\'' || brace[-1] == ' ';
    return starts_name && brace[1 + length] == '}' && !is_digit(brace[1]) ? length : 0;
}

char *wording_with_prefixes(const char *message, PrefixFinder *find, const void *context)
{
    Buffer text = {0};
    Span whole = text_trim(message);
    const char *end =
        whole.start + whole.length - (whole.length && whole.start[whole.length - 1] == '.');
    for (const char *next = whole.start; next < end; next++) {
        size_t length = *next == '{' ? namespace_length(whole.start, next) : 0;
        bool found = false;
        char *uri = length ? xstrndup(next + 1, length) : NULL;
        const char *prefix = uri ? find(context, uri, &found) : NULL;
        free(uri);
        if (!found) {
            buffer_add_char(&text, *next);
            continue;
        }
        if (prefix)
            buffer_format(&text, "%s:", prefix);
        next += length + 1;
    }
    return buffer_take(&text);
}
