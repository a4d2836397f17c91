#include "unit.h"

#include "base/calendar.h"

#include <stdlib.h>
#include <time.h>

static int64_t day_by_week(const struct tm *date)
{
    char text[32], *rest;
    strftime(text, sizeof text, "%G %V", date);
    long year = strtol(text, &rest, 10), week = strtol(rest, NULL, 10);
    return calendar_day_of_week_date(year, (int)week, date->tm_wday ? date->tm_wday : 7);
}

START_TEST(counts_days_as_the_c_library_does)
{
    for (int64_t day = -900000; day < 200000; day += 11) {
        time_t moment = (time_t)day * 86400;
        struct tm date;
        gmtime_r(&moment, &date);
        int64_t year = date.tm_year + 1900;
        if (calendar_day_of_date(year, date.tm_mon + 1, date.tm_mday) != day ||
            calendar_day_of_ordinal_date(year, date.tm_yday + 1) != day ||
            day_by_week(&date) != day)
            ck_abort_msg("day %lld is counted wrongly", (long long)day);
    }
}
END_TEST

START_TEST(knows_the_lengths_of_years_and_months)
{
    ck_assert_int_eq(calendar_days_in_year(2000), 366);
    ck_assert_int_eq(calendar_days_in_year(2100), 365);
    ck_assert_int_eq(calendar_days_in_month(2024, 2), 29);
    ck_assert_int_eq(calendar_days_in_month(2024, 13), 0);
    int long_years = 0;
    for (int year = -200; year < 200; year++)
        long_years += calendar_weeks_in_year(year) == 53;
    ck_assert_int_eq(long_years, 71);
    ck_assert_int_eq(calendar_weeks_in_year(2020), 53);
    ck_assert_int_eq(calendar_weeks_in_year(2021), 52);
}
END_TEST

UNIT_SUITE("calendar", counts_days_as_the_c_library_does, knows_the_lengths_of_years_and_months)
