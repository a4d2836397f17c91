#include "base/iso8601.h"

#include "base/calendar.h"

typedef struct Reader {
    const char *at, *end;
    Span year_text;
    int year; /* within the cycle of 400 years, after which dates and weeks repeat */
    bool basic;
    char *fault; /* a number that is out of range */
} Reader;

static bool take(Reader *reader, char wanted)
{
    bool there = reader->at < reader->end && *reader->at == wanted;
    reader->at += there;
    return there;
}

static size_t digits_at(const Reader *reader, const char *at)
{
    size_t count = 0;
    while (at + count < reader->end && is_digit(at[count]))
        count++;
    return count;
}

/* Reads a number of `width` digits that must lie in a range; false if the digits are missing. */
static bool take_field(Reader *reader, size_t width, const char *name, int least, int most,
                       int *value)
{
    if (digits_at(reader, reader->at) < width)
        return false;
    for (*value = 0; width > 0; width--)
        *value = *value * 10 + (*reader->at++ - '0');
    if (!reader->fault && *value < least)
        reader->fault = xformat("%ss count from %d", name, least);
    else if (!reader->fault && *value > most)
        reader->fault = xformat("the last %s is %d, not %d", name, most, *value);
    return true;
}

/* As take_field(), where the year or the month sets the limit. */
static bool take_dated_field(Reader *reader, size_t width, const char *name, int month, int most)
{
    bool was_sound = !reader->fault;
    int value;
    if (!take_field(reader, width, name, 1, most, &value))
        return false;
    if (was_sound && value > most) {
        free(reader->fault);
        reader->fault =
            month ? xformat("%.*s-%02d has %d days", SPAN_ARGS(reader->year_text), month, most)
                  : xformat("the year %.*s has %d %ss", SPAN_ARGS(reader->year_text), most, name);
    }
    return true;
}

static void take_year(Reader *reader, const char *start, size_t width)
{
    bool is_zero = true, is_padded = width > 4 && *reader->at == '0';
    for (; width > 0; width--, reader->at++) {
        reader->year = (reader->year * 10 + (*reader->at - '0')) % 400;
        is_zero &= *reader->at == '0';
    }
    reader->year *= *start == '-' ? -1 : 1;
    reader->year_text = (Span){start, (size_t)(reader->at - start)};
    if (is_zero)
        reader->fault = xstrdup("there is no year 0000");
    else if (is_padded && *start != '+')
        reader->fault = xstrdup("a year of more than four digits does not begin with 0");
}

/* Is the "-" at hand that of a zone, as in the xs:gYear 2020-05:00? */
static bool at_zone(const Reader *reader)
{
    return reader->end - reader->at > 3 && reader->at[3] == ':';
}

/* Takes the "-" before a further field of a date, which the basic format leaves out. */
static bool continues(Reader *reader)
{
    return reader->basic ? digits_at(reader, reader->at) > 0
                         : !at_zone(reader) && take(reader, '-');
}

/* `*complete` says that it names a day, and so may have a time. */
static bool take_date(Reader *reader, bool *complete)
{
    const char *start = reader->at;
    (void)(take(reader, '-') || take(reader, '+'));
    size_t width = digits_at(reader, reader->at);
    int next = reader->at + width < reader->end ? (unsigned char)reader->at[width] : 0;
    if (width < 4)
        return false;
    reader->basic = next == 'W' || (next == 'T' && (width == 7 || width == 8));
    take_year(reader, start, reader->basic && next == 'T' ? 4 : width);
    if (next != 'W' && !continues(reader))
        return true;
    int month, weekday;
    if (take(reader, 'W'))
        return take_dated_field(reader, 2, "week", 0, calendar_weeks_in_year(reader->year)) &&
               (!(*complete = continues(reader)) ||
                take_field(reader, 1, "weekday", 1, 7, &weekday));
    if ((*complete = digits_at(reader, reader->at) == 3))
        return take_dated_field(reader, 3, "day", 0, calendar_days_in_year(reader->year));
    return take_field(reader, 2, "month", 1, 12, &month) &&
           (!(*complete = continues(reader)) ||
            take_dated_field(reader, 2, "day", month, calendar_days_in_month(reader->year, month)));
}

static bool has_next_field(Reader *reader)
{
    return take(reader, ':') || digits_at(reader, reader->at) > 0;
}

static bool take_time(Reader *reader)
{
    int hour, minute = 0, second = 0;
    if (!take_field(reader, 2, "hour", 0, 24, &hour) ||
        (has_next_field(reader) && !take_field(reader, 2, "minute", 0, 59, &minute)) ||
        (has_next_field(reader) && !take_field(reader, 2, "second", 0, 60, &second)))
        return false;
    bool past_the_hour = minute || second;
    if (take(reader, '.') || take(reader, ',')) {
        size_t count = digits_at(reader, reader->at);
        if (count == 0)
            return false;
        for (; count > 0; count--)
            past_the_hour |= *reader->at++ != '0';
    }
    if (hour == 24 && past_the_hour && !reader->fault)
        reader->fault = xstrdup("a day ends at 24:00");
    return true;
}

static bool take_zone(Reader *reader, bool after_time)
{
    int part;
    if (take(reader, 'Z') || !(take(reader, '+') || take(reader, '-')))
        return true;
    if (!take_field(reader, 2, "hour", 0, 23, &part))
        return false;
    if (after_time ? has_next_field(reader) : take(reader, ':'))
        return take_field(reader, 2, "minute", 0, 59, &part);
    return after_time;
}

static bool take_all(Reader *reader)
{
    bool complete = false;
    bool is_time = take(reader, 'T') || (digits_at(reader, reader->at) == 2 &&
                                         reader->end - reader->at > 2 && reader->at[2] == ':');
    if (!is_time && !take_date(reader, &complete))
        return false;
    is_time |= complete && take(reader, 'T');
    return (!is_time || take_time(reader)) && take_zone(reader, is_time) &&
           reader->at == reader->end;
}

static bool is_decimal(Reader reader)
{
    (void)(take(&reader, '-') || take(&reader, '+'));
    reader.at += digits_at(&reader, reader.at);
    if (take(&reader, '.'))
        reader.at += digits_at(&reader, reader.at);
    return reader.at == reader.end;
}

/* Only digits and the signs of dates, with something of a year, a time, or three fields. */
static bool looks_like_date(Reader reader)
{
    size_t fields = 0;
    bool telling = false;
    (void)(take(&reader, '-') || take(&reader, '+'));
    if (!digits_at(&reader, reader.at))
        return false;
    while (reader.at < reader.end) {
        size_t count = digits_at(&reader, reader.at);
        if (!count && !strchr("-+:.,/ TWZtwz", *reader.at))
            return false;
        fields += count > 0;
        telling |= count >= 4 || *reader.at == ':';
        reader.at += count ? count : 1;
    }
    return telling || fields >= 3;
}

bool iso8601_is_ordinal_or_week(Span value)
{
    Reader reader = {.at = value.start, .end = value.start + value.length};
    take(&reader, '-');
    if (digits_at(&reader, reader.at) != 4)
        return false;
    reader.at += 4;
    return take(&reader, '-') &&
           (take(&reader, 'W') ? digits_at(&reader, reader.at) == 2
                               : digits_at(&reader, reader.at) == 3 && reader.at + 3 == reader.end);
}

char *iso8601_fault(Span value)
{
    Reader reader = {.at = value.start, .end = value.start + value.length};
    bool is_year_zero = span_is(value, "0000") || span_is(value, "-0000");
    if ((is_decimal(reader) && !is_year_zero) || !looks_like_date(reader))
        return NULL;
    if (take_all(&reader))
        return reader.fault;
    free(reader.fault);
    return xstrdup(
        "it has no form such as 2020-12-31, 2020-366, 2020-W53-4 or 2020-12-31T23:59:00");
}
