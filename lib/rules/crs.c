/* The attributes that name and describe a CRS (GML 3.2, 10.1.3.2 and 10.1.3.3). */
#include "rules/crs.h"

#include "gml/encoding.h"
#include "gml/kind.h"
#include "gml/quoting.h"
#include "rules/check.h"
#include "rules/once.h"

const Node *outermost_geometry(const Node *node)
{
    const Node *outermost = node;
    for (const Node *at = node->parent; at && !at->class->is_feature; at = at->parent)
        if (kind_is_geometry(at->class->kind))
            outermost = at;
    if (outermost == node && node->parent && is_envelope(node->parent->class))
        return node->parent;
    return outermost;
}

void report_missing_crs(Scope *scope, const Node *node)
{
    const Node *geometry = outermost_geometry(node);
    /* GML 2 asks for no CRS on a feature's box, and ogr2ogr gives it none. */
    if (!node_is(geometry, VOC_GML, "Box") && once_is_new_node(scope, RULE_CRS_MISSING, geometry))
        once_for_node(
            scope_report(scope, RULE_CRS_MISSING, geometry,
                         "%s has no CRS: there is no srsName on it or on anything around it",
                         geometry->class->written),
            geometry);
}

void report_third_ordinate(Scope *scope, const Node *node, const Frame *frame)
{
    const char *name = frame->crs ? frame->crs->name : frame->name ? frame->name : "the CRS";
    if (!once_is_new(scope, RULE_CRS_DIMENSION, name))
        return;
    Finding *finding = scope_report(scope, RULE_CRS_DIMENSION, node,
                                    "positions have 3 ordinates, but %s has 2 axes, so their "
                                    "heights have no datum",
                                    name);
    once_for(finding, name)->waived_by_default = true;
    finding_set_hint(finding, "name a 3D or compound CRS, in the form "
                              "urn:ogc:def:crs,crs:EPSG::PLAN,crs:EPSG::HEIGHT");
}

static void check_name(Scope *scope, const Node *node, const Frame *frame)
{
    if (!frame->name || frame->definition || frame->kind == FRAME_PENDING)
        return;
    const char *spelling = frame->crs ? crs_spelling(frame->name) : NULL;
    RuleId rule = frame->crs ? RULE_CRS_SPELLING : RULE_CRS_UNKNOWN;
    if ((frame->crs && !spelling) || !once_is_new(scope, rule, frame->name))
        return;
    Span name = quote(frame->name, QUOTED_URI);
    Finding *finding =
        spelling ? scope_report(scope, rule, node, "the CRS name \"%.*s\" should be spelt %s",
                                SPAN_ARGS(name), spelling)
                 : scope_report(scope, rule, node,
                                "the CRS \"%.*s\" is not known: its dimension, axis order and area "
                                "of use are not checked, and its unit is taken to be the metre",
                                SPAN_ARGS(name));
    once_for(finding, frame->name);
}

/* Has a geometry around `node` made the same claim, and been reported for it? */
static bool repeats_outer_dimension(Scope *scope, const Node *node, const Frame *frame)
{
    if (!node->parent)
        return false;
    Frame outer = frame_at(scope, node->parent);
    return outer.declared == frame->declared && outer.axes == frame->axes;
}

static void check_dimension(Scope *scope, const Node *node, const Frame *frame)
{
    if (!frame->axes || !frame->declared || frame->declared == frame->axes)
        return;
    if (frame->declared == 3 && frame->axes == 2)
        report_third_ordinate(scope, node, frame);
    else if (!repeats_outer_dimension(scope, node, frame))
        scope_report(scope, RULE_CRS_DIMENSION, node, "srsDimension is %d, but %s has %d %s",
                     frame->declared, frame->crs ? frame->crs->name : "the CRS", frame->axes,
                     frame->axes == 1 ? "axis" : "axes");
}

static void check_labels(Scope *scope, const Node *node, const SrsAttributes *stated,
                         const Frame *frame)
{
    const char *present = stated->axis_labels ? "axisLabels" : "uomLabels";
    if (!stated->name) {
        scope_report(scope, RULE_SRS_ATTRIBUTES, node, "%s needs srsName on the same element",
                     present);
        return;
    }
    if (!stated->axis_labels || !stated->uom_labels) {
        scope_report(scope, RULE_SRS_ATTRIBUTES, node, "%s needs %s beside it", present,
                     stated->axis_labels ? "uomLabels" : "axisLabels");
        return;
    }
    int axes = (int)text_count_words(stated->axis_labels);
    int units = (int)text_count_words(stated->uom_labels);
    int wanted = frame->axes ? frame->axes : frame->declared;
    if (axes != units)
        scope_report(scope, RULE_SRS_ATTRIBUTES, node,
                     "axisLabels has %d labels but uomLabels has %d; each needs one per axis", axes,
                     units);
    else if (wanted && axes != wanted && axes != frame->declared)
        scope_report(scope, RULE_SRS_ATTRIBUTES, node,
                     "axisLabels and uomLabels have %d labels each, but the CRS has %d axes", axes,
                     wanted);
}

static void report_habit(Scope *scope, const Node *node, const char *message)
{
    if (once_is_new(scope, RULE_SRS_ATTRIBUTES, message))
        once_for(scope_report(scope, RULE_SRS_ATTRIBUTES, node, "%s", message), message)
            ->waived_by_default = true;
}

/* The usual case: a proper name, and no geometry around whose srsDimension could contradict it. */
static bool is_plainly_named(const Node *node, const char *name)
{
    return !(node->parent && node->parent->class->kind) && kind_is_geometry(node->class->kind) &&
           crs_find(name) && !crs_spelling(name);
}

static void check_srs_attributes(Scope *scope, const Node *node)
{
    if (node->attribute_count == 0 || (node->flags & NODE_INVALID))
        return;
    SrsAttributes stated = srs_attributes_of(node);
    bool has_labels = stated.axis_labels || stated.uom_labels;
    if (!stated.dimension && !stated.count && !has_labels &&
        (!stated.name || is_plainly_named(node, stated.name)))
        return;
    Frame frame = frame_at(scope, node);
    if (frame.kind == FRAME_PENDING)
        return;
    if (frame.named_at == node)
        check_name(scope, node, &frame);
    if (stated.dimension || stated.name)
        check_dimension(scope, node, &frame);
    if (has_labels)
        check_labels(scope, node, &stated, &frame);
    if (stated.dimension && !stated.name && frame.name && node_is(node, VOC_GML, "pos"))
        report_habit(scope, node, "srsDimension on a gml:pos needs srsName beside it");
    if (stated.count && !stated.dimension && holds_coordinates(node->class))
        report_habit(scope, node, "count on a list of positions needs srsDimension beside it");
}

static bool may_name_a_crs(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return kind_is_geometry(class->kind) || is_envelope(class) || holds_coordinates(class);
}

const Check srs_attributes_check = {.selects = may_name_a_crs, .run = check_srs_attributes};

static void check_crs_property(Scope *scope, const Node *node)
{
    Frame frame = frame_of_property(scope, node);
    /* A link into the document that leads nowhere is the link rules' finding. */
    if (frame.name && frame.name[0] != '#')
        check_name(scope, node, &frame);
}

static bool is_infra_crs(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return vocabulary_is_infra(class->name.vocabulary) && gives_crs_context(class);
}

const Check crs_property_check = {
    .selects = is_infra_crs, .run = check_crs_property, .needs_descendants = true};

/* InfraGML puts the crs of a SpatialRepresentation after the geometry that it is for. */
static bool has_late_crs(const ElementClass *class, const CheckPlan *plan)
{
    const QName crs = {class->name.uri, "crs", VOC_INFRA_PART};
    return class_is_a(class, VOC_INFRA, "SpatialRepresentation") ||
           (class->name.vocabulary == VOC_INFRA_PART && !class->is_feature && class->type &&
            model_admitting_particle(plan->model, class->type, &crs));
}

static void keep_together(Scope *scope, const Node *node)
{
    (void)scope, (void)node;
}

const Check late_crs_keeper = {
    .selects = has_late_crs, .run = keep_together, .needs_descendants = true};
