/* All that positions_read() finds out about an element, for the checks that report its faults. */
#ifndef GMLCONF_GML_READING_H
#define GMLCONF_GML_READING_H

#include "gml/positions.h"

typedef enum ReadingFault {
    FAULT_NONE,
    FAULT_ELSEWHERE,    /* another rule reports it, or says that it was not checked */
    FAULT_NOT_A_NUMBER, /* `word` */
    FAULT_NOT_FINITE,   /* the value at `index` */
    FAULT_UNEVEN_TUPLE, /* the tuple at `index` has `found` values, the first `expected` */
    FAULT_TUPLE_SIZE,   /* each has `found` values, and not `expected`, which is 0 if unknown */
    FAULT_LIST_SIZE,    /* `value_count` is no multiple of `expected`, which is 0 if unknown */
    FAULT_STATED_COUNT, /* the count attribute */
    FAULT_OUT_OF_RANGE  /* the position at `index` */
} ReadingFault;

typedef struct Reading {
    PositionsStatus status;
    Positions positions;
    size_t value_count;
    bool is_place;          /* not a vector, nor a bare height */
    bool undeclared_third;  /* three ordinates in a 2D CRS, with no srsDimension that says so */
    double low[3], high[3]; /* the box around the positions, if there are any */

    ReadingFault fault;
    size_t index, found;
    int expected;
    Span word;
} Reading;

/* Of an element that holds_coordinates(). The result may be `spare`; what it points to lasts as
 * long as the nodes do. */
NEVER_NULL const Reading *reading_of(Scope *scope, const Node *node, Reading *spare);

/* Is the latitude within 90 degrees and the longitude within 360, in this geographic CRS? */
bool position_in_range(const Crs *crs, const double position[2]);

#endif
