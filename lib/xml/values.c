#include "xml/values.h"

#include "base/number.h"

enum {
    LIBXML_DIGITS = 24,
    DEEPEST_UNION = 2
};

typedef struct Decimal {
    Span sign, whole, fraction; /* without leading and trailing zeros */
    bool has_point;
} Decimal;

static Span take_digits(const char **next, const char *end)
{
    const char *start = *next;
    while (*next < end && is_digit(**next))
        ++*next;
    return (Span){start, (size_t)(*next - start)};
}

static bool read_decimal(Span word, Decimal *decimal)
{
    const char *next = word.start, *end = next + word.length;
    *decimal = (Decimal){.sign = {next, next < end && (*next == '-' || *next == '+')},
                         .fraction = {"", 0}};
    next += decimal->sign.length;
    Span *whole = &decimal->whole, *fraction = &decimal->fraction;
    *whole = take_digits(&next, end);
    if (next < end && *next == '.') {
        next++;
        decimal->has_point = true;
        *fraction = take_digits(&next, end);
    }
    bool has_digits = whole->length || fraction->length;
    while (whole->length && *whole->start == '0')
        *whole = (Span){whole->start + 1, whole->length - 1};
    while (fraction->length && fraction->start[fraction->length - 1] == '0')
        fraction->length--;
    return has_digits && next == end;
}

bool decimal_shorten(Span word, Buffer *shortened)
{
    Decimal decimal;
    if (word.length < LIBXML_DIGITS || !read_decimal(word, &decimal) ||
        (word.length == LIBXML_DIGITS && !decimal.has_point))
        return false;
    buffer_append(shortened, decimal.sign.start, decimal.sign.length);
    size_t most_whole = LIBXML_DIGITS - decimal.has_point;
    if (decimal.whole.length > most_whole) {
        buffer_append(shortened, "999999999999999999999999", most_whole);
        decimal.whole.length = most_whole;
    } else {
        buffer_add(shortened, decimal.whole.length ? "" : "0");
        buffer_append(shortened, decimal.whole.start, decimal.whole.length);
    }
    if (!decimal.has_point)
        return true;
    size_t room = LIBXML_DIGITS - decimal.whole.length;
    Span kept = span_head(decimal.fraction, room);
    buffer_add(shortened, kept.length ? "." : ".0");
    buffer_append(shortened, kept.start, kept.length);
    /* What was cut off is more than nothing. */
    if (kept.length < decimal.fraction.length && shortened->text[shortened->length - 1] == '0')
        shortened->text[shortened->length - 1] = '1';
    return true;
}

static const char *decimal_fault(const ValueShape *shape, const Decimal *decimal)
{
    if (shape->total_digits &&
        decimal->whole.length + decimal->fraction.length >= shape->total_digits)
        return "has more digits than its type allows";
    if (shape->fraction_digits && decimal->fraction.length >= shape->fraction_digits)
        return "has more decimal places than its type allows";
    return NULL;
}

/* Brackets may stand in a query or fragment (RFC 2732). */
static bool respell_uri(Span word, Buffer *spelling)
{
    const char *end = word.start + word.length, *query = word.start;
    while (query < end && *query != '?' && *query != '#')
        query++;
    if (!memchr(query, '[', (size_t)(end - query)) && !memchr(query, ']', (size_t)(end - query)))
        return false;
    for (const char *next = word.start; next < end; next++)
        buffer_add_char(spelling,
                        (char)(next > query && (*next == '[' || *next == ']') ? '_' : *next));
    return true;
}

/* Appends another spelling of one item if it needs one, and says so. */
static bool respell(const ValueShape *shape, Span word, Buffer *spelling, const char **fault)
{
    Decimal decimal;
    double number;
    if (shape->atoms == VALUE_DOUBLE &&
        number_scan(word.start, &number) != word.start + word.length)
        *fault = "is not a number";
    if ((shape->atoms & VALUE_DECIMAL) && read_decimal(word, &decimal)) {
        if (decimal_shorten(word, spelling)) {
            *fault = decimal_fault(shape, &decimal);
            return true;
        }
        if ((shape->atoms & VALUE_UNSIGNED) && decimal.sign.length &&
            (*word.start == '+' || !decimal.whole.length)) {
            buffer_append(spelling, word.start + 1, word.length - 1);
            return true;
        }
    }
    return (shape->atoms & VALUE_URI) && !shape->restricted && respell_uri(word, spelling);
}

static CheckedValue check_list(const ValueShape *shape, Span value, Buffer *spelling)
{
    CheckedValue checked = {.spelling = value};
    const char *copied_to = value.start;
    Buffer item = {0};
    for (const char *cursor = value.start;
         !checked.fault && text_next_word(&cursor, &checked.word);) {
        buffer_clear(&item);
        if (!respell(shape, checked.word, &item, &checked.fault))
            continue;
        buffer_append(spelling, copied_to, (size_t)(checked.word.start - copied_to));
        buffer_append(spelling, item.text, item.length);
        copied_to = cursor;
    }
    if (spelling->length)
        buffer_add(spelling, copied_to);
    if (shape->needs_item && !value.length)
        checked.fault = "is empty, but must list at least one name";
    buffer_free(&item);
    return checked;
}

/* Blanks count in a string. In a union with strings they are dropped around a number or date. */
static bool keeps_blanks(const ValueShape *shape, Span trimmed)
{
    if (!(shape->atoms & VALUE_STRING))
        return false;
    return shape->atoms == VALUE_STRING || !trimmed.length ||
           !(is_digit(*trimmed.start) || strchr("+-P", *trimmed.start));
}

CheckedValue value_check(const ValueShape *shape, const char *text, size_t length, Arena *arena)
{
    CheckedValue checked = {.spelling = {text, length}};
    if (!shape->atoms || shape->atoms == VALUE_STRING)
        return checked;
    Span value = text_trim(text);
    Buffer spelling = {0};
    if (shape->list) {
        checked = check_list(shape, value, &spelling);
    } else {
        checked.word = value;
        if (!keeps_blanks(shape, value))
            checked.spelling = value;
        respell(shape, value, &spelling, &checked.fault);
    }
    if (spelling.text) {
        checked.spelling =
            (Span){arena_strndup(arena, spelling.text, spelling.length), spelling.length};
        buffer_free(&spelling);
    }
    return checked;
}

/* Such as "#parcel.7", which is what links mostly are. */
static bool is_plain_fragment(const char *value)
{
    if (*value++ != '#')
        return false;
    while (is_digit(*value) || ((*value | 0x20) >= 'a' && (*value | 0x20) <= 'z') ||
           *value == '.' || *value == '_' || *value == '-')
        value++;
    return !*value;
}

static bool is_plain_atom(const ValueShape *shape, const char *value)
{
    xmlSchemaValType kind = (xmlSchemaValType)shape->built_in->builtInType;
    size_t length = strlen(value);
    double number;
    Decimal decimal;
    if (shape->max_length && (shape->atoms != VALUE_STRING || length >= shape->max_length))
        return false;
    if (shape->atoms == VALUE_STRING)
        return true;
    if (!length || is_blank(value[0]) || is_blank(value[length - 1]) || kind == XML_SCHEMAS_QNAME ||
        kind == XML_SCHEMAS_NOTATION || kind == XML_SCHEMAS_ENTITY)
        return false;
    if (shape->atoms == VALUE_DOUBLE)
        return number_scan(value, &number) == value + length;
    if (shape->atoms == VALUE_URI && is_plain_fragment(value))
        return true;
    /* How many digits 0.05 has is left to libxml2. */
    if ((shape->total_digits || shape->fraction_digits) &&
        (!read_decimal((Span){value, length}, &decimal) || !decimal.whole.length ||
         decimal_fault(shape, &decimal)))
        return false;
    return xmlSchemaValPredefTypeNodeNoNorm(shape->built_in, BAD_CAST value, NULL, NULL) == 0;
}

static bool is_plain_at_depth(const SchemaType *type, const char *value, int depth)
{
    const ValueShape *shape = &type->value;
    if (shape->list || shape->has_other_facets)
        return false;
    if (shape->built_in)
        return is_plain_atom(shape, value);
    for (size_t i = 0; i < type->member_count && depth < DEEPEST_UNION && !shape->restricted; i++)
        if (is_plain_at_depth(type->members[i], value, depth + 1))
            return true;
    return false;
}

bool value_is_plainly_valid(const SchemaType *type, const char *value)
{
    return is_plain_at_depth(type, value, 0);
}
