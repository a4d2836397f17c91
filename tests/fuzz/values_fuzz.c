/* One line: a simple value, respelt for libxml2 as each kind of type would have it. */
#include "fuzz.h"

#include "xml/values.h"

#include <math.h>

static const ValueShape shapes[] = {
    {.atoms = VALUE_DOUBLE},
    {.atoms = VALUE_DECIMAL},
    {.atoms = VALUE_DECIMAL, .total_digits = 31, .fraction_digits = 11},
    {.atoms = VALUE_DECIMAL | VALUE_UNSIGNED},
    {.atoms = VALUE_URI},
    {.atoms = VALUE_OTHER, .needs_item = true},
    {.atoms = VALUE_STRING | VALUE_DECIMAL | VALUE_URI, .in_union = true},
};

static void check_as(const ValueShape *shape, const char *text, Arena *arena)
{
    CheckedValue checked = value_check(shape, text, strlen(text), arena);
    if (checked.fault) {
        require(checked.word.length <= strlen(text));
        return;
    }
    char *spelling = arena_strndup(arena, checked.spelling.start, checked.spelling.length);
    require(strlen(spelling) == checked.spelling.length);
    require(text_count_words(spelling) == text_count_words(text));
}

static void check_shortened(const char *text)
{
    Buffer shortened = {0};
    if (!decimal_shorten((Span){text, strlen(text)}, &shortened))
        return;
    require(shortened.length <= strlen("-0.") + 24);
    require(!strchr(text, '.') == !strchr(shortened.text, '.'));
    long double before = strtold(text, NULL), after = strtold(shortened.text, NULL);
    require((before > 0) == (after > 0) && (before < 0) == (after < 0));
    if (fabsl(before) < 1e22L)
        require(fabsl(after - before) <= 1e-23L + fabsl(before) * 1e-18L);
    else
        require(fabsl(after) >= 1e22L);
    buffer_free(&shortened);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Strings lines = {0};
    Arena arena = {0};
    input_lines(data, size, 1, &lines);
    for (size_t i = 0; i < 2 * COUNT_OF(shapes); i++) {
        ValueShape shape = shapes[i / 2];
        shape.list = i % 2;
        check_as(&shape, lines.items[0], &arena);
    }
    check_shortened(lines.items[0]);
    arena_free(&arena);
    strings_free(&lines);
    return 0;
}
