#include "geom/linear/position.h"

static const char *const other_route = "its referent lies on another element";
static const char *const other_units = "its unit cannot be converted to that of its element";

static Station unresolved(const char *why)
{
    return (Station){.unresolved = why, .distance = NAN, .fraction = NAN};
}

static Station station_at(const LinearElement *element, double distance)
{
    if (isnan(distance))
        return unresolved(other_units);
    return (Station){.distance = distance, .fraction = distance / element->span};
}

/* Sets `*value` to the one for `method`, or 0. Returns why that cannot be told, or NULL. */
static const char *start_value(StartValues starts, const LinearMethod *method, Unit unit,
                               double *value)
{
    const StartValue *best = NULL;
    bool unclear = false;
    for (size_t i = 0; i < starts.count && !(best && best->method == method); i++) {
        const StartValue *start = &starts.items[i];
        if (!start->method && !start->for_any_method)
            unclear = unclear || start->amount.value != 0;
        else if (start->for_any_method || start->method == method ||
                 (!best && method_same(start->method, method)))
            best = start;
    }
    *value = best ? amount_in(best->amount, unit) : 0;
    if (!best && unclear)
        return "a start value names a method that is not in the document";
    return isfinite(*value) ? NULL : "its start value cannot be converted to its unit";
}

static Station from_start(const LinearPosition *position)
{
    const LinearElement *element = position->element;
    double along = amount_in(position->along, element->unit), start;
    if (isnan(along))
        return unresolved(other_units);
    const char *why = start_value(element->starts, position->method, element->unit, &start);
    if (why)
        return unresolved(why);
    if (!position->method->reverse)
        return station_at(element, along - start);
    if (isnan(element->span))
        return unresolved("it counts from the end of an element of unknown length");
    /* Producers give a reverse method's start value for either end of the element. */
    bool counts_down = along < start && start >= element->span * (1 - MEASURE_SLACK);
    Station station =
        station_at(element, counts_down ? start - along : element->span - (along - start));
    station.backward = true;
    return station;
}

static Station interpolated(const LinearPosition *position)
{
    const LinearMethod *method = position->method;
    if (position->along.unit.kind == UNIT_COUNT ||
        (method->named && text_equal(method->named->name, "address")))
        return unresolved("an address cannot be evaluated");
    if (!method_unit_fits_name(method))
        return unresolved("its method's name and unit disagree");
    if (position->along.unit.kind != UNIT_RATIO)
        return from_start(position);
    double factor = position->along.unit.factor;
    /* Dividing keeps 100 % at exactly 1. */
    double fraction = position->along.value / (1 / factor), span = position->element->span;
    return (Station){.distance = fraction * span,
                     .fraction = fraction,
                     .rounding = isnan(span) ? 0 : position->along.rounding * factor * span,
                     .proportional = true};
}

/* Between the two M ordinates that bracket it; without any, between the ends. */
static Station interpolated_locally(const LinearPosition *position)
{
    const LinearElement *element = position->element;
    if (!element->is_curve)
        return unresolved("local interpolation needs a curve");
    if (element->no_controls)
        return unresolved(element->no_controls);
    if (element->control_count == 0)
        return from_start(position);
    double reading = amount_in(position->along, position->method->unit);
    const Control *controls = element->controls;
    size_t low = 0, high = element->control_count - 1;
    bool rising = controls[high].reading > controls[low].reading;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (rising ? controls[middle].reading < reading : controls[middle].reading > reading)
            low = middle;
        else
            high = middle;
    }
    double part =
        (reading - controls[low].reading) / (controls[high].reading - controls[low].reading);
    double before = controls[low].fraction[element->metric];
    double fraction = before + part * (controls[high].fraction[element->metric] - before);
    if (isnan(fraction))
        return unresolved(other_units);
    return (Station){.distance = fraction * element->span,
                     .fraction = fraction,
                     .backward = !rising,
                     .proportional = isnan(element->span)};
}

static bool names_match(const char *a, const char *b)
{
    return a && text_equal(a, b);
}

static bool same_element(const LinearElement *a, const LinearElement *b)
{
    return a == b || names_match(a->subject, b->subject);
}

static bool is_owned_by(const Referent *referent, const LinearElement *element)
{
    return names_match(referent->owner, element->id) ||
           names_match(referent->owner, element->subject) ||
           names_match(referent->owner, element->holders[0]) ||
           names_match(referent->owner, element->holders[1]);
}

/* The station of its location, on an element that may be another object for the same thing. */
static Station located_station(const Referent *referent, const LinearElement *element,
                               double tolerance)
{
    const LinearElement *own = referent->location->element;
    Station station = referent->station;
    if (referent->state != REFERENT_SETTLED)
        return unresolved("its referents depend on each other in a circle");
    if (station.unresolved)
        return station;
    station.doubtful = station.doubtful || station_excess(own, &station, tolerance) != 0;
    if (own != element && isfinite(station.fraction * element->span))
        station.distance = station.fraction * element->span;
    else if (own != element && unit_ratio(own->unit, element->unit) != 1)
        return unresolved(other_units);
    if (isnan(station.distance))
        return unresolved("its referent lies at a part of an unknown length");
    return station;
}

static Station projected_station(Referent *referent, const LinearElement *element)
{
    if (referent->projected_on == element)
        return referent->projection;
    Projection projection;
    const char *why = element_project(element, &referent->point, &projection);
    referent->projected_on = element;
    referent->projection = why ? unresolved(why) : station_at(element, projection.station);
    if (!why) {
        referent->projection.rounding = projection.rounding;
        referent->projection.doubtful = projection.far;
    }
    return referent->projection;
}

/* Milepost 3 stands 3 miles from the start (GML 3.3, 9.3.17). */
static Station implied_station(const Referent *referent, const LinearElement *element,
                               const LinearMethod *method)
{
    Post post;
    if (!post_named(referent->name, &post))
        return unresolved("its referent has neither a location nor a position");
    if (post.unit.kind == UNIT_UNKNOWN &&
        !(method && method->named && method->named->numbers_posts))
        return unresolved("the number of a post says where it stands only for mile and kiloposts");
    Unit unit = post.unit.kind == UNIT_UNKNOWN ? method->unit : post.unit;
    double distance = amount_in((Amount){.value = post.number, .unit = unit}, element->unit);
    double start = 0;
    const char *why = method ? start_value(element->starts, method, element->unit, &start) : NULL;
    if (why)
        return unresolved(why);
    /* On a section that starts at km 17, post 18 can only be meant by that count. */
    for (size_t i = 0; start == 0 && distance > element->span && i < element->starts.count; i++) {
        const StartValue *other = &element->starts.items[i];
        if (other->method && other->method->type == METHOD_ABSOLUTE && !other->method->reverse)
            start = amount_in(other->amount, element->unit);
    }
    return station_at(element, distance - start);
}

/* The referent must have been settled, unless it is part of a circle. */
static Station station_of(Referent *referent, const LinearElement *element,
                          const LinearMethod *method, double tolerance)
{
    const LinearPosition *location = referent->location;
    Station station;
    if (location && location->element && same_element(location->element, element))
        station = located_station(referent, element, tolerance);
    else if (location && !location->element && !referent->point.dimension)
        station = unresolved("the location of its referent cannot be read");
    else if (!is_owned_by(referent, element) || (location && !referent->point.dimension))
        station = unresolved(other_route);
    else if (referent->point.dimension)
        station = projected_station(referent, element);
    else if (referent->has_position)
        station = unresolved("the position of its referent cannot be read");
    else
        station = implied_station(referent, element, method);
    station.doubtful = station.doubtful || referent->faulty;
    return station;
}

static Station from_referent(const LinearPosition *position, double tolerance)
{
    const LinearElement *element = position->element;
    Station from = station_of(position->from, element, position->method, tolerance);
    if (from.unresolved)
        return from;
    Station towards = {.distance = INFINITY};
    if (position->towards)
        towards = station_of(position->towards, element, position->method, tolerance);
    if (towards.unresolved)
        return towards;
    if (towards.distance == from.distance && position->along.value != 0)
        return unresolved("its from and towards referents stand at one place");
    double restart;
    const char *why =
        start_value(position->from->restarts, position->method, element->unit, &restart);
    if (why)
        return unresolved(why);
    bool backward = towards.distance < from.distance;
    double along = amount_in(position->along, element->unit) - restart;
    Station station = station_at(element, from.distance + (backward ? -along : along));
    station.rounding = from.rounding;
    station.backward = backward;
    station.doubtful = from.doubtful || towards.doubtful;
    return station;
}

static Station by_method(const LinearPosition *position, double tolerance)
{
    MethodType type = position->method->type;
    if (type == METHOD_UNKNOWN)
        return unresolved("its method is of an unknown type");
    if (isnan(position->along.value))
        return unresolved("its distance is not a number");
    if (position->from)
        return type == METHOD_RELATIVE ? from_referent(position, tolerance)
                                       : unresolved("it has a referent, but no relative method");
    if (type == METHOD_INTERPOLATIVE)
        return interpolated(position);
    if (type == METHOD_LOCAL_INTERPOLATIVE)
        return interpolated_locally(position);
    return from_start(position);
}

/* Its referents must have been settled. */
static Station evaluate(const LinearPosition *position, double tolerance)
{
    if (position->unresolved)
        return unresolved(position->unresolved);
    Station station = by_method(position, tolerance);
    if (station.unresolved)
        return station;
    double ratio = unit_ratio(position->along.unit, position->element->unit);
    if (!isnan(ratio))
        station.rounding += position->along.rounding * ratio;
    station.doubtful = station.doubtful || position->faulty || position->method->faulty ||
                       position->element->faulty;
    return station;
}

static bool needs_settling(const Referent *referent)
{
    return referent && referent->location && referent->state == REFERENT_NEW;
}

/* Depth first; the stack is the list of dependents. */
static void settle(Referent *referent, double tolerance)
{
    if (!needs_settling(referent))
        return;
    while (referent) {
        const LinearPosition *location = referent->location;
        referent->state = REFERENT_WAITING;
        Referent *needed = needs_settling(location->from) ? location->from : location->towards;
        if (needs_settling(needed)) {
            needed->dependent = referent;
            referent = needed;
        } else {
            referent->station = evaluate(location, tolerance);
            referent->state = REFERENT_SETTLED;
            referent = referent->dependent;
        }
    }
}

Station position_station(const LinearPosition *position, double tolerance)
{
    settle(position->from, tolerance);
    settle(position->towards, tolerance);
    return evaluate(position, tolerance);
}

Station referent_station(Referent *referent, const LinearElement *element, double tolerance)
{
    settle(referent, tolerance);
    return station_of(referent, element, NULL, tolerance);
}

static Referent *located_from(const Referent *referent)
{
    return referent->location ? referent->location->from : NULL;
}

size_t referent_cycle_length(Referent *referent)
{
    if (referent->walked_from)
        return referent->cycle_length;
    Referent *reached = referent;
    for (; reached && !reached->walked_from; reached = located_from(reached))
        reached->walked_from = referent;
    if (reached && reached->walked_from == referent) {
        Referent *first = reached;
        size_t length = 1;
        for (Referent *next = located_from(reached); next != reached; next = located_from(next)) {
            first = next->order < first->order ? next : first;
            length++;
        }
        first->cycle_length = length;
    }
    return referent->cycle_length;
}
