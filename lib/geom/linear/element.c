#include "geom/linear/element.h"

static bool length_is_known(const LinearElement *element)
{
    return element->route && element->route->crs;
}

void element_prepare(LinearElement *element)
{
    bool is_length = element->measure.unit.kind == UNIT_LENGTH;
    element->unit = UNIT_METRE;
    element->span = NAN;
    element->metric = METRIC_SLOPE;
    if (element->has_measure && (is_length || !length_is_known(element))) {
        element->unit = is_length ? UNIT_METRE : element->measure.unit;
        element->span = amount_in(element->measure, element->unit);
    } else if (length_is_known(element)) {
        element->span = route_length(element->route, METRIC_SLOPE);
    }
    if (!element->route)
        return;
    double plan = route_length(element->route, METRIC_PLAN);
    double slope = route_length(element->route, METRIC_SLOPE);
    if (plan > 0 && fabs(plan - element->span) < fabs(slope - element->span))
        element->metric = METRIC_PLAN;
}

static bool fits_length(const LinearElement *element, double scale, double tolerance)
{
    for (int metric = 0; metric < METRIC_COUNT; metric++) {
        double length = scale * route_length(element->route, (Metric)metric);
        if (fabs(element->span - length) <= MEASURE_SLACK * length + tolerance)
            return true;
    }
    return false;
}

bool element_measure_differs(const LinearElement *element, double tolerance)
{
    return length_is_known(element) && !fits_length(element, 1, tolerance) &&
           !fits_length(element, route_ground_scale(element->route), tolerance);
}

double element_station_at(const LinearElement *element, Metric metric, double distance)
{
    return distance * (element->span / route_length(element->route, metric));
}

double station_excess(const LinearElement *element, const Station *station, double tolerance)
{
    if (station->unresolved)
        return 0;
    if (station->proportional)
        return station->fraction < 0 ? station->fraction : fmax(0, station->fraction - 1);
    double slack = fmin(station->rounding, MEASURE_SLACK * fabs(element->span));
    if (element->unit.kind == UNIT_LENGTH)
        slack += tolerance;
    slack += 1e-12 * fmin(fabs(station->distance), 1e12); /* of converting units */
    if (station->distance < -slack)
        return station->distance;
    double excess = station->distance - element->span;
    if (!(excess > slack))
        return 0;
    /* Without a measure, distances may have been taken on the ground and not on the map. */
    if (!element->has_measure && length_is_known(element) &&
        station->distance <= element->span * route_ground_scale(element->route) + slack)
        return 0;
    return excess;
}

bool station_is_at_fault(const LinearElement *element, const Station *station, double tolerance)
{
    double excess = station_excess(element, station, tolerance);
    if (excess == 0 || station->doubtful)
        return false;
    if (station->proportional || !element->has_measure ||
        !element_measure_differs(element, tolerance))
        return true;
    /* A measure that is too short is at fault for all that would be on the curve. */
    return fabs(excess) > route_length(element->route, METRIC_SLOPE) - element->span + tolerance ||
           (excess < 0 && !station->backward);
}
