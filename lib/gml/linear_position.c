#include "gml/linear_position.h"

#include "base/number.h"
#include "gml/linear_element.h"
#include "gml/linear_offsets.h"

static const char referent_key;

typedef struct Unread {
    const Node *node;
    Remembered *remembered;
    struct Unread *next;
} Unread;

/* Referents refer to each other in chains of any length, so they are noted when met and read from
 * this list afterwards. */
typedef struct Agenda {
    Scope *scope;
    Unread *first, *last;
} Agenda;

static Referent *note_referent(Agenda *agenda, const Node *node)
{
    Scope *scope = agenda->scope;
    Referent *referent = linear_recall(scope, node, &referent_key);
    if (referent)
        return referent;
    referent = arena_new(scope_arena(scope), Referent, 1);
    Unread *unread = arena_new(scope_scratch(scope), Unread, 1);
    *unread = (Unread){node, linear_remember(scope, node, &referent_key, referent), NULL};
    *(agenda->last ? &agenda->last->next : &agenda->first) = unread;
    agenda->last = unread;
    return referent;
}

/* Is there a value, here or elsewhere? */
static bool is_given(const Node *property)
{
    return property && (property->first_child || node_attribute(property, VOC_XLINK, "href"));
}

static Referent *follow_referent(Agenda *agenda, const Node *property, LinearPosition *position)
{
    const Node *node = scope_follow(agenda->scope, property);
    if (!node && !position->unresolved)
        position->unresolved = "its referent is not in the document";
    return node ? note_referent(agenda, node) : NULL;
}

static const Node *first_offset(const Node *distance)
{
    FOR_EACH_CHILD(child, distance) {
        if (node_is(child, VOC_LRO, "lateralOffsetExpression") ||
            node_is(child, VOC_LRO, "verticalOffsetExpression") ||
            node_is(child, VOC_LROV, "vectorOffsetExpression") ||
            node_is(child, VOC_INFRA, "longitudinalOffsetExpression"))
            return child;
    }
    return NULL;
}

PositionParts parts_of_expression(const Node *node)
{
    return (PositionParts){node_child(node, VOC_LR, "linearElement"),
                           node_child(node, VOC_LR, "lrm"),
                           node_child(node, VOC_LR, "distanceExpression")};
}

static void read_own_parts(Agenda *agenda, PositionParts parts, Expression *expression)
{
    Scope *scope = agenda->scope;
    *expression = (Expression){0};
    LinearPosition *position = &expression->position;
    read_element_and_method(scope, parts.element, parts.lrm, position);
    const Node *distance = expression->distance = scope_follow(scope, parts.distance);
    position->along = read_amount(node_child(distance, VOC_LR, "distanceAlong"),
                                  position->method ? position->method->unit : unit_named(NULL));
    if (!distance) {
        if (!position->unresolved)
            position->unresolved = is_given(parts.distance)
                                       ? "its distance expression is not in the document"
                                       : "it has no distance expression";
        return;
    }
    position->faulty = position->faulty || (parts.distance->parent->flags & NODE_INVALID) ||
                       (distance->flags & NODE_HOLDS_INVALID);
    expression->offset = first_offset(distance);
    const Node *referent = node_child(distance, VOC_LR, "referent");
    if (!is_given(referent))
        return;
    expression->referent = referent;
    const Node *along = scope_follow(scope, referent);
    position->from = follow_referent(agenda, node_child(along, VOC_LR, "fromReferent"), position);
    const Node *towards = node_child(along, VOC_LRTR, "towardsReferent");
    if (is_given(towards))
        position->towards = follow_referent(agenda, towards, position);
}

/* Of the finer of the first two ordinates: the other may have lost its final zeros. */
static double point_rounding(const Node *node, const ReferentPoint *point)
{
    const Node *pos = node_child(node, VOC_GML, "pos");
    const char *cursor = pos ? pos->text : "";
    double finest = INFINITY;
    for (int axis = 0; axis < 2; axis++) {
        Span word;
        finest =
            fmin(finest, text_next_word(&cursor, &word)
                             ? rounding_of(word.start)
                             : rounding_of(number_text(point_ordinate(point->point, axis)).text));
    }
    Point scale = crs_scale_at(point->crs, point->point);
    return finest * hypot(scale.x, scale.y);
}

/* A point in a linear SRS, as coordinates of the curve of that SRS's element. */
static void place_linear_point(Scope *scope, const Node *node, ReferentPoint *point)
{
    const Node *pos = node_child(node, VOC_GML, "pos");
    Positions positions;
    if (!pos || positions_read(scope, pos, &positions) != POSITIONS_LINEAR || positions.count != 1)
        return;
    const LinearSystem *system = read_linear_system(scope, positions.frame.definition);
    if (system->position.unresolved || positions.dimension > system->most_ordinates)
        return;
    LinearPosition position;
    Offsets offsets;
    system_position(system, positions.values, positions.dimension, &position, &offsets);
    position.along.rounding =
        rounding_of(*pos->text ? pos->text : number_text(position.along.value).text);
    double tolerance = scope_options(scope)->tolerance;
    const LinearElement *element = position.element;
    Station station = position_station(&position, tolerance);
    if (station.doubtful || station_excess(element, &station, tolerance) != 0 ||
        element_place(element, position.method, &station, &offsets, tolerance, &point->point))
        return;
    point->crs = element->route->crs;
    point->dimension = element->route->dimension;
    point->rounding = station.rounding;
}

static void read_position_of(Scope *scope, const Node *node, Referent *referent)
{
    const Node *property = node_child(node, VOC_LR, "position");
    const Node *value = scope_follow(scope, property);
    referent->has_position = is_given(property);
    Space space;
    ReferentPoint *point = &referent->point;
    if (!value)
        return;
    if (read_point(scope, value, &point->point, &space) != READ_FINE) {
        place_linear_point(scope, value, point);
        return;
    }
    point->crs = space.frame.crs;
    point->dimension = space.dimension;
    point->rounding = point_rounding(value, point);
}

/* The LinearElement of InfraGML that holds a referent, or NULL. */
static const Node *holding_element(const Node *node)
{
    const Node *holder = node->parent ? node->parent->parent : NULL;
    return holder && is_linear_element(holder->class) ? holder : NULL;
}

static void read_referent_parts(Agenda *agenda, const Node *node, Referent *referent)
{
    Scope *scope = agenda->scope;
    referent->name = text_trim(linear_text(node, "name"));
    referent->order = node->offset;
    referent->faulty = node->flags & NODE_HOLDS_INVALID;
    referent->restarts = read_start_values(scope, node, "restartValue");
    read_position_of(scope, node, referent);

    const Node *owner = node_child(node, VOC_LR, "ownedBy"), *holder = holding_element(node);
    referent->owner = linear_value_name(scope, owner);
    if (!referent->owner && holder)
        referent->owner = holder->id;

    const Node *property = node_child(node, VOC_LR, "location");
    if (!is_given(property))
        return;
    const Node *location = scope_follow(scope, property);
    Expression expression = {.position.unresolved = "it is not in the document"};
    if (location)
        read_own_parts(agenda, parts_of_expression(location), &expression);
    referent->location =
        arena_copy(scope_arena(scope), &expression.position, sizeof expression.position);
    referent->location_has_offset = expression.offset != NULL;
}

static void read_noted(Agenda *agenda)
{
    for (const Unread *unread = agenda->first; unread; unread = unread->next)
        read_referent_parts(agenda, unread->node, unread->remembered->value);
    for (const Unread *unread = agenda->first; unread; unread = unread->next)
        unread->remembered->incomplete = scope_is_pending(agenda->scope);
}

void read_expression(Scope *scope, PositionParts parts, Expression *expression)
{
    Agenda agenda = {.scope = scope};
    read_own_parts(&agenda, parts, expression);
    read_noted(&agenda);
}

Referent *read_referent(Scope *scope, const Node *node)
{
    Agenda agenda = {.scope = scope};
    Referent *referent = note_referent(&agenda, node);
    read_noted(&agenda);
    return referent;
}

const LinearElement *read_referent_element(Scope *scope, const Node *node)
{
    const LinearPosition *location = read_referent(scope, node)->location;
    if (location && location->element)
        return location->element;
    const Node *owner = scope_follow(scope, node_child(node, VOC_LR, "ownedBy"));
    const Node *holder = holding_element(node);
    if (holder && !(owner && is_linear_element(owner->class)))
        owner = holder;
    return owner ? read_linear_element(scope, owner) : NULL;
}
