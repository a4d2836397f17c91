#include "gml/crs_definition.h"

enum {
    MOST_AXES = 16,
    MOST_COMPONENTS = 16 /* which also ends a compound CRS that contains itself */
};

/* Unlike is_linear_system(), it also knows one without a schema, by its name and children. */
static bool is_linear_srs(const Node *node)
{
    if (class_is_a(node->class, VOC_LR, "LinearSRS"))
        return true;
    /* DIGGS has a type of its own with the same properties. */
    return text_ends_with(node->class->name.local, "LinearSRS") ||
           (text_ends_with(node->class->name.local, "ReferenceSystem") &&
            (node_child(node, VOC_LR, "linearElement") ||
             node_child(node, VOC_LRO, "linearElement") ||
             node_child(node, VOC_LROV, "linearElement")));
}

static bool is_crs(const Node *node)
{
    return class_is_a(node->class, VOC_GML, "AbstractCRS") ||
           (node->class->is_object && text_ends_with(node->class->name.local, "CRS")) ||
           text_ends_with(node->class->name.local, "ReferenceSystem");
}

static bool is_gml_named(const Node *node, const char *name, const char *former_name)
{
    return node_is(node, VOC_GML, name) || node_is(node, VOC_GML, former_name);
}

typedef struct Axes {
    const char **abbreviations;
    int count;
} Axes;

static bool add_axis(Axes *axes, const char *abbreviation)
{
    if (axes->count == MOST_AXES)
        return false;
    axes->abbreviations[axes->count++] = abbreviation;
    return true;
}

static bool add_axes_of_system(Scope *scope, const Node *property, Axes *axes)
{
    const Node *system = scope_follow(scope, property);
    if (!system)
        return false;
    FOR_EACH_CHILD(child, system) {
        if (!is_gml_named(child, "axis", "usesAxis"))
            continue;
        const Node *abbreviation = node_child(scope_follow(scope, child), VOC_GML, "axisAbbrev");
        if (!add_axis(axes, abbreviation ? abbreviation->text : NULL))
            return false;
    }
    return true;
}

static bool add_axes_of_known_crs(const Node *property, Axes *axes)
{
    const char *link = node_attribute(property, VOC_XLINK, "href");
    const Crs *crs = link ? crs_find(link) : NULL;
    for (int i = 0; crs && i < crs->facts.dimension; i++)
        if (!add_axis(axes, NULL))
            return false;
    return crs != NULL;
}

static bool is_component(const Node *property)
{
    return is_gml_named(property, "componentReferenceSystem", "includesSingleCRS") ||
           node_is(property, VOC_GML, "includesCRS");
}

static bool is_coordinate_system(const Node *property)
{
    return property->class->name.vocabulary == VOC_GML &&
           (text_ends_with(property->class->name.local, "CS") ||
            node_is(property, VOC_GML, "coordinateSystem"));
}

static bool add_axes(Scope *scope, const Node *crs, Axes *axes, int *components)
{
    int before = axes->count;
    FOR_EACH_CHILD(property, crs) {
        const Node *part;
        if (is_coordinate_system(property) && !add_axes_of_system(scope, property, axes))
            return false;
        if (is_component(property) && !add_axes_of_known_crs(property, axes) &&
            (++*components > MOST_COMPONENTS || scope_value(scope, property, &part) != LINK_FOUND ||
             !add_axes(scope, part, axes, components)))
            return false;
    }
    return axes->count > before;
}

int crs_definition_axes(Scope *scope, const Node *definition, const char *const **abbreviations)
{
    Axes axes = {arena_new(scope_scratch(scope), const char *, MOST_AXES), 0};
    int components = 0;
    *abbreviations = axes.abbreviations;
    return add_axes(scope, definition, &axes, &components) ? axes.count : 0;
}

void frame_from_definition(Scope *scope, const Node *definition, Frame *frame)
{
    frame->kind = FRAME_UNKNOWN;
    if (is_linear_srs(definition)) {
        frame->kind = FRAME_LINEAR;
        frame->definition = definition;
    } else if (is_crs(definition)) {
        frame->definition = definition;
        const Node *identifier = node_child(definition, VOC_GML, "identifier");
        frame->crs = identifier ? crs_find(identifier->text) : NULL;
        const char *const *unused;
        frame->axes = frame->crs ? frame->crs->facts.dimension
                                 : crs_definition_axes(scope, definition, &unused);
        if (frame->crs)
            frame->kind = FRAME_CRS;
        else if (scope_is_pending(scope))
            frame->kind = FRAME_PENDING;
    }
}

void frame_from_document(Scope *scope, Frame *frame)
{
    Span written = text_trim(frame->name);
    const char *name = arena_strndup(scope_scratch(scope), written.start, written.length);
    const Node *definition = NULL;
    LinkStatus status = LINK_OUTSIDE;
    if (name[0] == '#' || !strpbrk(name, ":/#"))
        status = scope_resolve(scope, name, &definition);
    if (status == LINK_OUTSIDE)
        status = scope_resolve_identifier(scope, name, &definition);
    frame->kind = status == LINK_PENDING ? FRAME_PENDING : FRAME_UNKNOWN;
    if (status == LINK_FOUND)
        frame_from_definition(scope, definition, frame);
}
