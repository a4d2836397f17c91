#include "geom/unit.h"

#include "geom/letters.h"

#include <math.h>

#define US_FOOT (1200.0 / 3937)

typedef struct KnownUnit {
    UnitKind kind;
    double factor;
    const char *codes; /* UCUM's, in which case matters, and EPSG's */
    const char *words; /* in lower case, without a plural s or anything between the words */
} KnownUnit;

static const KnownUnit known_units[] = {
    {UNIT_LENGTH, 1, "m M 9001", "metre meter"},
    {UNIT_LENGTH, 1000, "km 9036", "km kilometre kilometer"},
    {UNIT_LENGTH, 0.3048, "[ft_i] 9002", "ft fti foot feet internationalfoot internationalfeet"},
    {UNIT_LENGTH, US_FOOT, "[ft_us] 9003",
     "ftus usft footus feetus usfoot usfeet surveyfoot surveyfeet ussurveyfoot ussurveyfeet"},
    {UNIT_LENGTH, 1609.344, "[mi_i] 9093", "mi mii mile statutemile internationalmile"},
    {UNIT_LENGTH, 5280 * US_FOOT, "[mi_us] 9035", "mius surveymile ussurveymile"},
    {UNIT_LENGTH, 100, "hm", "hectometre hectometer"},
    {UNIT_LENGTH, 10, "dam", "decametre decameter dekameter"},
    {UNIT_LENGTH, 0.1, "dm", "decimetre decimeter"},
    {UNIT_LENGTH, 0.01, "cm 1033", "centimetre centimeter"},
    {UNIT_LENGTH, 0.001, "mm 1025", "millimetre millimeter"},
    {UNIT_LENGTH, 1e-6, "um", "micrometre micrometer"},
    {UNIT_LENGTH, 1e6, "Mm", ""},
    {UNIT_LENGTH, 0.0254, "[in_i] in", "inch inches"},
    {UNIT_LENGTH, US_FOOT / 12, "[in_us] in[US]", ""},
    {UNIT_LENGTH, 0.9144, "[yd_i] 9096", "yd yard"},
    {UNIT_LENGTH, 3 * US_FOOT, "[yd_us]", "ydus"},
    {UNIT_LENGTH, 20.1168, "9097", "ch chain"},
    {UNIT_LENGTH, 66 * US_FOOT, "[ch_us] 9033", "chus chainus ussurveychain"},
    {UNIT_LENGTH, 0.201168, "9098", "link"},
    {UNIT_LENGTH, 0.66 * US_FOOT, "[lk_us] 9034", "lkus linkus ussurveylink"},
    {UNIT_LENGTH, 16.5 * US_FOOT, "[rd_us]", "rod"},
    {UNIT_LENGTH, 660 * US_FOOT, "[fur_us]", ""},
    {UNIT_LENGTH, 201.168, "", "furlong"},
    {UNIT_LENGTH, 1.8288, "[fth_i] 9014", "fathom"},
    {UNIT_LENGTH, 1852, "[nmi_i] NM 9030", "nmi nauticalmile"},
    {UNIT_LENGTH, 1.0000135965, "9031", "germanlegalmetre"},
    /* UCUM's British units rest on an inch of 2.539998 cm. */
    {UNIT_LENGTH, 0.30479976, "[ft_br]", ""},
    {UNIT_LENGTH, 3 * 0.30479976, "[yd_br]", ""},
    {UNIT_LENGTH, 66 * 0.30479976, "[ch_br]", ""},
    {UNIT_LENGTH, 5280 * 0.30479976, "[mi_br]", ""},
    /* EPSG's older feet, yards, chains and links, which differ by a few millionths. */
    {UNIT_LENGTH, 0.3047972654, "9005", ""},
    {UNIT_LENGTH, 0.9143917962, "9037", ""},
    {UNIT_LENGTH, 20.1166195164, "9038", ""},
    {UNIT_LENGTH, 0.201166195164, "9039", ""},
    {UNIT_LENGTH, 0.914398414616029, "9040", ""},
    {UNIT_LENGTH, 0.304799471538676, "9041", ""},
    {UNIT_LENGTH, 20.1167651215526, "9042", ""},
    {UNIT_LENGTH, 0.304799510248147, "9080", ""},
    {UNIT_LENGTH, 0.914398530744441, "9084", ""},
    {UNIT_LENGTH, 0.304799710181509, "9094", ""},
    {UNIT_LENGTH, 0.3048007491, "9095", ""},
    {UNIT_LENGTH, 20.116756, "9301", ""},
    {UNIT_RATIO, 0.01, "% %25", "percent percentage pct"},
    {UNIT_RATIO, 1, "1 9201 9203", "unity one none unitless dimensionless ratio fraction"},
    {UNIT_RATIO, 0.001, "[ppth]", "permille"},
    {UNIT_RATIO, 1e-6, "[ppm] 9202", "ppm"},
    {UNIT_TIME, 1, "s 1040", "sec second"},
    {UNIT_TIME, 0.001, "ms", "millisecond"},
    {UNIT_TIME, 60, "min", "minute"},
    {UNIT_TIME, 3600, "h", "hr hour"},
    {UNIT_TIME, 86400, "d", "day"},
    {UNIT_ANGLE, 1, "\u00b0 9102 9122", "deg dega degree"},
    {UNIT_ANGLE, 180 / M_PI, "9101", "rad radian"},
    {UNIT_ANGLE, 180e-3 / M_PI, "mrad", "milliradian"},
    {UNIT_ANGLE, 180e-6 / M_PI, "urad 9109", "microradian"},
    {UNIT_ANGLE, 0.9, "9105 9106", "gon grad grade gradian"},
    {UNIT_ANGLE, 1.0 / 60, "' 9103", "arcmin arcminute"},
    {UNIT_ANGLE, 1.0 / 3600, "'' 9104", "arcsec arcsecond"},
};

/* What follows the last separator of a URI, which names the unit in EPSG's and OGC's forms. */
static Span last_segment(Span name)
{
    bool is_uri = memchr(name.start, ':', name.length) || memchr(name.start, '#', name.length);
    size_t start = is_uri ? name.length : 0;
    while (start > 0 && !strchr(":/#", name.start[start - 1]))
        start--;
    return (Span){name.start + start, name.length - start};
}

static const KnownUnit *find_word(Span name)
{
    Letters word = {0};
    letters_add(&word, name, "_-.[]()");
    bool plural = word.length > 3 && word.text[word.length - 1] == 's';
    for (size_t cut = 0; cut <= (size_t)plural; cut++)
        for (size_t i = 0; i < COUNT_OF(known_units); i++)
            if (words_contain(known_units[i].words, (Span){word.text, word.length - cut}))
                return &known_units[i];
    return NULL;
}

Unit unit_named(const char *name)
{
    Unit unit = {UNIT_UNKNOWN, 1, text_trim(name)};
    if (unit.name.length == 0)
        return unit;
    Span code = last_segment(unit.name);
    /* An annotation does not change the unit before it (UCUM, section 6). */
    const char *brace = memchr(code.start, '{', code.length);
    if (brace && code.start[code.length - 1] == '}') {
        code.length = (size_t)(brace - code.start);
        if (code.length == 0)
            return (Unit){UNIT_COUNT, 1, unit.name};
    }
    const KnownUnit *known = NULL;
    for (size_t i = 0; i < COUNT_OF(known_units) && !known; i++)
        if (words_contain(known_units[i].codes, code))
            known = &known_units[i];
    if (!known)
        known = find_word(code);
    return known ? (Unit){known->kind, known->factor, unit.name} : unit;
}

double unit_ratio(Unit from, Unit to)
{
    if (from.kind != to.kind)
        return NAN;
    if (from.kind != UNIT_UNKNOWN && from.kind != UNIT_COUNT)
        return from.factor / to.factor;
    return from.name.length > 0 && span_equal(from.name, to.name) ? 1 : NAN;
}
