/* Telling dates and times of ISO 8601:2004 from what only looks like them. */
#ifndef GMLCONF_BASE_ISO8601_H
#define GMLCONF_BASE_ISO8601_H

#include "base/text.h"

/* Has it the shape of an ordinal or a week date, whatever its numbers? */
bool iso8601_is_ordinal_or_week(Span value);

/* NULL if the value is a date or time, in the extended or the basic format and with any zone that
 * XML Schema allows, or is plainly something else: a decimal, a word, an absolute URI. Else why it
 * is none, as words that the caller frees. As in GML 3.3 and XML Schema, there is no year 0000. */
char *iso8601_fault(Span value);

#endif
