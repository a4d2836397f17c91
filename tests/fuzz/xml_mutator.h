/* What xml_mutator.c needs to know of the language that a target reads. */
#ifndef GMLCONF_TESTS_XML_MUTATOR_H
#define GMLCONF_TESTS_XML_MUTATOR_H

#include <stddef.h>

#define NUMBERS                                                                                    \
    "0 -0 1 -1 2 3 4 0.5 0.001 1e-9 1e-160 5e-324 90 -90 180 -180 360 1e9 1e15 1e19 1e154 1e200 "  \
    "1.7976931348623157e308 -1.7976931348623157e308 INF -INF NaN 65536 2147483647 2147483648 "     \
    "-2147483648 4294967296 9223372036854775807 -9223372036854775807 18446744073709551616"

/* Lists are of words between blanks. */
typedef struct Language {
    const char *const (*attributes)[2]; /* an attribute, and a list of values for it */
    size_t attribute_count;
    const char *const *families; /* lists of elements that may often stand in each other's place */
    size_t family_count;
} Language;

/* Each target that links the mutator defines it. */
extern const Language language;

#endif
