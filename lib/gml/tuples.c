#include "gml/tuples.h"

#include "base/buffer.h"
#include "base/number.h"

static const char *attribute_or(const Node *node, const char *name, const char *preset)
{
    const char *value = node_attribute(node, VOC_NONE, name);
    return value && value[0] ? value : preset;
}

static const char *after_blanks(const char *text)
{
    while (is_blank(*text))
        text++;
    return text;
}

TupleReader tuples_open(const Node *node)
{
    return (TupleReader){.at = after_blanks(node->text),
                         .between_values = text_trim(attribute_or(node, "cs", ",")),
                         .between_tuples = text_trim(attribute_or(node, "ts", " ")),
                         .decimal = attribute_or(node, "decimal", ".")};
}

static bool stands_at(const char *text, Span separator)
{
    return separator.length > 0 && *text == separator.start[0] &&
           strncmp(text, separator.start, separator.length) == 0;
}

bool tuples_next(TupleReader *reader, Span *value, bool *ends_tuple)
{
    const char *end = reader->at;
    if (!*end)
        return false;
    Span values = reader->between_values, tuples = reader->between_tuples;
    bool blanks_separate = values.length == 0 || tuples.length == 0;
    while (*end && !(blanks_separate && is_blank(*end)) && !stands_at(end, values) &&
           !stands_at(end, tuples))
        end++;
    *value = span_trim((Span){reader->at, (size_t)(end - reader->at)});

    const char *next = after_blanks(end);
    if (stands_at(next, tuples) && !(values.length > tuples.length && stands_at(next, values))) {
        *ends_tuple = true;
        next += tuples.length;
    } else if (stands_at(next, values)) {
        *ends_tuple = false;
        next += values.length;
    } else {
        *ends_tuple = values.length > 0;
    }
    reader->at = after_blanks(next);
    *ends_tuple |= !*reader->at;
    return true;
}

bool tuples_number(const TupleReader *reader, Span value, double *number)
{
    if (text_equal(reader->decimal, ".") &&
        number_scan(value.start, number) == value.start + value.length)
        return true;
    Buffer plain = {0};
    Span decimal = {reader->decimal, strlen(reader->decimal)};
    for (size_t i = 0; i < value.length; i++) {
        bool is_decimal = stands_at(value.start + i, decimal);
        buffer_append(&plain, is_decimal ? "." : value.start + i, 1);
        i += is_decimal ? decimal.length - 1 : 0;
    }
    bool read = number_parse(buffer_text(&plain), number);
    buffer_free(&plain);
    return read;
}
