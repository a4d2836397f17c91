#include "base/text.h"

bool text_starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool text_ends_with(const char *text, const char *suffix)
{
    size_t length = strlen(text), suffix_length = strlen(suffix);
    return length >= suffix_length && strcmp(text + length - suffix_length, suffix) == 0;
}

Span span_trim(Span span)
{
    while (span.length && is_blank(span.start[span.length - 1]))
        span.length--;
    for (; span.length && is_blank(*span.start); span.length--)
        span.start++;
    return span;
}

Span text_trim(const char *text)
{
    if (!text)
        return (Span){"", 0};
    while (is_blank(*text))
        text++;
    return span_trim((Span){text, strlen(text)});
}

bool text_is_true(const char *text)
{
    Span value = text_trim(text);
    return span_is(value, "true") || span_is(value, "1");
}

bool text_next_word(const char **cursor, Span *word)
{
    const char *start = *cursor;
    while (is_blank(*start))
        start++;
    const char *end = start;
    while (*end && !is_blank(*end))
        end++;
    *cursor = end;
    *word = (Span){start, (size_t)(end - start)};
    return end > start;
}

size_t text_count_words(const char *text)
{
    size_t count = 0;
    for (Span word; text_next_word(&text, &word);)
        count++;
    return count;
}

bool words_contain(const char *words, Span word)
{
    for (Span listed; text_next_word(&words, &listed);)
        if (span_equal(listed, word))
            return true;
    return false;
}

bool span_is(Span span, const char *text)
{
    return strlen(text) == span.length && memcmp(span.start, text, span.length) == 0;
}

Span span_head(Span span, size_t most)
{
    if (span.length <= most)
        return span;
    while (most && is_continuation_byte(span.start[most]))
        most--;
    return (Span){span.start, most};
}

enum {
    LONGEST_COMPARED = 127
};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours, blind to letter case. */
static size_t edit_distance(const char *a, const char *b, size_t b_length)
{
    size_t rows[3][LONGEST_COMPARED + 1], i = 0;
    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = j;
    for (; a[i]; i++) {
        size_t *row = rows[(i + 1) % 3];
        const size_t *above = rows[i % 3], *two_above = rows[(i + 2) % 3];
        row[0] = i + 1;
        for (size_t j = 0; j < b_length; j++) {
            size_t best = least(above[j] + (to_lower(a[i]) != to_lower(b[j])),
                                least(above[j + 1], row[j]) + 1);
            if (i && j && to_lower(a[i]) == to_lower(b[j - 1]) &&
                to_lower(a[i - 1]) == to_lower(b[j]))
                best = least(best, two_above[j - 1] + 1);
            row[j + 1] = best;
        }
    }
    return rows[i % 3][b_length];
}

void nearest_consider(Nearest *nearest, const char *candidate)
{
    size_t length = strlen(candidate);
    if (length > LONGEST_COMPARED || strlen(nearest->wanted) > LONGEST_COMPARED)
        return;
    size_t distance = edit_distance(nearest->wanted, candidate, length);
    if (distance <= (length + 2) / 4 && (!nearest->best || distance < nearest->distance)) {
        nearest->best = candidate;
        nearest->distance = distance;
    }
}
