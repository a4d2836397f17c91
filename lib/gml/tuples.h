/* Text of gml:CoordinatesType: tuples with separators that its attributes choose. */
#ifndef GMLCONF_GML_TUPLES_H
#define GMLCONF_GML_TUPLES_H

#include "xml/node.h"

/* A blank separator matches any white space, and blanks around the others are passed over. */
typedef struct TupleReader {
    const char *at;
    Span between_values, between_tuples; /* empty if blank */
    const char *decimal;
} TupleReader;

TupleReader tuples_open(const Node *node);
/* Takes the next value, which may be empty; false at the end. */
bool tuples_next(TupleReader *reader, Span *value, bool *ends_tuple);
/* False if `value` is no number. */
bool tuples_number(const TupleReader *reader, Span value, double *number);

#endif
