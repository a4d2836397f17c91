/* Reading and writing numbers as XML Schema spells them, in any locale. */
#ifndef GMLCONF_BASE_NUMBER_H
#define GMLCONF_BASE_NUMBER_H

#include <stdbool.h>

/* Reads the xs:double (INF and NaN too) that starts at `text`, correctly rounded.
 * Returns where it ends, or NULL if none starts there. */
const char *number_scan(const char *text, double *value);
/* The whole of `text`, blanks around it aside, as one number. False for NULL. */
bool number_parse(const char *text, double *value);
bool integer_parse(const char *text, long long *value);

typedef struct NumberText {
    char text[32];
} NumberText;

/* The shortest spelling that reads back as `value`. Use its `.text` in the same expression. */
NumberText number_text(double value);
/* Rounded to `digits` significant digits, for measured values in messages. */
NumberText number_rounded(double value, int digits);

#endif
