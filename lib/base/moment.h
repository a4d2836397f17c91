/* Dates and times as XML Schema spells them: gYear, gYearMonth, date, dateTime and time. */
#ifndef GMLCONF_BASE_MOMENT_H
#define GMLCONF_BASE_MOMENT_H

#include "base/text.h"

#include <stdint.h>

typedef enum MomentKind {
    MOMENT_MALFORMED,
    MOMENT_IMPOSSIBLE, /* of the right form, but there is no such day, time or zone */
    MOMENT_UNPLACED,   /* a time of any day, or a year too far away to count its seconds */
    MOMENT_PLACED
} MomentKind;

/* Of a MOMENT_PLACED: a point in time, or the whole of a day, month or year. */
typedef struct Moment {
    MomentKind kind;
    bool has_zone;
    int64_t start;   /* in seconds from 1970, in UTC if it has a zone */
    double fraction; /* of a second, to add to `start` */
    int64_t length;  /* in seconds; 0 for a point */
} Moment;

Moment moment_parse(Span text);

/* Does all of `a` lie before all of `b`? A moment without a zone is taken to be in the same zone
 * as another without, and in any zone beside one that has. False unless both are placed. */
bool moment_precedes(const Moment *a, const Moment *b);

#endif
