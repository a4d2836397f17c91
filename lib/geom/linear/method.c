#include "geom/linear/method.h"

#include "base/number.h"
#include "geom/letters.h"

#include <math.h>

static const NamedMethod named_methods[] = {
    {"milepoint", "[mi_i]", METHOD_ABSOLUTE, false},
    {"trueMileage", "[mi_i]", METHOD_ABSOLUTE, false},
    {"kilometre-point", "km", METHOD_ABSOLUTE, false},
    {"kilopoint", "km", METHOD_ABSOLUTE, false},
    {"chainage", "m", METHOD_ABSOLUTE, false},
    {"hectometre-point", "hm", METHOD_ABSOLUTE, false},
    {"reverseMilepoint", "[mi_i]", METHOD_ABSOLUTE, false},
    {"reverseKilometre-point", "km", METHOD_ABSOLUTE, false},
    /* 9.3.17 and Annex A spell this one differently. */
    {"milepointWithLateralOffsetsInFeet", "[mi_i]", METHOD_ABSOLUTE, false},
    {"milepointWithLateralOffsetInFeet", "[mi_i]", METHOD_ABSOLUTE, false},
    {"milepost", "[mi_i]", METHOD_RELATIVE, true},
    {"kilopost", "km", METHOD_RELATIVE, true},
    {"kilometre-post", "km", METHOD_RELATIVE, true},
    {"referencePost", "[mi_i]", METHOD_RELATIVE, false},
    {"countyMilepoint", "[mi_i]", METHOD_RELATIVE, false},
    {"crossStreet", "[mi_i]", METHOD_RELATIVE, false},
    {"controlSection", NULL, METHOD_RELATIVE, false}, /* ISO 19148, C.3.8 */
    {"percentage", "%", METHOD_INTERPOLATIVE, false},
    {"normalized", "1", METHOD_INTERPOLATIVE, false},
    {"stationing", "[ft_i]", METHOD_ABSOLUTE, false},
    {"stationingWithStationEquations", "[ft_i]", METHOD_RELATIVE, false},
    {"metricStationing", "m", METHOD_ABSOLUTE, false},
    {"address", "{addressNumber}", METHOD_INTERPOLATIVE, false},
    {"mileMeasure", "[mi_i]", METHOD_LOCAL_INTERPOLATIVE, false},
    {"kilometreMeasure", "km", METHOD_LOCAL_INTERPOLATIVE, false},
};

static const char *const type_names[] = {
    [METHOD_UNKNOWN] = "unknown",
    [METHOD_ABSOLUTE] = "absolute",
    [METHOD_RELATIVE] = "relative",
    [METHOD_INTERPOLATIVE] = "interpolative",
    [METHOD_LOCAL_INTERPOLATIVE] = "localInterpolative",
};

#define SEPARATORS "_-.#:"

static Letters letters_of(Span name)
{
    Letters letters = {0};
    letters_add(&letters, name, SEPARATORS);
    return letters;
}

LinearMethod method_make(const char *name, const char *type, const char *unit)
{
    LinearMethod method = {.name = text_trim(name), .unit = unit_named(unit)};
    for (size_t i = 0; i < COUNT_OF(type_names); i++)
        if (span_is(text_trim(type), type_names[i]))
            method.type = (MethodType)i;
    Letters letters = letters_of(method.name);
    for (size_t i = 0; i < COUNT_OF(named_methods) && !method.named; i++)
        if (letters.text[0] == named_methods[i].name[0] &&
            text_equal(letters.text, letters_of(text_trim(named_methods[i].name)).text))
            method.named = &named_methods[i];
    method.reverse = method.type == METHOD_ABSOLUTE && text_starts_with(letters.text, "reverse");
    return method;
}

const char *method_type_name(MethodType type)
{
    return type_names[type];
}

static bool is_about(Unit unit, const char *name)
{
    return fabs(unit_ratio(unit, unit_named(name)) - 1) < 1e-4;
}

bool method_offset_unit_fits_name(const LinearMethod *method)
{
    return !method->named || !text_ends_with(method->named->name, "InFeet") ||
           is_about(method->offset_unit, "[ft_i]");
}

bool method_unit_fits_name(const LinearMethod *method)
{
    if (!method->named)
        return true;
    if (!method->named->unit)
        return method->unit.kind == UNIT_LENGTH;
    return is_about(method->unit, method->named->unit);
}

bool method_same(const LinearMethod *a, const LinearMethod *b)
{
    return a == b || (a->name.length > 0 && span_equal(a->name, b->name) && a->type == b->type &&
                      unit_ratio(a->unit, b->unit) == 1 && a->has_offsets == b->has_offsets);
}

static const struct {
    const char *word, *unit;
} post_words[] = {
    {"", NULL},     {"mile", "mi"},       {"mi", "mi"},         {"mp", "mi"}, {"km", "km"},
    {"kilo", "km"}, {"kilometre", "km"},  {"kilometer", "km"},  {"kp", "km"}, {"pk", "km"},
    {"hm", "hm"},   {"hectometre", "hm"}, {"hectometer", "hm"},
};

bool post_named(Span name, Post *post)
{
    size_t start = 0;
    while (start < name.length && !is_digit(name.start[start]))
        start++;
    char digits[24] = {0};
    size_t count = 0;
    for (; start + count < name.length && count + 1 < sizeof digits; count++) {
        if (!is_digit(name.start[start + count]) && name.start[start + count] != '.')
            break;
        digits[count] = name.start[start + count];
    }
    if (!number_parse(digits, &post->number))
        return false;

    Letters words = letters_of((Span){name.start, start});
    letters_add(&words, (Span){name.start + start + count, name.length - start - count},
                SEPARATORS);
    static const char *const endings[] = {"", "post", "marker", "stone", "point"};
    for (size_t i = 0; i < COUNT_OF(post_words); i++)
        for (size_t j = 0; j < COUNT_OF(endings); j++)
            if (text_starts_with(words.text, post_words[i].word) &&
                text_equal(words.text + strlen(post_words[i].word), endings[j])) {
                post->unit = unit_named(post_words[i].unit);
                return true;
            }
    return false;
}
