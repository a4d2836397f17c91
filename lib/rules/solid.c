/* Shells, and the solids that they bound (GML 3.2, 10.6). In GML 3.1.1 any surface may be the
 * boundary of a solid, and is then judged as a shell. */
#include "rules/check.h"

#include "base/number.h"
#include "geom/mesh/shell.h"
#include "geom/mesh/voids.h"
#include "rules/faces.h"
#include "rules/once.h"

typedef struct Shell {
    const Node *node;
    const Node *property; /* the solid's exterior or interior; NULL for a shell on its own */
    Surface surface;
    LocalAxes axes;
    double volume; /* 0 unless it is valid */
} Shell;

static Finding *report_opening(Scope *scope, const Shell *shell, const ShellVerdict *verdict,
                               const char *face, const char *from, const char *to)
{
    double tolerance = scope_options(scope)->tolerance;
    if (verdict->gap > tolerance && verdict->gap < point_distance(verdict->from, verdict->to) / 4)
        return scope_report(scope, RULE_SHELL_NOT_CLOSED, shell->node,
                            "the shell is open from %s to %s: there the face %s misses its "
                            "neighbour by %s m (tolerance %s m)",
                            from, to, face, number_rounded(verdict->gap, 3).text,
                            number_text(tolerance).text);
    return scope_report(scope, RULE_SHELL_NOT_CLOSED, shell->node,
                        "the shell is open from %s to %s: no other face meets the face %s over "
                        "these %s m (tolerance %s m)",
                        from, to, face,
                        number_rounded(point_distance(verdict->from, verdict->to), 3).text,
                        number_text(tolerance).text);
}

static Finding *describe_fault(Scope *scope, const Shell *shell, const ShellVerdict *verdict)
{
    const Space *space = &shell->surface.space;
    const Node *node = shell->node;
    const char *face = face_label(scope, shell->surface.faces[verdict->face].node);
    const char *other = face_label(scope, shell->surface.faces[verdict->other_face].node);
    PointText from = point_text(space, local_position(&shell->axes, verdict->from));
    PointText to = point_text(space, local_position(&shell->axes, verdict->to));
    switch (verdict->fault) {
    case SHELL_OPEN:
        return report_opening(scope, shell, verdict, face, from.text, to.text);
    case SHELL_CROWDED_EDGE:
        return scope_report(scope, RULE_SHELL_NON_MANIFOLD, node,
                            "%u faces meet along the edge from %s to %s, where 2 must; one is the "
                            "face %s",
                            verdict->count, from.text, to.text, face);
    case SHELL_PINCHED:
        return scope_report(scope, RULE_SHELL_NON_MANIFOLD, node,
                            "the shell is pinched at the vertex %s, where the faces %s and %s meet "
                            "with no run of neighbours between them",
                            from.text, other, face);
    case SHELL_FLIPPED_FACE:
        return scope_report(scope, RULE_SHELL_FACE_ORIENTATION, node,
                            "the face %s is turned the wrong way (%u of the %zu faces %s): it runs "
                            "along the edge between %s and %s as its neighbour %s does",
                            face, verdict->count, shell->surface.face_count,
                            verdict->count == 1 ? "is" : "are", from.text, to.text, other);
    case SHELL_CUT:
        return scope_report(scope, RULE_SHELL_SELF_INTERSECTION, node,
                            "the face %s cuts through the face %s at %s", face, other, from.text);
    case SHELL_TOUCH:
        return scope_report(scope, RULE_SHELL_SELF_INTERSECTION, node,
                            "the face %s touches the inside of the face %s at %s", face, other,
                            from.text);
    case SHELL_IN_PARTS:
        return scope_report(scope, RULE_SURFACE_DISCONNECTED, node,
                            "the shell falls into separate parts: no run of neighbours leads from "
                            "the face %s to the face %s at %s",
                            other, face, from.text);
    default:
        return scope_report(scope, RULE_SHELL_SELF_INTERSECTION, node,
                            "the shell at %s holds no volume: its faces lie on each other",
                            from.text);
    }
}

static bool is_inline(const Shell *shell)
{
    return !shell->property || shell->node->parent == shell->property;
}

static void report_fault(Scope *scope, const Shell *shell, const ShellVerdict *verdict)
{
    Finding *finding = describe_fault(scope, shell, verdict);
    Point spot = local_position(&shell->axes, point_between(verdict->from, verdict->to, 0.5));
    finding_locate_faces(finding, &shell->surface.space, spot, &shell->surface.faces[verdict->face],
                         &shell->surface.faces[verdict->other_face]);
    /* Several solids may link to one boundary. */
    if (shell->node->id)
        once_for_node(finding, shell->node);
}

static Point first_position(const Shell *shell)
{
    return shell->surface.faces->rings->points[0];
}

static bool has_curved_face(const Surface *surface)
{
    for (size_t i = 0; i < surface->face_count; i++)
        if (surface->faces[i].curved)
            return true;
    return false;
}

/* `role` is 1 for an exterior, -1 for a void, and 0 for a shell that bounds no solid. */
static void judge_shell(Scope *scope, Shell *shell, int role)
{
    const Surface *surface = &shell->surface;
    if (read_surface(scope, shell->node, &shell->surface) != READ_FINE)
        return;
    if (has_curved_face(surface) || (surface->space.guessed && surface->space.dimension < 3)) {
        scope_report(scope, RULE_GEOMETRY_UNCHECKED, shell->node,
                     "whether the shell bounds a solid was not checked: %s",
                     has_curved_face(surface) ? "a face has curved sides"
                                              : "nothing says that its positions are 3D");
        return;
    }
    Facets facets = facets_of_surfaces(scope_scratch(scope), surface, 1);
    Margins margins;
    if (!margins_of(scope, shell->node, &facets.axes, facets.corners, facets.corner_count,
                    &margins))
        return;
    scope_exercise(scope, RULE_SHELL_NOT_CLOSED);
    int sense = role * outward_sense(&surface->space, first_position(shell));
    ShellVerdict verdict = shell_judge(scope_scratch(scope), &facets, margins, sense);
    shell->axes = facets.axes;
    shell->volume = verdict.volume;
    if (verdict.fault != SHELL_VALID)
        report_fault(scope, shell, &verdict);
}

/* A shell's place in a solid is stated by the property, when it is not the shell's parent. */
static const Node *place_of(const Shell *shell)
{
    return is_inline(shell) ? shell->node : shell->property;
}

/* Where the CRS does not tell which way is out, a void must still oppose the exterior. */
static void check_facing(Scope *scope, const Shell *shell, const Shell *exterior)
{
    const Space *space = &shell->surface.space;
    bool is_void = shell != exterior;
    double outward = outward_sense(space, first_position(shell));
    const char *fault = is_void ? "the faces of the void face the material around it, not the void"
                                : "the faces of the exterior face into the solid";
    if (!outward && is_void && exterior && space_same(space, &exterior->surface.space)) {
        outward = exterior->volume;
        fault = "the faces of the void turn as those of the exterior do, not the other way";
    }
    if (shell->volume * outward * (is_void ? -1 : 1) >= 0)
        return;
    Finding *finding = scope_report(scope, RULE_SHELL_INSIDE_OUT, place_of(shell),
                                    "the shell of %s cubic metres at %s is inside out: %s",
                                    number_rounded(fabs(shell->volume), 4).text,
                                    point_text(space, first_position(shell)).text, fault);
    finding_locate_faces(finding, space, first_position(shell), shell->surface.faces,
                         shell->surface.faces);
}

static void report_void(Scope *scope, const Shell *shell, const Shell *other, VoidFault fault,
                        Point spot)
{
    const Space *space = &shell->surface.space;
    PointText at = point_text(space, spot);
    Finding *finding;
    if (fault == VOID_ON_FACE)
        finding = scope_report(scope, RULE_SHELL_SELF_INTERSECTION, place_of(shell),
                               "at %s the void lies on a face of the shell on line %u, with no "
                               "material between them",
                               at.text, place_of(other)->line);
    else if (fault == VOID_IN_OTHER)
        finding =
            scope_report(scope, RULE_SOLID_VOID_OUTSIDE, place_of(shell),
                         "at %s the void is in another void, not in the solid's material", at.text);
    else
        finding = scope_report(scope, RULE_SOLID_VOID_OUTSIDE, place_of(shell),
                               "at %s the void is outside the solid's exterior", at.text);
    if (fault == VOID_ON_FACE)
        finding_set_hint(finding, "a shaft or recess that is open to the outside is part of the "
                                  "exterior shell, with a hole in the face where it opens");
    finding_locate_faces(finding, space, spot, shell->surface.faces, other->surface.faces);
}

/* The shells are valid and in one CRS, and the first is the exterior. */
static void check_voids(Scope *scope, const Node *solid, const Shell *shells, uint32_t count)
{
    Arena *scratch = scope_scratch(scope);
    Surface *surfaces = arena_new(scratch, Surface, count);
    SolidShell *parts = arena_new(scratch, SolidShell, count);
    for (uint32_t i = 0, first_face = 0; i < count; first_face += parts[i++].face_count) {
        surfaces[i] = shells[i].surface;
        parts[i] = (SolidShell){first_face, (uint32_t)surfaces[i].face_count, shells[i].volume};
    }
    Facets facets = facets_of_surfaces(scratch, surfaces, count);
    Margins margins;
    if (!margins_of(scope, solid, &facets.axes, facets.corners, facets.corner_count, &margins))
        return;
    const VoidVerdict *verdicts = voids_judge(scratch, &facets, parts, count, margins);
    for (uint32_t i = 1; i < count; i++)
        if (verdicts[i].fault != VOID_INSIDE)
            report_void(scope, &shells[i], &shells[verdicts[i].other_shell], verdicts[i].fault,
                        local_position(&facets.axes, verdicts[i].spot));
}

static bool is_boundary(const Node *property)
{
    return property && property->parent && node_kind(property->parent) == KIND_SOLID &&
           (node_kind(property) == KIND_EXTERIOR || node_kind(property) == KIND_INTERIOR);
}

static void check_solid(Scope *scope, const Node *solid)
{
    uint32_t room = 0, count = 0;
    FOR_EACH_CHILD(property, solid) {
        room += is_boundary(property);
    }
    Shell *shells = arena_new(scope_scratch(scope), Shell, room);
    const Shell *exterior = NULL;
    FOR_EACH_CHILD(property, solid) {
        Shell shell = {.property = property};
        bool is_exterior = node_kind(property) == KIND_EXTERIOR;
        if (!is_boundary(property) || read_value(scope, property, &shell.node) != READ_FINE ||
            !kind_is_surface(node_kind(shell.node)))
            continue;
        judge_shell(scope, &shell, is_exterior ? 1 : -1);
        if (shell.volume == 0 || (is_exterior && count > 0))
            continue;
        shells[count] = shell;
        exterior = is_exterior ? shells : exterior;
        check_facing(scope, &shells[count], exterior);
        if (!exterior || space_same(&shell.surface.space, &exterior->surface.space))
            count++;
        else
            scope_report(scope, RULE_GEOMETRY_UNCHECKED, place_of(&shell),
                         "whether the void is inside was not checked: it is in another CRS than "
                         "the exterior");
    }
    if (exterior && count > 1 && !scope_is_pending(scope))
        check_voids(scope, solid, shells, count);
}

static void run(Scope *scope, const Node *node)
{
    if (node_kind(node) == KIND_SOLID)
        check_solid(scope, node);
    else if (!is_boundary(node->parent))
        judge_shell(scope, &(Shell){.node = node}, 0);
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return class->kind == KIND_SOLID || class->kind == KIND_SHELL;
}

const Check solid_check = {.selects = selects, .run = run, .needs_descendants = true};
