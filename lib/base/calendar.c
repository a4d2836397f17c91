#include "base/calendar.h"

enum {
    LEAP_DAYS_BEFORE_1970 = 477,
    WEEKDAY_OF_DAY_ZERO = 4
};

static int64_t floor_divide(int64_t value, int64_t divisor)
{
    return value / divisor - (value % divisor < 0);
}

bool calendar_is_leap_year(int64_t year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

int calendar_days_in_year(int64_t year)
{
    return 365 + calendar_is_leap_year(year);
}

int calendar_days_in_month(int64_t year, int month)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (month < 1 || month > 12)
        return 0;
    return lengths[month - 1] + (month == 2 && calendar_is_leap_year(year));
}

int calendar_weeks_in_year(int64_t year)
{
    int64_t next_year = calendar_day_of_week_date(year + 1, 1, 1);
    return (int)((next_year - calendar_day_of_week_date(year, 1, 1)) / 7);
}

int64_t calendar_day_of_date(int64_t year, int month, int day)
{
    for (int earlier = 1; earlier < month; earlier++)
        day += calendar_days_in_month(year, earlier);
    return calendar_day_of_ordinal_date(year, day);
}

int64_t calendar_day_of_ordinal_date(int64_t year, int day)
{
    int64_t past = year - 1;
    int64_t leap_days = floor_divide(past, 4) - floor_divide(past, 100) + floor_divide(past, 400);
    return (year - 1970) * 365 + leap_days - LEAP_DAYS_BEFORE_1970 + day - 1;
}

int64_t calendar_day_of_week_date(int64_t year, int week, int weekday)
{
    /* Week 1 is the one that holds 4 January. */
    int64_t fourth = calendar_day_of_ordinal_date(year, 4);
    int64_t first_monday =
        floor_divide(fourth + WEEKDAY_OF_DAY_ZERO - 1, 7) * 7 - (WEEKDAY_OF_DAY_ZERO - 1);
    return first_monday + (int64_t)(week - 1) * 7 + weekday - 1;
}
