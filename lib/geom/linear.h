/* Linear referencing on plain values: from a position to its distance from the start of its
 * element (ISO 19148, 6.1.1.4). Every pointer and text here is borrowed. */
#ifndef GMLCONF_GEOM_LINEAR_H
#define GMLCONF_GEOM_LINEAR_H

#include "geom/linear_method.h"
#include "geom/route.h"

#include <stdint.h>

/* By how much a measure may differ from the length of its curve, as a part of the latter. */
#define MEASURE_SLACK 0.01

typedef struct Amount {
    double value;
    Unit unit;
    double rounding; /* half a unit of the last digit given */
} Amount;

/* What a method reads at the start of an element, or at a restart referent. */
typedef struct StartValue {
    const LinearMethod *method; /* NULL if it cannot be told */
    Amount amount;
    bool for_any_method;
} StartValue;

typedef struct StartValues {
    const StartValue *items;
    size_t count;
} StartValues;

/* A vertex with an M ordinate. */
typedef struct Control {
    double reading;
    double fraction[METRIC_COUNT]; /* of the curve's length */
} Control;

typedef struct LinearElement {
    const char *unresolved; /* why no position on it can be evaluated, or NULL */
    const char *id;         /* or NULL */
    const char *subject;    /* names the feature, curve or edge; or NULL */
    const char *holders[2]; /* the features around the element and around its curve; or NULL */
    bool is_curve;
    bool has_measure;
    Amount measure;
    StartValues starts;
    const LinearMethod *default_method; /* or NULL */
    Route *route;                       /* or NULL, and `no_route` says why */
    const char *no_route;
    const char *crs_name;    /* of the route, or NULL */
    const Control *controls; /* none, or at least two with readings that rise or fall */
    size_t control_count;
    const char *no_controls; /* why it cannot be told what they are, or NULL */
    bool faulty;             /* a fault in it is reported where it stands */

    /* Set by element_prepare(). */
    Unit unit;   /* of stations: metres, or the unit of a measure that is no length */
    double span; /* the measure, else the length of the curve; NAN if neither is known */
    Metric metric;
} LinearElement;

void element_prepare(LinearElement *element);
/* Is the measure further from the length of the curve than MEASURE_SLACK allows, whether that is
 * taken in plan or in 3D, on the map or on the ground? False if they cannot be compared. */
bool element_measure_differs(const LinearElement *element, double tolerance);
/* The station of a distance along the curve, which is prorated to the measure. */
double element_station_at(const LinearElement *element, Metric metric, double distance);

/* A place along an element. */
typedef struct Station {
    const char *unresolved; /* why it cannot be told; then nothing else is set */
    double distance;        /* from the start, in the element's unit; may be NAN if... */
    double fraction;        /* ...this part of the span is not, and the other way round */
    double rounding;        /* of the distance, from the digits given */
    bool backward;          /* it was measured toward the start */
    bool proportional;      /* it was given as a fraction */
    bool doubtful;          /* it rests on a fault that is reported elsewhere */
} Station;

typedef struct Referent Referent;

typedef struct LinearPosition {
    const char *unresolved; /* why it could not be read, or NULL */
    const LinearElement *element;
    const LinearMethod *method;
    Amount along;
    Referent *from, *towards; /* or NULL */
    bool faulty;
} LinearPosition;

/* A referent's `position`. */
typedef struct ReferentPoint {
    Point point;
    const Crs *crs;
    int dimension;   /* 0 if there is none */
    double rounding; /* in metres */
} ReferentPoint;

struct Referent {
    Span name;
    uint64_t order;                 /* any that tells referents apart */
    const char *owner;              /* an element's id, subject or holder; or NULL */
    const LinearPosition *location; /* or NULL */
    bool location_has_offset;
    ReferentPoint point;
    bool has_position; /* one is given, even if it could not be read into `point` */
    StartValues restarts;
    bool faulty;

    /* What has been worked out; zero at first. */
    enum {
        REFERENT_NEW,
        REFERENT_WAITING,
        REFERENT_SETTLED
    } state;
    Referent *dependent;
    Station station;
    const Referent *walked_from;
    size_t cycle_length;
    const LinearElement *projected_on;
    Station projection;
};

/* Resolves each referent that it needs once, without recursion. */
Station position_station(const LinearPosition *position, double tolerance);
/* Where a referent stands on an element: by its location, else its point, else its name. */
Station referent_station(Referent *referent, const LinearElement *element, double tolerance);
/* How many referents are located from each other in a circle, if this is the one of them that is
 * first in order; else 0. */
size_t referent_cycle_length(Referent *referent);

/* How far a station lies past the end, or, if negative, before the start; 0 when it is on the
 * element, allowing for its digits. In the element's unit, or as a fraction if `proportional`. */
double station_excess(const LinearElement *element, const Station *station, double tolerance);
/* Is it off the element, and not merely because of a fault that is reported elsewhere? */
bool station_is_at_fault(const LinearElement *element, const Station *station, double tolerance);

#endif
