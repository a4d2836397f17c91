#include "gml/frame.h"

#include "base/number.h"
#include "gml/crs_definition.h"
#include "gml/encoding.h"

enum {
    /* Among more children than this, the search for context is done once and remembered. */
    FEW_CHILDREN = 12,
    MOST_DIMENSIONS = 1 << 20
};

#define NS_CITYGML "http://www.opengis.net/citygml/"
#define NS_GEORSS "http://www.georss.org/georss"
#define NS_NAS "http://www.adv-online.de/namespaces/adv/gid/"

/* Of any version or module of the application schema whose namespaces start so. */
static inline bool is_of_family(const ElementClass *class, const char *family, const char *local)
{
    return class->name.vocabulary == VOC_OTHER && text_equal(class->name.local, local) &&
           text_starts_with(class->name.uri, family);
}

static bool is_nas_crs_entry(const ElementClass *class)
{
    return is_of_family(class, NS_NAS, "koordinatenangaben");
}

/* The German cadastre's NAS lists its CRSs at the head of a file, and marks the one that holds
 * where a geometry names none. Returns that one's property, else NULL. */
static const Node *nas_default_crs(const Node *entry)
{
    const Node *standard = node_child(entry->first_child, VOC_OTHER, "standard");
    return standard && text_is_true(standard->text)
               ? node_child(entry->first_child, VOC_OTHER, "crs")
               : NULL;
}

bool gives_crs_context(const ElementClass *class)
{
    const QName *name = &class->name;
    if (vocabulary_is_infra(name->vocabulary))
        return text_equal(name->local, "crs") || text_equal(name->local, "defaultCRS");
    return class_substitutes(class, VOC_GML, "boundedBy") || is_nas_crs_entry(class) ||
           (text_equal(name->local, "boundedBy") &&
            text_equal(name->uri, "http://www.opengis.net/wfs/2.0"));
}

bool is_envelope(const ElementClass *class)
{
    return class_is_a(class, VOC_GML, "Envelope") || class_is_a(class, VOC_GML, "Box") ||
           class_is_a(class, VOC_GML, "EnvelopeWithTimePeriod");
}

bool starts_local_frame(const ElementClass *class)
{
    const QName *name = &class->name;
    if (name->vocabulary == VOC_INFRA_PART) /* distance along the line, and height */
        return text_equal(name->local, "Alignment2DVertSegment");
    return is_of_family(class, NS_CITYGML, "relativeGMLGeometry") ||
           is_of_family(class, NS_CITYGML, "relativeGeometry");
}

/* The children of an element that give its geometries a CRS. */
typedef struct Context {
    const Node *envelope;
    const Node *property; /* whose value is a CRS */
} Context;

static Context context_of(Scope *scope, const Node *owner)
{
    static const char key;
    const Context *known = owner->memo ? scope_recall(owner, &key) : NULL;
    if (known)
        return *known;
    Context context = {0};
    size_t children = 0;
    FOR_EACH_CHILD(child, owner) {
        children++;
        if (!child->class->gives_context || !gives_crs_context(child->class))
            continue;
        const Node *value = child->first_child;
        if (vocabulary_is_infra(child->class->name.vocabulary))
            context.property = child;
        else if (is_nas_crs_entry(child->class) && !context.property)
            context.property = nas_default_crs(child);
        else if (value && is_envelope(value->class))
            context.envelope = value;
    }
    if (children > FEW_CHILDREN || context.envelope || context.property)
        scope_remember(scope, owner, &key,
                       arena_copy(scope_arena(scope), &context, sizeof context));
    return context;
}

const Node *bounding_envelope(Scope *scope, const Node *owner)
{
    return context_of(scope, owner).envelope;
}

Frame frame_named(Scope *scope, const Node *node, const char *name)
{
    const Crs *crs = name[0] == '#' ? NULL : crs_find(name);
    Frame frame = {.kind = FRAME_CRS, .crs = crs, .name = name, .named_at = node};
    if (crs)
        frame.axes = crs->facts.dimension;
    else
        frame_from_document(scope, &frame);
    return frame;
}

Frame frame_of_property(Scope *scope, const Node *property)
{
    const char *link = node_attribute(property, VOC_XLINK, "href");
    Frame frame = {.named_at = property};
    if (link && text_trim(link).length > 0)
        frame = frame_named(scope, property, link);
    if (frame.kind <= FRAME_UNKNOWN && !frame.definition && property->first_child)
        frame_from_definition(scope, property->first_child, &frame);
    if (frame.kind == FRAME_MISSING)
        frame.named_at = NULL;
    return frame;
}

SrsAttributes srs_attributes_of(const Node *node)
{
    SrsAttributes found = {0};
    for (size_t i = 0; i < node->attribute_count; i++) {
        const QName *name = &node->attributes[i].class->name;
        const char *value = node->attributes[i].value;
        if (name->vocabulary != VOC_NONE)
            continue;
        if (text_equal(name->local, "srsName"))
            found.name = value;
        else if (text_equal(name->local, "srsDimension"))
            found.dimension = value;
        else if (text_equal(name->local, "axisLabels"))
            found.axis_labels = value;
        else if (text_equal(name->local, "uomLabels"))
            found.uom_labels = value;
        else if (text_equal(name->local, "count"))
            found.count = value;
    }
    return found;
}

typedef struct Stated {
    const char *name; /* NULL if blank */
    int dimension;
} Stated;

static int dimension_in(const char *text)
{
    if (is_digit(text[0]) && !text[1])
        return text[0] - '0';
    long long value;
    if (!integer_parse(text, &value) || value < 1)
        return 0;
    return value < MOST_DIMENSIONS ? (int)value : MOST_DIMENSIONS;
}

static Stated stated_on(const Node *node)
{
    SrsAttributes written = srs_attributes_of(node);
    const char *name = written.name, *dimension = written.dimension;
    if (!dimension && !node->class->is_object) { /* GML 3.0 named it so */
        dimension = node_attribute(node, VOC_NONE, "dimension");
        dimension = dimension && holds_coordinates(node->class) ? dimension : NULL;
    }
    return (Stated){name && (name[0] > ' ' || text_trim(name).length > 0) ? name : NULL,
                    dimension ? dimension_in(dimension) : 0};
}

/* Some producers name the CRS on the corners alone. */
static Stated stated_on_envelope(const Node *envelope, const Node **named_at)
{
    Stated stated = stated_on(envelope);
    *named_at = envelope;
    if (stated.name || !envelope->first_child)
        return stated;
    Stated corner = stated_on(envelope->first_child);
    *named_at = envelope->first_child;
    return (Stated){corner.name, corner.dimension ? corner.dimension : stated.dimension};
}

/* What an application's own standard says of the geometry in a property. */
static Stated implied_by(const ElementClass *class)
{
    if (is_of_family(class, NS_GEORSS, "where"))
        return (Stated){.name = "urn:ogc:def:crs:EPSG::4326"};
    /* The anchor of a texture has no height, whatever the CRS of the city model. */
    if (is_of_family(class, NS_CITYGML "appearance/", "referencePoint"))
        return (Stated){.dimension = 2};
    if (name_is(&class->name, VOC_INFRA_PART, "Alignment2DHorSegment") ||
        name_is(&class->name, VOC_INFRA_PART, "linestring2DRepresentation"))
        return (Stated){.dimension = 2};
    return (Stated){0};
}

/* Takes over what an element further out states, as far as it is still open. Returns false when
 * nothing further out can matter. */
static bool inherit(Scope *scope, Frame *frame, const Node *node, Stated stated, bool binding)
{
    if (stated.name && frame->kind == FRAME_MISSING) {
        int declared = frame->declared, suggested = frame->suggested;
        *frame = frame_named(scope, node, stated.name);
        frame->declared = declared;
        frame->suggested = suggested;
    } else if (stated.name && !text_equal(stated.name, frame->name) &&
               !crs_same(frame->crs, crs_find(stated.name))) {
        return false;
    } else if (stated.name && !text_equal(stated.name, frame->name)) {
        binding = false; /* it may have an axis more, or less */
    }
    if (!frame->declared && !frame->suggested)
        *(binding ? &frame->declared : &frame->suggested) = stated.dimension;
    return frame->kind == FRAME_MISSING || !(frame->declared || frame->suggested);
}

static bool inherit_context(Scope *scope, Frame *frame, const Node *owner)
{
    Context context = context_of(scope, owner);
    if (context.envelope) {
        const Node *named_at;
        Stated stated = stated_on_envelope(context.envelope, &named_at);
        if (!inherit(scope, frame, named_at, stated, false))
            return false;
    }
    if (!context.property || frame->kind != FRAME_MISSING)
        return true;
    Frame given = frame_of_property(scope, context.property);
    given.declared = frame->declared;
    given.suggested = frame->suggested;
    *frame = given;
    return frame->kind == FRAME_MISSING;
}

Frame frame_at(Scope *scope, const Node *node)
{
    Frame frame = {.kind = FRAME_MISSING};
    for (const Node *at = node; at; at = at->parent) {
        if (at->attribute_count > 0 && !inherit(scope, &frame, at, stated_on(at), true))
            break;
        /* GML's own geometries and their parts have no children that give context. */
        if (at->class->kind && at->class->name.vocabulary == VOC_GML)
            continue;
        if (starts_local_frame(at->class)) {
            frame.kind = frame.kind == FRAME_MISSING ? FRAME_UNKNOWN : frame.kind;
            break;
        }
        Stated implied = implied_by(at->class);
        if ((implied.name || implied.dimension) && !inherit(scope, &frame, at, implied, false))
            break;
        if (at->first_child && !inherit_context(scope, &frame, at))
            break;
    }
    return frame;
}

/* A name for the CRS that crs_find() takes back, or the name as written; NULL if there is none. */
static char *frame_label(const Frame *frame)
{
    const Crs *crs = frame->crs;
    /* A short name leaves the axis order open, so it serves only where there is no doubt. */
    if (crs && (!crs->facts.north_first && !crs->reversed))
        return xstrdup(crs->name);
    Span name = text_trim(frame->name);
    if (name.length > 0)
        return xstrndup(name.start, name.length);
    return crs ? xstrdup(crs->name) : NULL;
}

void finding_set_position(Finding *finding, const Frame *frame, const double *position,
                          int dimension)
{
    finding->dimension = dimension < 3 ? dimension : 3;
    for (int axis = 0; axis < finding->dimension; axis++)
        finding->position[axis] = position[axis];
    free(finding->crs);
    finding->crs = frame_label(frame);
}
