#include "geom/linear/place.h"

/* Moves a spot to the right of its direction. */
static const char *step_aside(const Crs *crs, Spot *spot, double rightward, double forward)
{
    double plan = step_in_plan(spot->tangent);
    if (rightward != 0 && plan < 1e-9)
        return "an upright element has no left and right";
    Point step = point_scale(spot->tangent, forward);
    if (rightward != 0)
        step = point_add(
            step, point_scale((Point){spot->tangent.y, -spot->tangent.x, 0}, rightward / plan));
    spot->point = ground_move(crs, spot->point, step);
    return NULL;
}

/* Moves a spot along its normal to the curve that its lateral offset starts from. */
static const char *cross_to_base(const Route *base, Spot *spot, double tolerance)
{
    Spot crossing;
    if (!route_crossing(base, *spot, tolerance, &crossing))
        return "the curve that its offset starts from does not pass it";
    /* Left and right remain those of the element, and so does the height. */
    if (point_dot(crossing.tangent, spot->tangent) < 0)
        crossing.tangent = point_scale(crossing.tangent, -1);
    crossing.point.z = spot->point.z;
    *spot = crossing;
    return NULL;
}

static const char *add_vector(const Crs *own, const VectorOffset *vector, double units_per_metre,
                              Point *point)
{
    const char *out_of_reach =
        "its offset vector is in a CRS that cannot be reached from its element's";
    const Crs *crs = vector->crs ? vector->crs : own;
    double height = point->z;
    if (!crs_transform(own, crs, point, NULL))
        return out_of_reach;
    if (vector->has_length) {
        Point direction = point_unit(ground_direction(crs, vector->components));
        *point = ground_move(crs, *point, point_scale(direction, vector->metres * units_per_metre));
    } else {
        *point = point_add(*point, vector->components);
    }
    if (!crs_transform(crs, own, point, NULL))
        return out_of_reach;
    if (vector->components.z == 0)
        point->z = height;
    return NULL;
}

static bool has_any(const Offsets *offsets)
{
    return offsets->lateral != 0 || offsets->vertical != 0 || offsets->lateral_base ||
           offsets->vertical_base;
}

static const char *apply_offsets(const Route *route, const LinearMethod *method,
                                 const Offsets *offsets, double scale, double tolerance, Spot *spot)
{
    if (has_any(offsets) && route->crs && route->crs->facts.kind == CRS_GEOCENTRIC)
        return "lateral and vertical offsets are not evaluated in a geocentric CRS";
    const char *why =
        offsets->lateral_base ? cross_to_base(offsets->lateral_base, spot, tolerance) : NULL;
    double rightward = method->left_is_positive ? -offsets->lateral : offsets->lateral;
    if (!why)
        why = step_aside(route->crs, spot, rightward * scale, offsets->longitudinal * scale);
    if (offsets->vertical_base)
        spot->point.z =
            route_nearest(offsets->vertical_base, spot->point, METRIC_PLAN).spot.point.z;
    double upward = method->down_is_positive ? -offsets->vertical : offsets->vertical;
    spot->point = ground_move(route->crs, spot->point, (Point){0, 0, upward * scale});
    for (size_t i = 0; !why && i < offsets->vector_count; i++)
        why = add_vector(route->crs, &offsets->vectors[i], scale, &spot->point);
    return why;
}

const char *element_place(const LinearElement *element, const LinearMethod *method,
                          const Station *station, const Offsets *offsets, double tolerance,
                          Point *point)
{
    const Route *route = element->route;
    if (station->unresolved || !route || offsets->unresolved)
        return station->unresolved ? station->unresolved
               : !route            ? element->no_route
                                   : offsets->unresolved;
    double length = route_length(route, element->metric), units_per_metre = 1;
    if (!route->crs && element->unit.kind == UNIT_LENGTH)
        units_per_metre = element->span > 0 ? length / element->span : 1 / method->unit.factor;
    double distance =
        isnan(station->fraction) ? station->distance * units_per_metre : station->fraction * length;
    Spot spot = route_spot(route, element->metric, distance, tolerance * units_per_metre);
    /* Left and right are as seen in the direction of measuring (GML 3.3, 9.5.8). */
    if (station->backward)
        spot.tangent = point_scale(spot.tangent, -1);
    const char *why = apply_offsets(route, method, offsets, units_per_metre, tolerance, &spot);
    *point = spot.point;
    if (!why && !isfinite(point->x + point->y + point->z))
        return "its offsets are not finite";
    return why;
}

const char *element_project(const LinearElement *element, const ReferentPoint *point,
                            Projection *projection)
{
    const Route *route = element->route;
    if (!route)
        return element->no_route;
    double accuracy;
    projection->point = point->point;
    if (!route->crs || !point->crs ||
        !crs_transform(point->crs, route->crs, &projection->point, &accuracy))
        return "its referent's position cannot be brought into the CRS of its element";
    /* Heights in different systems may be tens of metres apart. */
    bool heights = point->dimension > 2 && route->dimension > 2 && crs_same(point->crs, route->crs);
    projection->compared =
        heights || route->crs->facts.kind == CRS_GEOCENTRIC ? METRIC_SLOPE : METRIC_PLAN;
    if (route_length(route, projection->compared) < route_length(route, METRIC_SLOPE) / 2)
        return "its referent's position has no height to compare with a steep element";
    projection->foot = route_nearest(route, projection->point, projection->compared);
    projection->station =
        element_station_at(element, element->metric, projection->foot.distance[element->metric]);
    projection->rounding = point->rounding + accuracy;
    projection->far = projection->foot.away > REFERENT_REACH + projection->rounding;
    return NULL;
}

/* Is the point beside the curve at that distance along it? */
static bool is_abreast(const Route *route, const Projection *projection, Metric metric,
                       double distance, double allowance)
{
    const Foot *foot = &projection->foot;
    if (fabs(foot->distance[metric] + foot->beyond - distance) <= allowance)
        return true;
    /* Inside a bend or at a crossing, another part of the curve may be nearer. */
    Spot spot = route_spot(route, metric, distance, 0);
    Point step = ground_step(route->crs, spot.point, projection->point);
    if (projection->compared == METRIC_PLAN)
        step.z = spot.tangent.z = 0;
    return fabs(point_dot(step, point_unit(spot.tangent))) <= allowance &&
           point_length(step) <= REFERENT_REACH + allowance;
}

bool projection_agrees(const LinearElement *element, const Projection *projection,
                       const Station *station, double tolerance)
{
    if (projection->far)
        return false;
    const Route *route = element->route;
    double allowance = station->rounding + projection->rounding + tolerance;
    double measure_rounding = element->measure.rounding * element->measure.unit.factor;
    for (int each = 0; each < METRIC_COUNT; each++) {
        Metric metric = (Metric)each;
        double length = route_length(route, metric), stretch = length / element->span;
        if (length == 0)
            continue;
        if (is_abreast(route, projection, metric, station->fraction * length,
                       allowance * fmax(1, stretch)))
            return true;
        /* A measure that is wrong, or only rounded, gives no reason to prorate. */
        if ((fabs(length - element->span) <= measure_rounding ||
             element_measure_differs(element, tolerance)) &&
            is_abreast(route, projection, metric, station->distance, allowance))
            return true;
    }
    return false;
}
