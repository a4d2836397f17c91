/* Two lines: dates or times, held against timegm(), the ISO 8601 reader and each other. */
#include "fuzz.h"

#include "base/iso8601.h"
#include "base/moment.h"

#include <time.h>

static bool has_shape(const char *text, const char *shape)
{
    for (; *shape; shape++, text++)
        if (*shape == '9' ? !is_digit(*text) : *text != *shape)
            return false;
    return !*text;
}

static int field(const char *digits)
{
    return (int)strtol(digits, NULL, 10);
}

static void compare_with_timegm(const char *text, const Moment *moment)
{
    bool has_time = has_shape(text, "9999-99-99T99:99:99Z");
    if (!has_time && !has_shape(text, "9999-99-99"))
        return;
    int year = field(text), month = field(text + 5), day = field(text + 8);
    struct tm date = {.tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day};
    int64_t start = timegm(&date);
    bool exists = date.tm_mon == month - 1 && date.tm_mday == day;
    if (has_time) {
        int hour = field(text + 11), minute = field(text + 14), second = field(text + 17);
        int of_day = (hour * 60 + minute) * 60 + second;
        exists = exists && minute < 60 && second <= 60 && (hour < 24 || of_day == 86400);
        start += of_day;
    }
    require(moment->kind == (exists ? MOMENT_PLACED : MOMENT_IMPOSSIBLE));
    require(!exists || moment->start == start);
}

static Moment read_date(const char *text)
{
    Span span = {text, strlen(text)};
    Moment moment = moment_parse(span);
    compare_with_timegm(text, &moment);
    char *fault = iso8601_fault(span);
    if (moment.kind == MOMENT_PLACED) {
        /* Before year 1, a moment may count years as either XML Schema or ISO 8601 does. */
        require(!fault || *text == '-' || text_starts_with(text, "0000"));
        require(!iso8601_is_ordinal_or_week(span));
        require(moment.length >= 0 && moment.fraction >= 0 && moment.fraction < 1 + 1e-15);
    }
    free(fault);
    return moment;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Strings lines = {0};
    input_lines(data, size, 2, &lines);
    Moment a = read_date(lines.items[0]), b = read_date(lines.items[1]);
    require(!moment_precedes(&a, &a));
    require(!moment_precedes(&a, &b) || !moment_precedes(&b, &a));
    strings_free(&lines);
    return 0;
}
