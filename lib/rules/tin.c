/* A TIN as a whole, in plan: gmltin:TIN (GML 3.3, 8.5 and 8.8) and gml:Tin (GML 3.2, 10.5.11.5).
 * A triangle with a fault of its own is left out, and hides no fault of the others. */
#include "rules/check.h"

#include "base/number.h"
#include "geom/mesh/tin.h"
#include "geom/unit.h"
#include "rules/faces.h"
#include "rules/tin_element.h"
#include "rules/tin_patch.h"

typedef struct Terrain {
    Scope *scope;
    const Node *node;
    Space space;
    LocalAxes axes;
    const Node **patches; /* of each triangle */
    Tin tin;
    VEC(Constraint) constraints;
} Terrain;

/* The first three points of `corners` are those of a sound triangle. */
static bool read_triangle(Scope *scope, const Node *patch, Path *corners, Space *space)
{
    if (node_kind(patch) == KIND_SIMPLE_TRIANGLE_PATCH)
        return tin_patch_read(scope, patch, corners, space);
    Surface surface;
    if (node_kind(patch) != KIND_TRIANGLE || read_surface(scope, patch, &surface) != READ_FINE)
        return false;
    *corners = surface.faces->rings[0];
    *space = surface.space;
    return corners->count == 4;
}

static const Node *first_patch(const Node *tin)
{
    FOR_EACH_CHILD(child, tin) {
        if (node_kind(child) == KIND_PATCHES)
            return child->first_child;
    }
    return NULL;
}

/* Gives three points on the terrain's axes for each triangle, and counts the triangles. */
static size_t read_triangles(Terrain *terrain, Point **points)
{
    Arena *scratch = scope_scratch(terrain->scope);
    size_t room = 0, count = 0;
    for (const Node *patch = first_patch(terrain->node); patch; patch = patch->next)
        room++;
    if (room > MOST_CORNERS / 3)
        out_of_memory();
    *points = arena_take(scratch, room * 3 * sizeof(Point));
    terrain->patches = arena_take(scratch, room * sizeof(Node *));
    bool mixed = false;
    for (const Node *patch = first_patch(terrain->node); patch; patch = patch->next) {
        Path corners;
        Space space;
        if (!read_triangle(terrain->scope, patch, &corners, &space) || space.dimension < 2)
            continue;
        if (count == 0) {
            terrain->space = space;
            terrain->axes = local_axes_at(space.frame.crs, corners.points[0]);
        }
        if (!space_same(&space, &terrain->space)) {
            mixed = true;
            continue;
        }
        for (size_t i = 0; i < 3; i++)
            (*points)[count * 3 + i] = local_point(&terrain->axes, corners.points[i]);
        terrain->patches[count++] = patch;
    }
    if (mixed)
        scope_report(terrain->scope, RULE_GEOMETRY_UNCHECKED, terrain->node,
                     "triangles in another CRS than the first were not compared with the rest");
    return count;
}

/* Findings are located in plan, since a place where triangles overlap has no one height. */
static Space in_plan(Space space)
{
    space.dimension = 2;
    return space;
}

static Point plan_position(const Terrain *terrain, Point point)
{
    return point_in_plan(local_position(&terrain->axes, point));
}

static Path ring_of(const Terrain *terrain, uint32_t triangle, Point ring[4])
{
    for (size_t i = 0; i < 4; i++)
        ring[i] = plan_position(terrain, terrain->tin.corners[(size_t)triangle * 3 + i % 3]);
    return (Path){ring, 4};
}

/* The margin, less its allowance for the rounding of doubles. */
static NumberText limit_text(const Terrain *terrain)
{
    return number_rounded(terrain->tin.margin - 2 * COINCIDENT, 3);
}

static void check_overlaps(Terrain *terrain)
{
    Scope *scope = terrain->scope;
    Space plan = in_plan(terrain->space);
    TinOverlap *overlaps;
    size_t count = tin_overlaps(scope_scratch(scope), &terrain->tin, &overlaps);
    for (const TinOverlap *overlap = overlaps; overlap < overlaps + count; overlap++) {
        Point spot = plan_position(terrain, overlap->spot), rings[2][4];
        Path lines[] = {ring_of(terrain, overlap->triangle, rings[0]),
                        ring_of(terrain, overlap->earlier, rings[1])};
        Finding *finding = scope_report(
            scope, RULE_TIN_TRIANGLES_OVERLAP, terrain->patches[overlap->triangle],
            "in plan the triangle overlaps the one on line %u by %s m, at %s (limit %s m)",
            terrain->patches[overlap->earlier]->line, number_rounded(overlap->depth, 3).text,
            point_text(&plan, spot).text, limit_text(terrain).text);
        finding_locate(finding, &plan, spot, lines, 2);
    }
}

/* In metres; 0 if there is none, or it or the triangles are in a unit that we do not know. */
static double length_limit(const Terrain *terrain)
{
    Vocabulary vocabulary = node_kind(terrain->node) == KIND_TIN ? VOC_TIN : VOC_GML;
    const Node *limit = node_child(terrain->node, vocabulary, "maxLength");
    double value;
    if (!limit || !terrain->space.frame.crs || !number_parse(limit->text, &value))
        return 0;
    Unit unit = unit_named(node_attribute(limit, VOC_NONE, "uom"));
    return unit.kind == UNIT_LENGTH ? value * unit.factor : 0;
}

static void check_lengths(const Terrain *terrain)
{
    const Tin *tin = &terrain->tin;
    const Crs *crs = terrain->space.frame.crs;
    Space plan = in_plan(terrain->space);
    double limit = length_limit(terrain);
    /* Away from their origin, local axes only estimate lengths in a geographic CRS. */
    double suspect = crs_is_geographic(crs) ? limit / 4 : limit;
    for (Edge edge = {0}; limit > 0 && edges_next(&tin->edges, &edge);) {
        uint32_t side = edge.uses->side;
        Point from = tin->corners[side], to = tin->corners[tin_next_corner(side)], ring[4];
        if (point_distance(from, to) <= suspect)
            continue;
        from = plan_position(terrain, from);
        to = plan_position(terrain, to);
        double length = crs_distance(crs, from, to);
        if (length <= limit + scope_options(terrain->scope)->tolerance)
            continue;
        Path line = ring_of(terrain, side / 3, ring);
        Finding *finding =
            scope_report(terrain->scope, RULE_TIN_EDGE_TOO_LONG, terrain->patches[side / 3],
                         "the side from %s to %s is %s m long in plan, and maxLength is %s m",
                         point_text(&plan, from).text, point_text(&plan, to).text,
                         number_rounded(length, 7).text, number_rounded(limit, 7).text);
        finding_locate(finding, &plan, point_between(from, to, 0.5), &line, 1);
    }
}

static void read_constraints(Terrain *terrain)
{
    Scope *scope = terrain->scope;
    FOR_EACH_CHILD(property, terrain->node) {
        const Node *element;
        Constraint constraint;
        if (node_is(property, VOC_TIN, "tinElement") &&
            read_value(scope, property, &element) == READ_FINE &&
            tin_element_constraint(scope, element, &constraint))
            vec_push(&terrain->constraints, constraint);
        if (!node_is(property, VOC_GML, "breakLines"))
            continue;
        FOR_EACH_CHILD(segment, property) {
            Curve curve;
            if (node_kind(segment) == KIND_LINE_SEGMENT &&
                read_curve(scope, segment, &curve) == READ_FINE)
                vec_push(
                    &terrain->constraints,
                    (Constraint){segment, "breakline", &curve.pieces->path, 1, curve.space, false});
        }
    }
}

/* A 2D line may name the horizontal part of the TIN's CRS, or another projection of its datum. */
static bool lay_on_terrain(const Terrain *terrain, const Space *space, Path line, Path *laid)
{
    Point *points = arena_take(scope_scratch(terrain->scope), line.count * sizeof *points);
    bool same = space_same(space, &terrain->space);
    for (size_t i = 0; i < line.count; i++) {
        Point position = line.points[i];
        double accuracy = 0;
        if (!same &&
            (!space->frame.crs ||
             !crs_transform(space->frame.crs, terrain->space.frame.crs, &position, &accuracy) ||
             accuracy != 0))
            return false;
        points[i] = local_point(&terrain->axes, position);
    }
    *laid = (Path){points, line.count};
    return !isinf(local_span(&terrain->axes, points, line.count));
}

static void report_cut(const Terrain *terrain, const Constraint *constraint, Path line,
                       const TinCut *cut)
{
    Scope *scope = terrain->scope;
    Space plan = in_plan(terrain->space);
    Point spot = plan_position(terrain, cut->spot), ring[4];
    Path lines[] = {ring_of(terrain, cut->triangle, ring), line};
    Finding *finding = scope_report(
        scope, RULE_TIN_BREAKLINE_CROSSED, constraint->node,
        "the %s cuts through the triangle on line %u: at %s it is %s m from the nearest side "
        "(limit %s m)",
        constraint->name, terrain->patches[cut->triangle]->line, point_text(&plan, spot).text,
        number_rounded(cut->depth, 3).text, limit_text(terrain).text);
    finding_locate(finding, &plan, spot, lines, space_same(&constraint->space, &plan) ? 2 : 1);
}

static void check_constraints(const Terrain *terrain)
{
    Arena *scratch = scope_scratch(terrain->scope);
    const Constraint *constraints = terrain->constraints.items;
    size_t count = 0;
    for (size_t i = 0; i < terrain->constraints.count; i++)
        count += constraints[i].line_count;
    Path *lines = arena_new(scratch, Path, count), *next = lines;
    for (size_t i = 0; i < terrain->constraints.count; next += constraints[i++].line_count) {
        const Constraint *constraint = &constraints[i];
        bool laid = !constraint->curved;
        for (size_t line = 0; laid && line < constraint->line_count; line++)
            if (!(laid = lay_on_terrain(terrain, &constraint->space, constraint->lines[line],
                                        &next[line])))
                next[line].count = 0;
        if (!laid)
            scope_report(terrain->scope, RULE_GEOMETRY_UNCHECKED, constraint->node,
                         "whether the %s cuts triangles was not checked: %s", constraint->name,
                         constraint->curved ? "it is curved"
                                            : "it cannot be placed exactly in the TIN's CRS");
    }
    const TinCut *cuts = tin_cuts(scratch, &terrain->tin, lines, count);
    for (size_t i = 0; i < terrain->constraints.count; cuts += constraints[i++].line_count)
        for (size_t line = 0; line < constraints[i].line_count; line++)
            if (cuts[line].found) {
                report_cut(terrain, &constraints[i], constraints[i].lines[line], &cuts[line]);
                break;
            }
}

static bool has_plan(const Terrain *terrain)
{
    const Crs *crs = terrain->space.frame.crs;
    if (!crs || crs->facts.kind != CRS_GEOCENTRIC)
        return true;
    scope_report(terrain->scope, RULE_GEOMETRY_UNCHECKED, terrain->node,
                 "how the triangles lie in plan was not checked: a geocentric CRS has no plan");
    return false;
}

static void run(Scope *scope, const Node *node)
{
    Terrain terrain = {.scope = scope, .node = node};
    Point *points;
    Margins margins;
    size_t count = read_triangles(&terrain, &points);
    read_constraints(&terrain);
    if (count > 0 && !scope_is_pending(scope) && has_plan(&terrain) &&
        margins_of(scope, node, &terrain.axes, points, count * 3, &margins)) {
        terrain.tin = tin_of(scope_scratch(scope), points, (uint32_t)count, margins);
        check_overlaps(&terrain);
        check_lengths(&terrain);
        check_constraints(&terrain);
    }
    vec_free(&terrain.constraints);
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return kind_is_tin(class->kind);
}

const Check tin_check = {.selects = selects, .run = run, .needs_descendants = true};
