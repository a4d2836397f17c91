/* Small operations on UTF-8 strings. None depends on the locale. */
#ifndef GMLCONF_BASE_TEXT_H
#define GMLCONF_BASE_TEXT_H

#include "base/memory.h"

#include <stdbool.h>
#include <string.h>

/* A piece of a longer string. Print it with "%.*s" and SPAN_ARGS. */
typedef struct Span {
    const char *start;
    size_t length;
} Span;

#define SPAN_ARGS(span) (int)(span).length, (span).start

/* XML's white space. */
static inline bool is_blank(char byte)
{
    return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r';
}

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

/* Of ASCII. */
static inline bool is_letter(char byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

/* Of ASCII. */
static inline char to_lower(char byte)
{
    return (char)(byte >= 'A' && byte <= 'Z' ? byte | 0x20 : byte);
}

/* Is it a byte of a character other than its first? */
static inline bool is_continuation_byte(char byte)
{
    return (byte & 0xC0) == 0x80;
}

static inline bool span_equal(Span a, Span b)
{
    return a.length == b.length && memcmp(a.start, b.start, a.length) == 0;
}

/* Two NULLs are equal. */
static inline bool text_equal(const char *a, const char *b)
{
    return a == b || (a && b && a[0] == b[0] && strcmp(a, b) == 0);
}

/* The ending of an English noun after that count. */
static inline const char *plural_s(size_t count)
{
    return count == 1 ? "" : "s";
}

bool text_starts_with(const char *text, const char *prefix);
bool text_ends_with(const char *text, const char *suffix);
/* NULL gives an empty span. */
Span text_trim(const char *text);
Span span_trim(Span span);
/* Is it the xs:boolean true? False for NULL. */
bool text_is_true(const char *text);
/* Takes the next blank-separated word off `*cursor`; false at the end. */
bool text_next_word(const char **cursor, Span *word);
size_t text_count_words(const char *text);
/* `words` is a list separated by blanks. */
bool words_contain(const char *words, Span word);
bool span_is(Span span, const char *text);
/* The first `most` bytes or fewer, ending between characters: for quoting a value. */
Span span_head(Span span, size_t most);

/* Keeps the candidate that `wanted` most likely misspells; `best` stays NULL if none is near. */
typedef struct Nearest {
    const char *wanted;
    const char *best;
    size_t distance;
} Nearest;

void nearest_consider(Nearest *nearest, const char *candidate);

#endif
