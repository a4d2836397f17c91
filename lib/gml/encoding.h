/* Which elements hold coordinates, and in which form. */
#ifndef GMLCONF_GML_ENCODING_H
#define GMLCONF_GML_ENCODING_H

#include "xml/node.h"

typedef enum Encoding {
    ENCODING_NONE,
    ENCODING_POSITION,
    ENCODING_LIST,
    ENCODING_VECTOR, /* a direction or offset, which has no place in the area of use */
    ENCODING_TUPLES, /* gml:coordinates */
    ENCODING_COORD   /* GML 2's X, Y and Z */
} Encoding;

/* By name, or by the type of a position, a list or a vector. */
Encoding encoding_of(const ElementClass *class);

static inline bool holds_coordinates(const ElementClass *class)
{
    return encoding_of(class) != ENCODING_NONE;
}

#endif
