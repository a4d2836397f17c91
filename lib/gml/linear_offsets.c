#include "gml/linear_offsets.h"

#include "gml/linear_element.h"
#include "gml/linear_track.h"

static const char system_key;
static const char *const no_length = "the unit of its offset is no known length";

static double offset_metres(Amount amount, Offsets *offsets)
{
    double metres = amount.value == 0 ? 0 : amount.value * unit_ratio(amount.unit, UNIT_METRE);
    if (isnan(metres))
        offsets->unresolved = isnan(amount.value) ? "its offset is not a number" : no_length;
    return metres;
}

/* The curve that an offset starts from, if it is not the element (GML 3.3, 9.5.6 and 9.5.7). */
static const Route *read_base(Scope *scope, const Node *node, const char *name_attribute,
                              const Route *own, Offsets *offsets)
{
    const char *reference = node_attribute(node, VOC_NONE, "featureGeometry");
    if (!reference) {
        if (node_attribute(node, VOC_NONE, name_attribute))
            offsets->unresolved = "its offset starts from a referent that has only a name";
        return NULL;
    }
    const Node *target = NULL;
    scope_resolve(scope, reference, &target);
    const Route *base = target ? read_track(scope, target)->route : NULL;
    if (base && own && (base->crs == own->crs || crs_same(base->crs, own->crs)))
        return base;
    offsets->unresolved = "its offset starts from a geometry that is no curve in its element's CRS";
    return NULL;
}

static VectorOffset *add_vector(Scope *scope, const Node *node, Offsets *offsets)
{
    VectorOffset *vector = &offsets->vectors[offsets->vector_count++];
    size_t size;
    if (!read_vector(scope, node, &vector->components, &size))
        offsets->unresolved = "its offset vector has not one to three components";
    const char *name = node_attribute(node, VOC_NONE, "srsName");
    if (name)
        vector->crs = frame_named(scope, node, name).crs;
    if (name && !vector->crs)
        offsets->unresolved = "the CRS of its offset vector is not known";
    return vector;
}

static bool is_vector(const Node *node)
{
    return text_equal(node->class->name.local, "offsetVector");
}

void read_offsets(Scope *scope, const Expression *expression, Offsets *offsets)
{
    *offsets = (Offsets){0};
    Unit unit = expression->position.method->offset_unit;
    const Route *own = expression->position.element->route;
    for (const Node *node = expression->offset; node; node = node->next) {
        if (node_is(node, VOC_LRO, "lateralOffsetExpression")) {
            offsets->lateral = offset_metres(read_amount(node, unit), offsets);
            offsets->lateral_base = read_base(scope, node, "lateralOffsetReferent", own, offsets);
        } else if (node_is(node, VOC_LRO, "verticalOffsetExpression")) {
            offsets->vertical = offset_metres(read_amount(node, unit), offsets);
            offsets->vertical_base = read_base(scope, node, "verticalOffsetReferent", own, offsets);
        } else if (node_is(node, VOC_INFRA, "longitudinalOffsetExpression")) {
            offsets->longitudinal = offset_metres(read_amount(node, unit), offsets);
        } else if (node_is(node, VOC_LROV, "vectorOffsetExpression")) {
            FOR_EACH_CHILD(child, node) {
                if (is_vector(child) && offsets->vector_count < MOST_OFFSET_VECTORS)
                    add_vector(scope, child, offsets);
            }
        }
    }
    if (offsets->vertical_base && offsets->vertical_base->dimension < 3)
        offsets->unresolved = "its vertical offset starts from a curve without heights";
}

/* DIGGS 3 gives a system one referent, by its distance from the start and its reading. */
static Referent *read_origin(Scope *scope, const Node *node, const LinearPosition *system)
{
    static const LinearMethod from_start = {.type = METHOD_ABSOLUTE};
    Arena *arena = scope_arena(scope);
    LinearPosition location = {
        .element = system->element,
        .method = &from_start,
        .along = read_amount(linear_child(node, "distanceAlong"), system->method->unit)};
    if (isnan(location.along.value))
        location.unresolved = "its referent has no distance along its element";
    Referent *referent = arena_new(arena, Referent, 1);
    referent->name = text_trim(linear_text(node, "name"));
    referent->location = arena_copy(arena, &location, sizeof location);
    const Node *reading = linear_child(node, "startValue");
    StartValue restart = {.method = system->method,
                          .amount = read_amount(reading, system->method->unit)};
    if (reading)
        referent->restarts = (StartValues){arena_copy(arena, &restart, sizeof restart), 1};
    return referent;
}

static void read_system_vectors(Scope *scope, const Node *node, LinearSystem *system)
{
    const LinearMethod *method = system->position.method;
    FOR_EACH_CHILD(child, node) {
        if (!is_vector(child) || system->offsets.vector_count == MOST_OFFSET_VECTORS)
            continue;
        VectorOffset *vector = add_vector(scope, child, &system->offsets);
        const char *uom = node_attribute(child, VOC_NONE, "offsetUom");
        Unit unit = uom || !method ? unit_named(uom) : method->offset_unit;
        vector->has_length = true;
        vector->metres = offset_metres((Amount){.value = 1, .unit = unit}, &system->offsets);
    }
}

/* What a system of DIGGS 3 allows depends on its method, which is not GML's. */
static void read_own_method(Scope *scope, const Node *lrm, LinearSystem *system)
{
    LinearPosition *position = &system->position;
    if (!position->method)
        system->most_ordinates = 0;
    else if (position->method->has_offsets)
        system->most_ordinates++;
    const Node *parameters = linear_child(scope_follow(scope, lrm), "offsetParameters");
    Span type = text_trim(parameters ? linear_text(parameters->first_child, "offsetType") : NULL);
    if (type.length > 0 && !span_is(type, "perpendicular"))
        system->offsets.unresolved = "its offset is not perpendicular to its element";
}

const LinearSystem *read_linear_system(Scope *scope, const Node *node)
{
    LinearSystem *system = linear_recall(scope, node, &system_key);
    if (system)
        return system;
    system = arena_new(scope_arena(scope), LinearSystem, 1);
    LinearPosition *position = &system->position;
    const Node *lrm = linear_child(node, "lrm");
    read_element_and_method(scope, linear_child(node, "linearElement"), lrm, position);
    position->faulty = position->faulty || (node->flags & NODE_HOLDS_INVALID);
    system->lateral = class_is_a(node->class, VOC_LRO, "LateralOffsetLinearSRS");
    system->needs_offsets =
        system->lateral || class_is_a(node->class, VOC_LROV, "VectorOffsetLinearSRS");
    read_system_vectors(scope, node, system);
    system->most_ordinates = system->lateral ? 3 : 1 + (int)system->offsets.vector_count;
    if (lrm && !vocabulary_is_standard(lrm->class->name.vocabulary))
        read_own_method(scope, lrm, system);

    if (!position->unresolved && position->method->type == METHOD_RELATIVE) {
        const Node *origin = scope_follow(scope, linear_child(node, "referent"));
        if (origin)
            position->from = read_origin(scope, origin, position);
        else
            position->unresolved = "its linear SRS has a relative method, but no referent";
    }
    linear_remember(scope, node, &system_key, system);
    return system;
}

void system_position(const LinearSystem *system, const double *ordinates, int count,
                     LinearPosition *position, Offsets *offsets)
{
    const LinearMethod *method = system->position.method;
    *position = system->position;
    position->along =
        (Amount){.value = ordinates[0], .unit = method ? method->unit : unit_named(NULL)};
    *offsets = count > 1 && method ? system->offsets : (Offsets){0};
    if (offsets->vector_count > 0) {
        if (offsets->vector_count > (size_t)count - 1)
            offsets->vector_count = (size_t)count - 1;
        for (size_t i = 0; i < offsets->vector_count; i++)
            offsets->vectors[i].metres *= ordinates[i + 1];
    } else if (count > 1 && method) {
        offsets->lateral = offset_metres((Amount){ordinates[1], method->offset_unit, 0}, offsets);
        if (count > 2)
            offsets->vertical =
                offset_metres((Amount){ordinates[2], method->offset_unit, 0}, offsets);
    }
}
