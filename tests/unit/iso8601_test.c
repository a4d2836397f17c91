#include "unit.h"

#include "base/iso8601.h"

static char *fault_of(const char *value)
{
    return iso8601_fault((Span){value, strlen(value)});
}

START_TEST(accepts_dates_times_and_what_is_plainly_neither)
{
    const char *values =
        "2000-366 2400-366 -0004-366 0001-001 12024-366 +012024-366 2020-W53 2015-W53-7 2020W53 "
        "2020W537 2024-02-29 2024-02 2024 2024Z 2024-05:00 2024-02-05:00 2024-02-29+14:00 20240229 "
        "20240229T120000Z 2024060T1200+01 2024-060T12:00:00 2024-W09-4T12 2024-02-29T24:00:00.000 "
        "2016-12-31T23:59:60,5Z 12:00 12:00:00-03:30 99999999999999999999996-366 0 -17.5 00001.5 "
        "unknown #t2020 1-2 2020-summer http://example.org/2023-02-29 urn:x:2023-366";
    for (Span value; text_next_word(&values, &value);) {
        char *fault = iso8601_fault(value);
        ck_assert_msg(!fault, "%.*s: %s", SPAN_ARGS(value), fault);
    }
}
END_TEST

START_TEST(says_which_number_is_wrong)
{
    const char *const cases[][2] = {
        {"0000", "there is no year 0000"},
        {"-0000-W01", "there is no year 0000"},
        {"02024-001", "a year of more than four digits does not begin with 0"},
        {"2024-000", "days count from 1"},
        {"1900-366", "the year 1900 has 365 days"},
        {"2024-367", "the year 2024 has 366 days"},
        {"2021-W53", "the year 2021 has 52 weeks"},
        {"2021W531", "the year 2021 has 52 weeks"},
        {"2020-W00", "weeks count from 1"},
        {"2020-W01-8", "the last weekday is 7, not 8"},
        {"2023-02-29", "2023-02 has 28 days"},
        {"20230229T12", "2023-02 has 28 days"},
        {"2023-13-01", "the last month is 12, not 13"},
        {"2023-001T24:00:01", "a day ends at 24:00"},
        {"12:60:00", "the last minute is 59, not 60"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *fault = fault_of(cases[i][0]);
        ck_assert_pstr_eq(fault, cases[i][1]);
        free(fault);
    }
}
END_TEST

START_TEST(rejects_what_only_looks_like_a_date)
{
    const char *const values[] = {"31.12.2020", "12/31/20", "2020-1-5",   "2020-w05",
                                  "2020-",      "2020-W5",  "2020-01T12", "2020-12-31 12:00",
                                  "2020/2021",  "1:30"};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        char *fault = fault_of(values[i]);
        ck_assert_msg(fault && text_starts_with(fault, "it has no form"), "%s", values[i]);
        free(fault);
    }
}
END_TEST

UNIT_SUITE("iso8601", accepts_dates_times_and_what_is_plainly_neither, says_which_number_is_wrong,
           rejects_what_only_looks_like_a_date)
