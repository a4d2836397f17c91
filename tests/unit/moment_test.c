#include "unit.h"

#include "base/moment.h"

#include <stdio.h>
#include <time.h>

static Moment parse(const char *text)
{
    return moment_parse(text_trim(text));
}

START_TEST(tells_the_forms_apart)
{
    static const struct {
        const char *text;
        MomentKind kind;
    } cases[] = {
        {"2020", MOMENT_PLACED},
        {"-0044-03-15", MOMENT_PLACED},
        {"2020-05:00", MOMENT_PLACED},
        {"2020-02-05:00", MOMENT_PLACED},
        {"2000-02-29Z", MOMENT_PLACED},
        {"2020-12-31T24:00:00", MOMENT_PLACED},
        {"2016-12-31T23:59:60.5+14:00", MOMENT_PLACED},
        {"18:30:00Z", MOMENT_UNPLACED},
        {"1000000000000000000000000-02-29", MOMENT_UNPLACED},
        {"1900-02-29", MOMENT_IMPOSSIBLE},
        {"2020-13", MOMENT_IMPOSSIBLE},
        {"2020-00-10", MOMENT_IMPOSSIBLE},
        {"2020-12-31T24:00:01", MOMENT_IMPOSSIBLE},
        {"2020-12-31T10:00:00+14:01", MOMENT_IMPOSSIBLE},
        {"", MOMENT_MALFORMED},
        {"20-12-31", MOMENT_MALFORMED},
        {"02020-12-31", MOMENT_MALFORMED},
        {"2020-1-5", MOMENT_MALFORMED},
        {"2020-12-31T10:00", MOMENT_MALFORMED},
        {"2020-12-31 10:00:00", MOMENT_MALFORMED},
        {"2020-12-31T10:00:00.", MOMENT_MALFORMED},
        {"2020-12-31T10:00:00+0100", MOMENT_MALFORMED},
        {"2020-12T10:00:00", MOMENT_MALFORMED},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        ck_assert_msg(parse(cases[i].text).kind == cases[i].kind, "%s", cases[i].text);
}
END_TEST

START_TEST(counts_seconds_as_the_c_library_does)
{
    uint64_t seed = 9;
    for (int i = 0; i < 20000; i++) {
        time_t seconds = (time_t)unit_uniform(&seed, -2e10, 2e11);
        struct tm parts;
        char text[64];
        strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&seconds, &parts));
        ck_assert_int_eq(parse(text).start, seconds);
    }
}
END_TEST

START_TEST(orders_only_what_is_certain)
{
    static const struct {
        const char *a, *b;
        bool precedes;
    } cases[] = {
        {"2020-05-31", "2020-06-01", true},
        {"2020-05", "2020-05-31T23:59:59", false},
        {"2020", "2021-01-01T00:00:00", true},
        {"2020-05-01T10:00:00", "2020-05-01T10:00:00", false},
        {"2020-05-01T10:00:00.25", "2020-05-01T10:00:00.5", true},
        {"2020-05-01T11:00:00+02:00", "2020-05-01T10:00:00Z", true},
        {"2020-05-01T09:00:00-02:00", "2020-05-01T10:00:00Z", false},
        {"2020-05-01T00:00:00", "2020-05-01T14:00:00Z", false},
        {"2020-05-01T00:00:00", "2020-05-01T14:00:01Z", true},
        {"-0100", "-0050", true},
        {"09:00:00", "10:00:00", false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Moment a = parse(cases[i].a), b = parse(cases[i].b);
        ck_assert_msg(moment_precedes(&a, &b) == cases[i].precedes, "%s, %s", cases[i].a,
                      cases[i].b);
        ck_assert(!moment_precedes(&b, &a) || !cases[i].precedes);
    }
}
END_TEST

UNIT_SUITE("moment", tells_the_forms_apart, counts_seconds_as_the_c_library_does,
           orders_only_what_is_certain)
