/* The coordinates that an element holds, as plain values.
 * Nothing here reports a finding: the checks in rules/ report what makes positions broken. */
#ifndef GMLCONF_GML_POSITIONS_H
#define GMLCONF_GML_POSITIONS_H

#include "gml/encoding.h"
#include "gml/frame.h"

typedef enum PositionsStatus {
    POSITIONS_READ,
    POSITIONS_BROKEN, /* invalid, not finite, out of range, or no whole number of positions */
    POSITIONS_LINEAR, /* in a linear SRS: see positions_read() */
    POSITIONS_PENDING
} PositionsStatus;

typedef struct Positions {
    const double *values; /* `count` times `dimension`; they last as long as the nodes do */
    size_t count;
    int dimension; /* from 1, and it may be above 3 */
    bool guessed;  /* nothing states the dimension, and both 2 and 3 fit the values */
    Frame frame;
} Positions;

/* Reads an element that holds_coordinates(). An empty list has no positions, and is not broken.
 * A vector is one position, however many values it has.
 * In a linear SRS, `dimension` is the declared one, else the number of values of a single
 * position, else 1; if the values do not fit it they are given as positions of one ordinate. */
PositionsStatus positions_read(Scope *scope, const Node *node, Positions *positions);

static inline size_t positions_value_count(const Positions *positions)
{
    return positions->count * (size_t)positions->dimension;
}

/* The ordinates of one position. */
static inline const double *positions_at(const Positions *positions, size_t index)
{
    return positions->values + index * (size_t)positions->dimension;
}

/* The first three of one or more ordinates, with 0 for those that are lacking. */
static inline Point point_of_ordinates(const double *ordinates, size_t count)
{
    return (Point){ordinates[0], count > 1 ? ordinates[1] : 0, count > 2 ? ordinates[2] : 0};
}

static inline Point positions_point(const Positions *positions, size_t index)
{
    return point_of_ordinates(positions_at(positions, index), (size_t)positions->dimension);
}

typedef struct PointText {
    char text[100];
} PointText;

/* The first three, for a message: "512700 5712400". */
PointText ordinates_text(const double *ordinates, int dimension);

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

/* All that positions_read() finds out, for the checks that report the faults. */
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

/* Returns false. */
static inline bool reading_fail(Reading *reading, ReadingFault fault)
{
    reading->fault = fault;
    reading->status = POSITIONS_BROKEN;
    return false;
}

/* Of an element that holds_coordinates(). The result may be `spare`; what it points to lasts as
 * long as the nodes do. */
NEVER_NULL const Reading *reading_of(Scope *scope, const Node *node, Reading *spare);

/* Is the latitude within 90 degrees and the longitude within 360, in this geographic CRS? */
bool position_in_range(const Crs *crs, const double position[2]);

#endif
