#include "geom/linear/transition.h"

/* Each transition becomes this many arcs, through points found by this many steps each. */
#define ARCS 16
#define POINTS (2 * (size_t)ARCS)
#define STEPS 16

/* The part of the change in curvature that has happened at a part of the length. */
static double progress(TransitionShape shape, double part)
{
    switch (shape) {
    case TRANSITION_BLOSS:
        return part * part * (3 - 2 * part);
    case TRANSITION_COSINE:
        return (1 - cos(M_PI * part)) / 2;
    case TRANSITION_SINE:
        return part - sin(FULL_TURN * part) / FULL_TURN;
    case TRANSITION_BIQUADRATIC:
        return part < 0.5 ? 2 * part * part : 1 - 2 * (1 - part) * (1 - part);
    case TRANSITION_CLOTHOID:
        break;
    }
    return part;
}

/* Fills `steps` with those from the start to each point, the start included. */
static void trace(const Transition *transitions, size_t count, double heading, double sign,
                  Point *steps)
{
    Point reached = *steps++ = (Point){0};
    for (const Transition *each = transitions; each < transitions + count; each++) {
        double stride = each->length / (double)(POINTS * STEPS);
        for (size_t i = 0; i < POINTS * STEPS; i++) {
            double change = progress(each->shape, ((double)i + 0.5) / (double)(POINTS * STEPS));
            double turn =
                sign * stride *
                (each->start_curvature + change * (each->end_curvature - each->start_curvature));
            reached.x += stride * cos(heading + turn / 2);
            reached.y += stride * sin(heading + turn / 2);
            heading += turn;
            if ((i + 1) % STEPS == 0)
                *steps++ = reached;
        }
    }
}

static void add_arc_through(RouteBuilder *builder, const Point points[3])
{
    const Crs *crs = builder->crs;
    Arc arc;
    if (arc_through(crs_to_cartesian(crs, points[0]), crs_to_cartesian(crs, points[1]),
                    crs_to_cartesian(crs, points[2]), &arc))
        route_add_arc(builder, &arc, points[0]);
    else
        route_add_path(builder, (Path){points, 3});
}

bool route_add_transitions(RouteBuilder *builder, const Transition *transitions, size_t count,
                           Point end)
{
    if (builder->legs.count == 0)
        return false;
    Route so_far = {builder->crs, builder->dimension, builder->legs.items, builder->legs.count, 0};
    Spot start = leg_spot(&so_far, so_far.leg_count - 1, 1);
    Point wanted = ground_step(builder->crs, start.point, end);
    double heading = atan2(start.tangent.y, start.tangent.x);
    size_t last = count * POINTS;
    Point *steps = xcalloc(last + 1, sizeof *steps);

    trace(transitions, count, heading, -1, steps);
    double other_miss = step_in_plan(point_sub(wanted, steps[last]));
    trace(transitions, count, heading, 1, steps);
    if (other_miss < step_in_plan(point_sub(wanted, steps[last])))
        trace(transitions, count, heading, -1, steps);
    Point miss = point_sub(wanted, steps[last]);
    bool arrives = step_in_plan(miss) <= ALIGNMENT_GAP;

    for (size_t i = 0; arrives && i <= last; i++) {
        Point step = point_add(steps[i], point_scale(miss, (double)i / (double)last));
        steps[i] = ground_move(builder->crs, start.point, step);
    }
    for (size_t i = 0; arrives && i < last; i += 2)
        add_arc_through(builder, &steps[i]);
    free(steps);
    return arrives;
}
