/* What positions are measured along, and whether a station lies on it.
 * Every pointer and text here is borrowed. */
#ifndef GMLCONF_GEOM_LINEAR_ELEMENT_H
#define GMLCONF_GEOM_LINEAR_ELEMENT_H

#include "geom/linear/method.h"
#include "geom/linear/route.h"

/* By how much a measure may differ from the length of its curve, as a part of the latter. */
#define MEASURE_SLACK 0.01

typedef struct Amount {
    double value;
    Unit unit;
    double rounding; /* half a unit of the last digit given */
} Amount;

/* NAN if the units measure different things. */
static inline double amount_in(Amount amount, Unit unit)
{
    return amount.value * unit_ratio(amount.unit, unit);
}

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
    double distance;        /* from the start, in the element's unit */
    double fraction;        /* of the span; where that is unknown, one of the two is NAN */
    double rounding;        /* of the distance, from the digits given */
    bool backward;          /* it was measured toward the start */
    bool proportional;      /* it was given as a fraction */
    bool doubtful;          /* it rests on a fault that is reported elsewhere */
} Station;

/* How far a station lies past the end, or, if negative, before the start; 0 when it is on the
 * element, allowing for its digits. In the element's unit, or as a fraction if `proportional`. */
double station_excess(const LinearElement *element, const Station *station, double tolerance);
/* Is it off the element, and not merely because of a fault that is reported elsewhere? */
bool station_is_at_fault(const LinearElement *element, const Station *station, double tolerance);

#endif
