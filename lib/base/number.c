#include "base/number.h"

#include "base/plain_locale.h"
#include "base/text.h"

#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>

static const char *scan_special(const char *text, double *value)
{
    if (text_starts_with(text, "NaN")) {
        *value = NAN;
        return text + 3;
    }
    bool negative = *text == '-';
    if (!text_starts_with(text + negative, "INF"))
        return NULL;
    *value = negative ? -INFINITY : INFINITY;
    return text + negative + 3;
}

static const char *scan_digits(const char *next, uint64_t *digits)
{
    uint64_t sum = *digits;
    for (; is_digit(*next); next++)
        sum = sum * 10 + (uint64_t)(*next - '0');
    *digits = sum;
    return next;
}

/* An "e" with no digits after it is not part of the number. */
static const char *scan_exponent(const char *next, long *exponent)
{
    const char *digit = next + 1 + (next[1] == '-' || next[1] == '+');
    if (!is_digit(*digit))
        return next;
    long size = 0;
    for (; is_digit(*digit); digit++)
        if (size < 100000)
            size = size * 10 + (*digit - '0');
    *exponent += next[1] == '-' ? -size : size;
    return digit;
}

const char *number_scan(const char *text, double *value)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const char *first = text + (*text == '-' || *text == '+');
    uint64_t digits = 0;
    const char *next = scan_digits(first, &digits);
    long count = next - first, exponent = 0;
    if (*next == '.') {
        const char *fraction = next + 1;
        next = scan_digits(fraction, &digits);
        exponent = fraction - next;
        count -= exponent;
    }
    if (!count)
        return scan_special(text, value);
    if (*next == 'e' || *next == 'E')
        next = scan_exponent(next, &exponent);

    /* Clinger 1990: when both operands are exact, one operation rounds correctly. */
    if (count > 19 || digits > UINT64_C(1) << 53 || exponent < -22 || exponent > 22) {
        *value = strtod_l(text, NULL, plain_locale());
        return next;
    }
    double exact = (double)(int64_t)digits;
    double size = exponent < 0 ? exact / powers[-exponent] : exact * powers[exponent];
    *value = *text == '-' ? -size : size;
    return next;
}

bool number_parse(const char *text, double *value)
{
    Span span = text_trim(text);
    return number_scan(span.start, value) == span.start + span.length;
}

bool integer_parse(const char *text, long long *value)
{
    Span span = text_trim(text);
    size_t at = span.start[0] == '-' || span.start[0] == '+';
    long long size = 0;
    if (at >= span.length)
        return false;
    for (; at < span.length; at++) {
        int digit = span.start[at] - '0';
        if (!is_digit(span.start[at]) || size > (LLONG_MAX - digit) / 10)
            return false;
        size = size * 10 + digit;
    }
    *value = span.start[0] == '-' ? -size : size;
    return true;
}

static NumberText printed(double value, int digits)
{
    NumberText number;
    locale_t previous = uselocale(plain_locale());
    snprintf(number.text, sizeof number.text, "%.*g", digits, value);
    uselocale(previous);
    return number;
}

NumberText number_text(double value)
{
    if (isnan(value))
        return (NumberText){"NaN"};
    if (isinf(value))
        return value < 0 ? (NumberText){"-INF"} : (NumberText){"INF"};
    for (int digits = 15; digits < 17; digits++) {
        NumberText number = printed(value, digits);
        double read = 0;
        if (number_scan(number.text, &read) && read == value)
            return number;
    }
    return printed(value, 17);
}

NumberText number_rounded(double value, int digits)
{
    double rounded = value;
    if (isfinite(value))
        number_scan(printed(value, digits).text, &rounded);
    return number_text(isinf(rounded) ? value : rounded);
}
