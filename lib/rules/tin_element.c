#include "rules/tin_element.h"

#include "base/number.h"
#include "rules/check.h"
#include "rules/geometry_report.h"

#define HEIGHT_ROUNDING 1e-9 /* metres, from reading decimals */

typedef enum Need {
    NEEDS_POINTS,
    NEEDS_LINE,
    NEEDS_POLYGON
} Need;

static const char *const need_names[] = {"MultiPoint", "LineString", "Polygon"};

typedef struct ElementType {
    const char *code, *name;
    Need need;
    bool needs_heights, constrains, level;
} ElementType;

static const ElementType element_types[] = {
    {"randomPoints", "set of random points", NEEDS_POINTS, true, false, false},
    {"groupSpot", "group spot", NEEDS_POINTS, true, false, false},
    {"boundary", "boundary", NEEDS_POLYGON, true, false, false},
    {"breakline", "breakline", NEEDS_LINE, true, true, false},
    {"softBreak", "soft break", NEEDS_LINE, true, true, false},
    {"controlContour", "control contour", NEEDS_LINE, true, true, true},
    {"breakVoid", "break void", NEEDS_POLYGON, true, true, false},
    {"drapeVoid", "drape void", NEEDS_POLYGON, false, true, false},
    {"void", "void", NEEDS_POLYGON, true, true, false},
    {"hole", "hole", NEEDS_POLYGON, false, true, false},
    {"stopLine", "stop line", NEEDS_LINE, false, false, false},
};

typedef struct Element {
    const ElementType *type;
    const Node *property; /* its elementGeometry */
    Constraint shape;     /* it has no lines if they are points, or cannot be read */
    const char *misfit; /* what keeps the geometry from being what the type needs; "" for its kind;
                           or NULL */
} Element;

static const ElementType *type_of(const Node *element)
{
    const Node *code = node_child(element, VOC_TIN, "elementType");
    for (size_t i = 0; code && i < COUNT_OF(element_types); i++)
        if (span_is(text_trim(code->text), element_types[i].code))
            return &element_types[i];
    return NULL;
}

static bool lacks_heights(const Space *space)
{
    return space->dimension > 0 && space->dimension < 3 && !space->guessed;
}

static void read_posts(Scope *scope, Element *element)
{
    Constraint *shape = &element->shape;
    Path points;
    Point point;
    Space space;
    if (node_kind(shape->node) == KIND_SIMPLE_MULTI_POINT) {
        if (read_control_points(scope, shape->node, &points, &space) == READ_FINE && points.count)
            shape->space = space;
    } else if (node_kind(shape->node) == KIND_MULTI_POINT) {
        for (Member member = {0}; member_next(scope, shape->node, &member);)
            if (member.value && read_point(scope, member.value, &point, &space) == READ_FINE &&
                lacks_heights(&space))
                shape->space = space;
    } else {
        element->misfit = "";
    }
}

static void read_line(Scope *scope, Element *element)
{
    Constraint *shape = &element->shape;
    Curve curve;
    if (!kind_is_curve(node_kind(shape->node))) {
        element->misfit = "";
    } else if (read_curve(scope, shape->node, &curve) == READ_FINE) {
        Path *lines = arena_new(scope_scratch(scope), Path, curve.piece_count);
        for (size_t i = 0; i < curve.piece_count; i++) {
            lines[i] = curve.pieces[i].path;
            shape->curved |= curve.pieces[i].kind != PIECE_LINE;
            if (curve.pieces[i].kind == PIECE_ARC || curve.pieces[i].kind == PIECE_OPAQUE)
                element->misfit = " that is not straight from point to point";
        }
        shape->lines = lines;
        shape->line_count = curve.piece_count;
        shape->space = curve.space;
    }
}

static void read_outline(Scope *scope, Element *element)
{
    Constraint *shape = &element->shape;
    Surface surface;
    if (!kind_is_surface(node_kind(shape->node))) {
        element->misfit = "";
    } else if (read_surface(scope, shape->node, &surface) == READ_FINE) {
        element->misfit = surface.face_count > 1 ? " of several faces" : NULL;
        shape->lines = surface.faces->rings;
        shape->line_count = surface.faces->ring_count;
        shape->curved = surface.faces->curved;
        shape->space = surface.space;
    }
}

/* False for a user-defined type, and if there is no geometry to judge. */
static bool read_element(Scope *scope, const Node *node, Element *element)
{
    *element =
        (Element){.type = type_of(node), .property = node_child(node, VOC_TIN, "elementGeometry")};
    if (!element->type || !element->property ||
        read_value(scope, element->property, &element->shape.node) != READ_FINE ||
        !kind_is_geometry(node_kind(element->shape.node)))
        return false;
    element->shape.name = element->type->name;
    if (element->type->need == NEEDS_POINTS)
        read_posts(scope, element);
    else if (element->type->need == NEEDS_LINE)
        read_line(scope, element);
    else
        read_outline(scope, element);
    return true;
}

static bool fits_its_type(const Element *element)
{
    return !element->misfit &&
           !(element->type->needs_heights && lacks_heights(&element->shape.space));
}

/* A linked geometry may be right for its other uses, so the fault is then the link's. */
static const Node *place_of(const Element *element)
{
    const Node *geometry = element->shape.node;
    return geometry->parent == element->property ? geometry : element->property;
}

bool tin_element_constraint(Scope *scope, const Node *element, Constraint *constraint)
{
    const ElementType *type = type_of(element);
    Element read;
    if (!type || !type->constrains || !read_element(scope, element, &read) || !fits_its_type(&read))
        return false;
    *constraint = read.shape;
    constraint->node = place_of(&read);
    return constraint->line_count > 0;
}

static void check_level(Scope *scope, const Element *element)
{
    const Constraint *shape = &element->shape;
    Point first = shape->lines->points[0], low = first, high = first;
    for (const Path *line = shape->lines; line < shape->lines + shape->line_count; line++)
        for (const Point *point = line->points; point < line->points + line->count; point++) {
            low = point->z < low.z ? *point : low;
            high = point->z > high.z ? *point : high;
        }
    const Crs *crs = shape->space.frame.crs;
    double rise = (high.z - low.z) * crs_units(crs).z;
    double tolerance = scope_options(scope)->tolerance;
    if (rise <= tolerance + HEIGHT_ROUNDING || (crs && crs->facts.kind == CRS_GEOCENTRIC))
        return;
    Point spot = high.z - first.z > first.z - low.z ? high : low;
    Finding *finding =
        scope_report(scope, RULE_TIN_CONTOUR_LEVEL, place_of(element),
                     "the control contour starts at height %s and reaches %s: its heights differ "
                     "by %s m (tolerance %s m)",
                     number_text(first.z).text, point_text(&shape->space, spot).text,
                     number_rounded(rise, 4).text, number_text(tolerance).text);
    finding_locate(finding, &shape->space, spot, shape->lines, shape->line_count);
}

static void run(Scope *scope, const Node *node)
{
    Element element;
    if (!read_element(scope, node, &element))
        return;
    const ElementType *type = element.type;
    const Constraint *shape = &element.shape;
    if (fits_its_type(&element)) {
        if (type->level && shape->line_count > 0 && !shape->space.guessed)
            check_level(scope, &element);
        return;
    }
    const char *dimensions[] = {"1D ", "2D "};
    Finding *finding = scope_report(
        scope, RULE_TIN_ELEMENT_GEOMETRY, place_of(&element), "a %s needs a %s%s, not a %s%s%s",
        type->name, type->needs_heights ? "3D " : "", need_names[type->need],
        element.misfit ? "" : dimensions[shape->space.dimension > 1], shape->node->class->written,
        element.misfit ? element.misfit : "");
    if (shape->line_count > 0)
        finding_locate(finding, &shape->space, shape->lines->points[0], shape->lines,
                       shape->line_count);
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return class_is_a(class, VOC_TIN, "TINElement");
}

const Check tin_element_check = {.selects = selects, .run = run, .needs_descendants = true};
