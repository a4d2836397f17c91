/* The proleptic Gregorian calendar of ISO 8601, in which year 0 precedes year 1. Days are counted
 * from 1970-01-01. Years must lie within 10^15 of 0. */
#ifndef GMLCONF_BASE_CALENDAR_H
#define GMLCONF_BASE_CALENDAR_H

#include <stdbool.h>
#include <stdint.h>

bool calendar_is_leap_year(int64_t year);
int calendar_days_in_year(int64_t year);
/* 0 if `month` is not 1 to 12. */
int calendar_days_in_month(int64_t year, int month);
/* 52 or 53. */
int calendar_weeks_in_year(int64_t year);

/* Months, days, weeks and weekdays count from 1; a week begins on Monday. */
int64_t calendar_day_of_date(int64_t year, int month, int day);
int64_t calendar_day_of_ordinal_date(int64_t year, int day);
int64_t calendar_day_of_week_date(int64_t year, int week, int weekday);

#endif
