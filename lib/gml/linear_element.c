#include "gml/linear_element.h"

#include "gml/linear_track.h"

static const char method_key, element_key;

static bool says(const Node *node, const char *local, const char *word)
{
    return span_is(text_trim(linear_text(node, local)), word);
}

const LinearMethod *read_linear_method(Scope *scope, const Node *node)
{
    LinearMethod *method = scope_recall(node, &method_key);
    if (method)
        return method;
    method = arena_new(scope_arena(scope), LinearMethod, 1);
    *method = method_make(linear_text(node, "name"), linear_text(node, "type"),
                          linear_text(node, "units"));
    method->id = node->id;
    method->faulty = node->flags & NODE_HOLDS_INVALID;
    const Node *parameters = linear_child(node, "offsetParameters"); /* DIGGS */
    const Node *offsets = parameters ? parameters->first_child : node;
    method->has_offsets = parameters || class_is_a(node->class, VOC_LRO, "LRMWithOffset") ||
                          linear_child(node, "offsetUnits");
    method->offset_unit =
        method->has_offsets ? unit_named(linear_text(offsets, "offsetUnits")) : method->unit;
    method->left_is_positive = says(offsets, "positiveLateralOffsetDirection", "left") ||
                               says(offsets, "offsetDirection", "left") ||
                               says(offsets, "offsetDirection", "port");
    method->down_is_positive = says(offsets, "positiveVerticalOffsetDirection", "down");
    /* A method follows no link, so it is complete whatever else is pending. */
    scope_remember(scope, node, &method_key, method);
    return method;
}

StartValues read_start_values(Scope *scope, const Node *node, const char *local)
{
    size_t count = 0;
    FOR_EACH_CHILD(child, node)
        count += text_equal(child->class->name.local, local);
    if (count == 0)
        return (StartValues){0};
    StartValue *items = arena_new(scope_arena(scope), StartValue, count), *item = items;
    FOR_EACH_CHILD(child, node) {
        if (!text_equal(child->class->name.local, local))
            continue;
        const char *reference = node_attribute(child, VOC_NONE, "lrm");
        const Node *target = NULL;
        if (reference && scope_resolve(scope, reference, &target) == LINK_FOUND &&
            is_linear_method(target->class))
            item->method = read_linear_method(scope, target);
        item->amount = read_amount(child, item->method ? item->method->unit : unit_named(NULL));
        item++;
    }
    return (StartValues){items, count};
}

static void take_track(LinearElement *element, const Track *track)
{
    element->route = track->route;
    element->no_route = track->no_route;
    element->crs_name = track->crs_name;
    element->controls = track->controls;
    element->control_count = track->control_count;
    element->no_controls = track->no_controls;
    element->holders[1] = track->curve ? node_feature_id(track->curve) : NULL;
}

static void read_properties(Scope *scope, const Node *node, LinearElement *element)
{
    const Node *curve = node_child(node, VOC_LR, "curve");
    const Node *edge = node_child(node, VOC_LR, "edge");
    const Node *property = curve ? curve : edge ? edge : node_child(node, VOC_LR, "feature");
    const Node *subject = scope_follow(scope, property);
    element->is_curve = curve != NULL;
    element->subject = linear_value_name(scope, property);
    element->no_route = edge ? "its element is an edge"
                             : "the feature or curve of its element is not in the document";
    if (subject && !edge)
        take_track(element, read_track(scope, subject));
    /* The two directions of an edge are different elements. */
    if (edge && text_equal(node_attribute(edge, VOC_NONE, "orientation"), "-"))
        element->subject = NULL;

    const Node *method = scope_follow(scope, node_child(node, VOC_LR, "defaultLRM"));
    if (method)
        element->default_method = read_linear_method(scope, method);
    element->measure = read_amount(node_child(node, VOC_LR, "measure"), unit_named(NULL));
    element->has_measure = isfinite(element->measure.value);
    element->starts = read_start_values(scope, node, "startValue");
}

/* DIGGS 3 puts these on the curve itself. */
static void read_extent_properties(Scope *scope, const Node *node, LinearElement *element)
{
    const Node *start = linear_child(node, "startValue");
    StartValue value = {.amount = read_amount(start, unit_named(NULL)), .for_any_method = true};
    if (start)
        element->starts = (StartValues){arena_copy(scope_arena(scope), &value, sizeof value), 1};
    if (linear_child(node, "anchorPoint"))
        element->unresolved = "its element is calibrated by anchor points, which are not evaluated";
}

/* An invalid referent or feature inside it does not change how it is measured. */
static bool is_faulty(const Node *node)
{
    bool faulty = node->flags & NODE_INVALID;
    FOR_EACH_CHILD(child, node)
        faulty = faulty || (child->flags & NODE_INVALID);
    return faulty;
}

const LinearElement *read_linear_element(Scope *scope, const Node *node)
{
    LinearElement *element = linear_recall(scope, node, &element_key);
    if (element)
        return element;
    element = arena_new(scope_arena(scope), LinearElement, 1);
    element->id = node->id;
    element->holders[0] = node_feature_id(node);
    if (is_linear_element(node->class) || node_child(node, VOC_LR, "measure")) {
        read_properties(scope, node, element);
        element->faulty = is_faulty(node);
    } else {
        element->subject = node->id;
        element->is_curve = !node->class->is_feature;
        take_track(element, read_track(scope, node));
        if (element->is_curve)
            read_extent_properties(scope, node, element);
    }
    element_prepare(element);
    linear_remember(scope, node, &element_key, element);
    return element;
}

/* DIGGS's dictionary names its absolute methods by their unit: lrm.xml#md_ft, #distance_m. */
static const LinearMethod *dictionary_method(Scope *scope, const Node *lrm)
{
    const char *link = node_attribute(lrm, VOC_XLINK, "href");
    const char *entry = link ? strstr(link, "://diggsml.org/def/crs/DIGGS/0.1/lrm.xml#") : NULL;
    const char *name = entry ? strchr(entry, '#') + 1 : "";
    if (!text_starts_with(name, "md_") && !text_starts_with(name, "distance_"))
        return NULL;
    LinearMethod method = method_make(name, "absolute", strchr(name, '_') + 1);
    method.offset_unit = method.unit;
    return method.unit.kind == UNIT_LENGTH ? arena_copy(scope_arena(scope), &method, sizeof method)
                                           : NULL;
}

/* A link straight to a curve is reported where a LinearElement is due, but its sense is plain. */
static const Node *follow_element(Scope *scope, const Node *property, LinearPosition *position)
{
    const Node *value = NULL;
    if (!property || scope_value(scope, property, &value) != LINK_BROKEN)
        return value;
    scope_resolve(scope, node_attribute(property, VOC_XLINK, "href"), &value);
    position->faulty = true;
    return value && is_measurable_curve(value) ? value : NULL;
}

void read_element_and_method(Scope *scope, const Node *element, const Node *lrm,
                             LinearPosition *position)
{
    const Node *method = NULL;
    LinkStatus status = lrm ? scope_value(scope, lrm, &method) : LINK_EMPTY;
    const Node *value = follow_element(scope, element, position);
    if (value)
        position->element = read_linear_element(scope, value);
    if (method)
        position->method = read_linear_method(scope, method);
    else if (status == LINK_OUTSIDE)
        position->method = dictionary_method(scope, lrm);
    else if (status == LINK_EMPTY && value)
        position->method = position->element->default_method;
    if (!position->element)
        position->unresolved = "its element is not in the document";
    else if (!position->method)
        position->unresolved = "its method is not in the document";
    else
        position->unresolved = position->element->unresolved;
}
