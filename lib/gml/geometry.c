#include "gml/geometry.h"

bool space_same(const Space *a, const Space *b)
{
    const Frame *one = &a->frame, *other = &b->frame;
    /* crs-missing reports the one that has none. */
    if (one->kind == FRAME_MISSING || other->kind == FRAME_MISSING)
        return true;
    if (one->crs && other->crs)
        return one->crs == other->crs || crs_same(one->crs, other->crs);
    return text_equal(one->name, other->name);
}

bool space_merge(Space *space, const Space *other)
{
    if (space->dimension == 0) {
        *space = *other;
        return true;
    }
    if (!space_same(space, other))
        return false;
    const Crs *crs = space->frame.crs;
    if (space->frame.kind == FRAME_MISSING || (crs && crs->either_order && other->frame.crs))
        space->frame = other->frame;
    if (other->dimension < space->dimension)
        space->dimension = other->dimension;
    space->guessed = space->guessed || other->guessed;
    return true;
}

double rounded_to_steps(double value, double steps_per_unit)
{
    double steps = round(value * steps_per_unit);
    return fabs(steps) < 1e15 ? steps / steps_per_unit + 0.0 : value;
}

PointText point_text(const Space *space, Point point)
{
    double ordinates[3] = {point.x, point.y, point.z};
    for (int axis = 0; axis < 3; axis++) {
        bool is_angle = crs_is_geographic(space->frame.crs) && axis < 2;
        ordinates[axis] = rounded_to_steps(ordinates[axis], is_angle ? 1e11 : 1e6);
    }
    return ordinates_text(ordinates, space->dimension);
}

size_t path_distinct_up_to_three(Path path)
{
    const Point *second = NULL;
    for (size_t i = 1; i < path.count; i++) {
        if (point_equal(path.points[i], path.points[0]))
            continue;
        if (second && !point_equal(path.points[i], *second))
            return 3;
        second = &path.points[i];
    }
    return second ? 2 : path.count > 0;
}

ReadStatus read_value(Scope *scope, const Node *property, const Node **value)
{
    if (property->attribute_count == 0 && property->first_child) {
        *value = property->first_child;
        return READ_FINE;
    }
    switch (scope_value(scope, property, value)) {
    case LINK_FOUND:
        return READ_FINE;
    case LINK_BROKEN:
        return READ_BROKEN;
    case LINK_PENDING:
        return READ_PENDING;
    default:
        return property->flags & NODE_HOLDS_INVALID ? READ_BROKEN : READ_UNEVALUATED;
    }
}

static bool is_array_property(const Node *node)
{
    GeometryKind kind = node_kind(node);
    return kind == KIND_MEMBERS || kind == KIND_SEGMENTS || kind == KIND_PATCHES;
}

bool member_next(Scope *scope, const Node *node, Member *member)
{
    if (member->value && is_array_property(member->property) && member->value->next) {
        member->value = member->value->next;
        return true;
    }
    const Node *property = member->property ? member->property->next : node->first_child;
    for (; property; property = property->next) {
        if (is_array_property(property) && property->first_child) {
            *member = (Member){property, property->first_child, READ_FINE};
            return true;
        }
        if (node_kind(property) == KIND_MEMBER || node_kind(property) == KIND_BASE) {
            member->property = property;
            member->status = read_value(scope, property, &member->value);
            return true;
        }
    }
    return false;
}

static bool gives_positions(const Node *node)
{
    return node_is(node, VOC_GML, "posList") || node_is(node, VOC_GML, "pos") ||
           node_is(node, VOC_GML, "coordinates") || node_is(node, VOC_GML, "coord");
}

static bool gives_point(const Node *node)
{
    return node_is(node, VOC_GML, "pointProperty") || node_is(node, VOC_GML, "pointRep");
}

static ReadStatus read_positions(Scope *scope, const Node *node, Positions *positions, Space *space)
{
    switch (positions_read(scope, node, positions)) {
    case POSITIONS_READ:
        *space = (Space){positions->frame, positions->dimension < 3 ? positions->dimension : 3,
                         positions->guessed};
        return READ_FINE;
    case POSITIONS_LINEAR:
        return READ_UNEVALUATED;
    case POSITIONS_PENDING:
        return READ_PENDING;
    default:
        return READ_BROKEN;
    }
}

static void copy_positions(const Positions *positions, Point *points)
{
    for (size_t i = 0; i < positions->count; i++)
        points[i] = positions_point(positions, i);
}

ReadStatus read_point(Scope *scope, const Node *node, Point *point, Space *space)
{
    const Node *holder = node;
    if (!holds_coordinates(node->class)) {
        holder = node_kind(node) == KIND_POINT ? node->first_child : NULL;
        while (holder && !gives_positions(holder))
            holder = holder->next;
    }
    if (!holder)
        return node->flags & NODE_HOLDS_INVALID ? READ_BROKEN : READ_UNEVALUATED;
    Positions positions;
    ReadStatus status = read_positions(scope, holder, &positions, space);
    if (status != READ_FINE)
        return status;
    if (positions.count != 1)
        return READ_UNEVALUATED;
    *point = positions_point(&positions, 0);
    return READ_FINE;
}

bool read_vector(Scope *scope, const Node *node, Point *vector, size_t *size)
{
    const double *numbers;
    if (!node || !node_numbers(node, scope_scratch(scope), &numbers, size) || *size < 1 ||
        *size > 3)
        return false;
    *vector = point_of_ordinates(numbers, *size);
    return isfinite(point_dot(*vector, *vector));
}

typedef struct Gathered {
    Point *points;
    size_t count, capacity;
} Gathered;

/* Room for `more` points; `last` says that none will follow. */
static Point *gather(Gathered *gathered, size_t more, bool last, Arena *arena)
{
    if (!gathered->points || gathered->count + more > gathered->capacity) {
        gathered->capacity = gathered->count + more;
        gathered->capacity += last ? 0 : gathered->capacity + 2;
        Point *points = arena_take(arena, gathered->capacity * sizeof *points);
        if (gathered->points)
            memcpy(points, gathered->points, gathered->count * sizeof *points);
        gathered->points = points;
    }
    gathered->count += more;
    return gathered->points + gathered->count - more;
}

static ReadStatus gather_child(Scope *scope, const Node *child, Gathered *gathered, Space *space)
{
    Arena *arena = scope_arena(scope);
    if (gives_positions(child)) {
        Positions positions;
        ReadStatus status = read_positions(scope, child, &positions, space);
        if (status == READ_FINE)
            copy_positions(&positions, gather(gathered, positions.count, !child->next, arena));
        return status;
    }
    const Node *point;
    ReadStatus status = read_value(scope, child, &point);
    return status != READ_FINE
               ? status
               : read_point(scope, point, gather(gathered, 1, !child->next, arena), space);
}

ReadStatus read_control_points(Scope *scope, const Node *node, Path *points, Space *space)
{
    Gathered gathered = {0};
    ReadStatus status = READ_FINE;
    bool uneven = false;
    *space = (Space){0};
    FOR_EACH_CHILD(child, node) {
        if (!gives_positions(child) && !gives_point(child))
            continue;
        Space own;
        ReadStatus read = gather_child(scope, child, &gathered, &own);
        if (read == READ_FINE) {
            uneven = uneven || (space->dimension && space->dimension != own.dimension);
            read = space_merge(space, &own) ? READ_FINE : READ_UNEVALUATED;
        }
        status = read_worst(status, read);
    }
    for (size_t i = 0; uneven && status == READ_FINE && i < gathered.count; i++)
        gathered.points[i] = point_in_plan(gathered.points[i]);
    *points = (Path){gathered.points, gathered.count};
    return status;
}
