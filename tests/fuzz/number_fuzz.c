/* One line: numbers, held against the C library's readers. */
#include "fuzz.h"

#include "base/number.h"

#include <errno.h>
#include <limits.h>
#include <math.h>

static bool identical(double a, double b)
{
    return isnan(a) ? isnan(b) : a == b && !signbit(a) == !signbit(b);
}

static void compare_with_strtod(const char *text)
{
    /* strtod() also reads blanks, hexadecimal numbers and other spellings of infinity. */
    char *plain = xstrndup(text, strspn(text, "0123456789+-.eE")), *plain_end;
    double expected = strtod(plain, &plain_end), value, again;
    const char *end = number_scan(text, &value);
    if (plain_end > plain)
        require(end == text + (plain_end - plain) && identical(value, expected));
    else if (text_starts_with(text, "INF") || text_starts_with(text, "-INF") ||
             text_starts_with(text, "NaN"))
        require(end && identical(value, strtod(text, NULL)));
    else
        require(!end);
    free(plain);
    if (!end)
        return;
    require(number_parse(number_text(value).text, &again) && identical(again, value));
    require(number_parse(number_rounded(value, 3).text, &again));
    require(!isfinite(value) || fabs(again - value) <= fabs(value) / 100);
}

static void compare_with_strtoll(const char *text)
{
    Span word = text_trim(text);
    char *end;
    errno = 0;
    long long expected = strtoll(word.start, &end, 10), value;
    bool is_integer = word.length && strspn(word.start, "0123456789+-") == word.length &&
                      end == word.start + word.length && !errno && expected != LLONG_MIN;
    require(integer_parse(text, &value) == is_integer);
    require(!is_integer || value == expected);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Strings lines = {0};
    input_lines(data, size, 1, &lines);
    compare_with_strtod(lines.items[0]);
    compare_with_strtoll(lines.items[0]);
    strings_free(&lines);
    return 0;
}
