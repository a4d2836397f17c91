#include "unit.h"

#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void write_random_number(uint64_t *seed, char *text)
{
    if (unit_random(seed) % 2)
        *text++ = '-';
    uint64_t digits = 1 + unit_random(seed) % 24, point = unit_random(seed) % (digits + 2);
    for (uint64_t i = 0; i < digits; i++) {
        if (i == point)
            *text++ = '.';
        *text++ = (char)('0' + unit_random(seed) % 10);
    }
    *text = '\0';
    if (unit_random(seed) % 4 == 0)
        sprintf(text, "e%d", (int)(unit_random(seed) % 80) - 40);
}

START_TEST(reads_as_strtod_does)
{
    uint64_t seed = 1;
    for (int i = 0; i < 1000000; i++) {
        char text[64];
        write_random_number(&seed, text);
        double value = 0, expected = strtod(text, NULL);
        if (!number_parse(text, &value) || value != expected || signbit(value) != signbit(expected))
            ck_abort_msg("%s was read as %.17g", text, value);
    }
}
END_TEST

START_TEST(rejects_what_xml_schema_rejects)
{
    const char *const wrong[] = {"", "1e", "1E+", ".", "-", "1,5", "+INF", "inf", "0x10", "1 2"};
    double value;
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++)
        ck_assert_msg(!number_parse(wrong[i], &value), "accepted \"%s\"", wrong[i]);
    ck_assert(number_parse(" -INF\n", &value) && isinf(value) && value < 0);
    ck_assert(number_parse("+1.", &value) && value == 1);
}
END_TEST

START_TEST(reads_integers_without_overflow)
{
    long long value;
    ck_assert(integer_parse(" -042 ", &value) && value == -42);
    ck_assert(!integer_parse("9223372036854775808", &value));
    ck_assert(!integer_parse("+", &value));
    ck_assert(!integer_parse("1.0", &value));
}
END_TEST

START_TEST(writes_the_shortest_spelling)
{
    NumberText northing = number_text(5712400.1), sum = number_text(0.1 + 0.2);
    NumberText rounded = number_rounded(12345.678, 3);
    ck_assert_str_eq(northing.text, "5712400.1");
    ck_assert_str_eq(sum.text, "0.30000000000000004");
    ck_assert_str_eq(rounded.text, "12300");
    rounded = number_rounded(1.797e308, 3);
    ck_assert_str_eq(rounded.text, "1.797e+308");
}
END_TEST

UNIT_SUITE("number", reads_as_strtod_does, rejects_what_xml_schema_rejects,
           reads_integers_without_overflow, writes_the_shortest_spelling)
