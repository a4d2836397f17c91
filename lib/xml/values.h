/* Simple values on which libxml2 2.9 errs. Those it would wrongly reject are respelt before it
 * sees them; those it would wrongly accept are judged here. */
#ifndef GMLCONF_XML_VALUES_H
#define GMLCONF_XML_VALUES_H

#include "base/buffer.h"
#include "xml/model.h"

typedef struct CheckedValue {
    Span spelling;     /* what to give to libxml2 */
    const char *fault; /* or NULL; it completes "the value ... " */
    Span word;         /* the part at fault */
} CheckedValue;

/* The spelling lies in `text`, or in `arena`. */
CheckedValue value_check(const ValueShape *shape, const char *text, size_t length, Arena *arena);

/* If `word` is a decimal too long for libxml2, appends one that is short enough and compares
 * alike with all that are. */
bool decimal_shorten(Span word, Buffer *shortened);

#endif
