/* What a surface asks of its patches or members together (GML 3.2, 10.5.10, 10.5.11, 11.2.2.3). */
#include "rules/check.h"

#include "base/number.h"
#include "geom/groups.h"
#include "geom/mesh/connected.h"
#include "gml/shape.h"
#include "rules/faces.h"

/* The chords of a long arc may lie this part of the surface's size away from it. */
#define CHORD_DEVIATION 1e-6

static bool is_triangulated(GeometryKind kind)
{
    return kind == KIND_TRIANGULATED_SURFACE || kind == KIND_GML_TIN;
}

/* "Polygon patch" is the name of one kind (10.5.12.4), and OGC's Schematron reads it so too. */
static bool patch_fits(GeometryKind surface, GeometryKind patch)
{
    if (is_triangulated(surface))
        return patch == KIND_TRIANGLE || patch == KIND_SIMPLE_TRIANGLE_PATCH;
    return surface != KIND_POLYHEDRAL_SURFACE || patch == KIND_POLYGON_PATCH;
}

static void check_patch_types(Scope *scope, const Node *surface)
{
    GeometryKind kind = node_kind(surface);
    for (Member member = {0}; member_next(scope, surface, &member);) {
        const Node *patch = member.value;
        if (patch && kind_is_patch(node_kind(patch)) && !(patch->flags & NODE_INVALID) &&
            !(member.property->flags & NODE_INVALID) && !patch_fits(kind, node_kind(patch)))
            scope_report(
                scope, RULE_PATCH_TYPE, patch, "%s holds only %s, not %s", surface->class->written,
                is_triangulated(kind) ? "triangles" : "polygon patches", patch->class->written);
    }
}

/* The rules of solids judge how the faces of a boundary join. */
static bool bounds_a_solid(const Node *node)
{
    for (; node->parent && node->parent->parent; node = node->parent->parent) {
        GeometryKind holder = node_kind(node->parent->parent);
        if (node_kind(node) == KIND_SHELL || holder == KIND_SOLID)
            return true;
        if (!kind_is_surface(holder))
            break;
    }
    return node_kind(node) == KIND_SHELL;
}

static void report_apart(Scope *scope, const Node *node, const Surface *surface, const Face *face)
{
    Point spot = face->rings->points[0];
    const char *word = kind_has_patches(node_kind(node)) ? "patch" : "member";
    Finding *finding = scope_report(
        scope, RULE_SURFACE_DISCONNECTED, node,
        "the %s on line %u, at %s, is not joined along edges to the first %s, directly or through "
        "others (the tolerance is %s m)",
        word, face->member->line, point_text(&surface->space, spot).text, word,
        number_text(scope_options(scope)->tolerance).text);
    finding_locate_faces(finding, &surface->space, spot, face, surface->faces);
}

static void check_joined(Scope *scope, const Node *node, const Surface *surface)
{
    Arena *scratch = scope_scratch(scope);
    Facets facets = facets_of_surfaces(scratch, surface, 1);
    for (uint32_t i = 0; surface->space.dimension < 3 && i < facets.corner_count; i++)
        facets.corners[i].z = 0;
    /* Whether a member hangs together by itself is for its own check to say. */
    uint32_t *groups = groups_new(scratch, surface->face_count);
    bool curved = surface->faces[0].curved;
    for (uint32_t i = 1; i < surface->face_count; i++) {
        if (surface->faces[i].member == surface->faces[i - 1].member)
            groups_join(groups, i - 1, i);
        curved = curved || surface->faces[i].curved;
    }
    double span = local_span(&facets.axes, facets.corners, facets.corner_count);
    Margins margins = margins_for(scope_options(scope)->tolerance, span);
    if (curved && isfinite(span))
        margins.side += CHORD_DEVIATION * span;
    uint32_t apart = first_unjoined_face(scratch, &facets, margins, groups);
    if (apart && isfinite(span) && !surface->space.guessed)
        report_apart(scope, node, surface, &surface->faces[apart]);
    else if (apart)
        scope_report(scope, RULE_GEOMETRY_UNCHECKED, node,
                     "whether the parts of the surface are joined is not checked: %s",
                     isfinite(span) ? "nothing states the dimension of its positions"
                                    : "they reach too far");
}

static void check_surface(Scope *scope, const Node *node)
{
    GeometryKind kind = node_kind(node);
    if (kind_has_patches(kind) && kind != KIND_SURFACE)
        check_patch_types(scope, node);
    if (is_triangulated(kind))
        return;
    const Shape *shape = shape_of(scope, node);
    bool judged = shape->count > 1 && !bounds_a_solid(node);
    if (shape->status != READ_FINE || (!judged && shape->weight <= SHAPE_REPEAT_ALLOWANCE))
        return;
    Surface surface;
    if (!shape_faces(scope, shape, &surface))
        scope_report(scope, RULE_GEOMETRY_UNCHECKED, node,
                     "the links of this surface lead to the same faces too often to follow, so "
                     "how they join is not checked");
    else if (judged)
        check_joined(scope, node, &surface);
}

static bool has_parts(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    int kind = class->kind;
    return (kind >= KIND_SURFACE && kind <= KIND_GML_TIN) || kind == KIND_COMPOSITE_SURFACE ||
           kind == KIND_SHELL;
}

const Check surface_check = {.selects = has_parts, .run = check_surface, .needs_descendants = true};
