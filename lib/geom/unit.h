/* Units of measure, as documents name them: UCUM codes, EPSG and OGC URIs, and plain words. */
#ifndef GMLCONF_GEOM_UNIT_H
#define GMLCONF_GEOM_UNIT_H

#include "base/text.h"

typedef enum UnitKind {
    UNIT_UNKNOWN,
    UNIT_LENGTH,
    UNIT_RATIO,
    UNIT_TIME,
    UNIT_ANGLE,
    UNIT_COUNT /* a UCUM annotation, such as {addressNumber} */
} UnitKind;

typedef struct Unit {
    UnitKind kind;
    double factor; /* in metres, wholes, seconds or degrees; 1 for the other kinds */
    Span name;     /* as written, borrowed */
} Unit;

#define UNIT_METRE ((Unit){UNIT_LENGTH, 1, {"m", 1}})

/* Allows NULL. */
Unit unit_named(const char *name);
/* How many of `to` make one of `from`; NAN if they measure different things. */
double unit_ratio(Unit from, Unit to);

#endif
