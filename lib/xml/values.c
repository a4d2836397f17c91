#include "xml/values.h"

#include "base/number.h"

#include <math.h>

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

static const char *find_any(const char *next, const char *end, const char *wanted)
{
    while (next < end && !strchr(wanted, *next))
        next++;
    return next;
}

/* RFC 3986, which libxml2 follows, allows one "@", and after ":" only a port that fits an int. */
static bool is_server(const char *start, const char *end)
{
    const char *at = find_any(start, end, "@"), *host = at < end ? at + 1 : start;
    const char *colon = find_any(host, end, ":"), *port = colon + (colon < end);
    size_t digits = take_digits(&port, end).length;
    return (host < end && *host == '[') ||
           (find_any(host, end, "@") == end &&
            (colon == end || (port == end && digits && digits < 10)));
}

static void blot_out(char *next, const char *end, const char *unwanted)
{
    for (; next < end; next++)
        if (strchr(unwanted, *next))
            *next = '_';
}

/* XSD goes by RFC 2396 and 2732: brackets may stand in a query, a fragment and an opaque part,
 * and an authority may be any name, such as "host:port". */
static bool respell_uri(Span word, Buffer *spelling)
{
    const char *start = word.start, *end = start + word.length;
    const char *colon = find_any(start, end, ":/?#");
    const char *rest = colon < end && *colon == ':' ? colon + 1 : start;
    const char *opaque = rest > start && rest < end && *rest != '/' ? rest + 1 : NULL;
    const char *free_part = opaque ? opaque : find_any(rest, end, "?#");
    bool has_authority = end - rest >= 2 && rest[0] == '/' && rest[1] == '/';
    const char *path = has_authority ? find_any(rest + 2, end, "/?#") : rest;
    bool is_registry_name = has_authority && !is_server(rest + 2, path);
    if (!is_registry_name && find_any(free_part, end, "[]") == end)
        return false;
    buffer_append(spelling, start, word.length);
    char *copy = spelling->text + spelling->length - word.length;
    blot_out(copy + (free_part - start), copy + word.length, "[]");
    if (is_registry_name)
        blot_out(copy + (rest - start), copy + (path - start), ":@");
    return true;
}

static bool is_base64(Span word)
{
    for (size_t i = 0; i < word.length; i++) {
        char byte = word.start[i];
        if (!is_letter(byte) && !is_digit(byte) && !is_blank(byte) && !strchr("+/=", byte))
            return false;
    }
    return true;
}

/* What libxml2 overlooks in an item. */
static const char *overlooked_fault(const ValueShape *shape, Span word)
{
    double number;
    if (shape->atoms == VALUE_DOUBLE) {
        if (number_scan(word.start, &number) != word.start + word.length)
            return "is not a number";
        return shape->has_bounds && isnan(number) ? "is not within the bounds of its type" : NULL;
    }
    int kind = shape->built_in ? shape->built_in->builtInType : XML_SCHEMAS_UNKNOWN;
    if (kind == XML_SCHEMAS_BASE64BINARY && !is_base64(word))
        return "is not a valid xs:base64Binary";
    if (kind == XML_SCHEMAS_DURATION && memmem(word.start, word.length, ".S", 2))
        return "is not a valid xs:duration";
    return NULL;
}

/* Appends another spelling of one item if it needs one, and says so. */
static bool respell(const ValueShape *shape, Span word, Buffer *spelling, const char **fault)
{
    Decimal decimal;
    *fault = overlooked_fault(shape, word);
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
    return (shape->atoms & VALUE_URI) && respell_uri(word, spelling);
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
    while (is_digit(*value) || is_letter(*value) || *value == '.' || *value == '_' || *value == '-')
        value++;
    return !*value;
}

static bool is_plain_atom(const ValueShape *shape, const char *value)
{
    xmlSchemaValType kind = (xmlSchemaValType)shape->built_in->builtInType;
    size_t length = strlen(value);
    Decimal decimal;
    if (shape->max_length && (shape->atoms != VALUE_STRING || length >= shape->max_length))
        return false;
    if (shape->atoms == VALUE_STRING)
        return true;
    if (!length || is_blank(value[0]) || is_blank(value[length - 1]) || kind == XML_SCHEMAS_QNAME ||
        kind == XML_SCHEMAS_NOTATION || kind == XML_SCHEMAS_ENTITY)
        return false;
    if (overlooked_fault(shape, (Span){value, length}))
        return false;
    if (shape->atoms == VALUE_DOUBLE)
        return true;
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

static bool atoms_equal(xmlSchemaType *built_in, Span a, Span b)
{
    char *texts[] = {xstrndup(a.start, a.length), xstrndup(b.start, b.length)};
    xmlSchemaVal *values[2] = {NULL, NULL};
    bool is_equal = xmlSchemaValidatePredefinedType(built_in, BAD_CAST texts[0], &values[0]) == 0 &&
                    xmlSchemaValidatePredefinedType(built_in, BAD_CAST texts[1], &values[1]) == 0 &&
                    xmlSchemaCompareValues(values[0], values[1]) == 0;
    for (size_t i = 0; i < 2; i++) {
        xmlSchemaFreeValue(values[i]);
        free(texts[i]);
    }
    return is_equal;
}

bool type_keeps_blanks(const SchemaType *type)
{
    return type && (type->value.atoms & VALUE_STRING) && !type->value.list &&
           !type_derives_from(type, VOC_XSD, "token");
}

bool values_equal(const SchemaType *type, const char *a, const char *b)
{
    const ValueShape *shape = &type->value;
    if (type_keeps_blanks(type))
        return text_equal(a, b);
    for (Span first, second;;) {
        bool has_first = text_next_word(&a, &first), has_second = text_next_word(&b, &second);
        if (!has_first || !has_second)
            return has_first == has_second;
        if (!span_equal(first, second) &&
            !(shape->built_in && atoms_equal(shape->built_in, first, second)))
            return false;
    }
}
