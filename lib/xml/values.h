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

/* True only if libxml2 and value_check() would both accept the value. False is no verdict: it is
 * also the answer for most facets, for lists and for values with blanks around them. */
bool value_is_plainly_valid(const SchemaType *type, const char *value);

/* Do blanks around a value count, as in a string? False for NULL. */
bool type_keeps_blanks(const SchemaType *type);
/* Are they one value of the type, as "1" and "1.0" are of a decimal? */
bool values_equal(const SchemaType *type, const char *a, const char *b);

/* If `word` is a decimal too long for libxml2, appends one that is short enough and compares
 * alike with all that are. */
bool decimal_shorten(Span word, Buffer *shortened);

#endif
