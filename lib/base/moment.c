#include "base/moment.h"

#include "base/calendar.h"

enum {
    HOUR = 3600,
    DAY = 24 * HOUR,
    WIDEST_ZONE = 14 * HOUR,
    MOST_YEAR_DIGITS = 10
};

typedef struct Scanner {
    const char *at, *end;
    bool malformed, impossible;
} Scanner;

static bool take(Scanner *scanner, char wanted)
{
    bool found = scanner->at < scanner->end && *scanner->at == wanted;
    scanner->at += found;
    return found;
}

static bool at_digit(const Scanner *scanner)
{
    return scanner->at < scanner->end && is_digit(*scanner->at);
}

static int two_digits(Scanner *scanner, int least, int most)
{
    int value = 0;
    for (int i = 0; i < 2; i++) {
        scanner->malformed |= !at_digit(scanner);
        value = at_digit(scanner) ? 10 * value + (*scanner->at++ - '0') : 0;
    }
    scanner->impossible |= value < least || value > most;
    return value;
}

static int after_colon(Scanner *scanner, int most)
{
    scanner->malformed |= !take(scanner, ':');
    return two_digits(scanner, 0, most);
}

/* A hyphen that starts a month or a day, and not a zone such as -05:00. */
static bool take_date_hyphen(Scanner *scanner)
{
    return !(scanner->end - scanner->at > 3 && scanner->at[3] == ':') && take(scanner, '-');
}

static void scan_clock(Scanner *scanner, Moment *moment)
{
    int hour = two_digits(scanner, 0, 24), minute = after_colon(scanner, 59);
    int second = after_colon(scanner, 60); /* a leap second */
    if (take(scanner, '.')) {
        scanner->malformed |= !at_digit(scanner);
        double place = 1;
        while (at_digit(scanner))
            moment->fraction += (place /= 10) * (*scanner->at++ - '0');
    }
    scanner->impossible |= hour == 24 && (minute > 0 || second > 0 || moment->fraction > 0);
    moment->start += hour * HOUR + minute * 60 + second;
    moment->length = 0;
}

static void scan_zone(Scanner *scanner, Moment *moment)
{
    int sign = take(scanner, '+') ? 1 : take(scanner, '-') ? -1 : 0;
    moment->has_zone = sign != 0 || take(scanner, 'Z');
    if (sign == 0)
        return;
    int64_t hours = two_digits(scanner, 0, 14), minutes = after_colon(scanner, 59);
    scanner->impossible |= hours * HOUR + minutes * 60 > WIDEST_ZONE;
    moment->start -= sign * (hours * HOUR + minutes * 60);
}

/* Of a year too long to keep, the rest after whole cycles of the calendar. */
static int64_t scan_year(Scanner *scanner, Moment *moment)
{
    bool negative = take(scanner, '-');
    const char *first = scanner->at;
    int64_t year = 0;
    while (at_digit(scanner)) {
        year = 10 * year + (*scanner->at++ - '0');
        if (scanner->at - first > MOST_YEAR_DIGITS) {
            year %= 400;
            moment->kind = MOMENT_UNPLACED;
        }
    }
    scanner->malformed |= scanner->at - first < 4 || (scanner->at - first > 4 && *first == '0');
    return negative ? -year : year;
}

static void scan_date(Scanner *scanner, Moment *moment)
{
    int64_t year = scan_year(scanner, moment);
    int month = 1, day = 1, days = calendar_days_in_year(year);
    bool has_day = false;
    if (take_date_hyphen(scanner)) {
        month = two_digits(scanner, 1, 12);
        days = calendar_days_in_month(year, month);
        has_day = take_date_hyphen(scanner);
    }
    if (has_day) {
        /* XML Schema 1.0 has no year 0 and ISO 8601 has, so their leap years differ before it. */
        bool other_leap_day = year < 0 && month == 2 && calendar_is_leap_year(year + 1);
        day = two_digits(scanner, 1, other_leap_day ? 29 : days);
        days = 1;
    }
    if (!scanner->malformed && !scanner->impossible)
        moment->start = calendar_day_of_date(year, month, day) * DAY;
    moment->length = (int64_t)days * DAY;
    if (has_day && take(scanner, 'T'))
        scan_clock(scanner, moment);
}

Moment moment_parse(Span text)
{
    Scanner scanner = {.at = text.start, .end = text.start + text.length};
    Moment moment = {.kind = MOMENT_PLACED};
    if (text.length > 2 && text.start[2] == ':') {
        moment.kind = MOMENT_UNPLACED;
        scan_clock(&scanner, &moment);
    } else {
        scan_date(&scanner, &moment);
    }
    scan_zone(&scanner, &moment);
    if (scanner.malformed || scanner.at != scanner.end)
        return (Moment){.kind = MOMENT_MALFORMED};
    return scanner.impossible ? (Moment){.kind = MOMENT_IMPOSSIBLE} : moment;
}

bool moment_precedes(const Moment *a, const Moment *b)
{
    if (a->kind != MOMENT_PLACED || b->kind != MOMENT_PLACED)
        return false;
    int64_t end = a->start + a->length + (a->has_zone == b->has_zone ? 0 : WIDEST_ZONE);
    return end < b->start || (end == b->start && (a->length > 0 || a->fraction < b->fraction));
}
