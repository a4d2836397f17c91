#include "rules/faces.h"

Facets facets_of_surfaces(Arena *arena, const Surface *surfaces, size_t count)
{
    size_t faces = 0, corners = 0;
    for (const Surface *surface = surfaces; surface < surfaces + count; surface++) {
        faces += surface->face_count;
        for (size_t face = 0; face < surface->face_count; face++)
            for (size_t ring = 0; ring < surface->faces[face].ring_count; ring++)
                corners += surface->faces[face].rings[ring].count - 1;
    }
    if (corners > MOST_CORNERS)
        out_of_memory();
    LocalAxes axes = local_axes_at(surfaces->space.frame.crs, surfaces->faces->rings->points[0]);
    Facets facets = facets_new(arena, axes, faces, corners);
    for (const Surface *surface = surfaces; surface < surfaces + count; surface++)
        for (const Face *face = surface->faces; face < surface->faces + surface->face_count; face++)
            facets_add(&facets, face->rings, face->ring_count, face->reversed);
    return facets;
}

bool margins_of(Scope *scope, const Node *node, const LocalAxes *axes, const Point *points,
                size_t count, Margins *margins)
{
    double span = local_span(axes, points, count);
    *margins = margins_for(scope_options(scope)->tolerance, span);
    if (isinf(span))
        scope_report(
            scope, RULE_GEOMETRY_UNCHECKED, node,
            "how the faces fit together was not checked: they span half the globe or more");
    return !isinf(span);
}

int outward_sense(const Space *space, Point position)
{
    const Crs *crs = space->frame.crs;
    if (!crs || crs->either_order || crs->facts.kind == CRS_VERTICAL ||
        crs->facts.kind == CRS_OTHER)
        return 0;
    /* Outside the area of use, the first two ordinates may be the other way round. */
    if (!crs_area_contains(crs, (double[]){position.x, position.y}) &&
        (crs->facts.left_handed || crs_area_contains(crs, (double[]){position.y, position.x})))
        return 0;
    return crs->facts.left_handed == crs->facts.downward ? 1 : -1;
}

const char *face_label(Scope *scope, const Node *face)
{
    Arena *scratch = scope_scratch(scope);
    return face->id ? arena_format(scratch, "%s (line %u)", face->id, face->line)
                    : arena_format(scratch, "on line %u", face->line);
}

void finding_locate_faces(Finding *finding, const Space *space, Point spot, const Face *face,
                          const Face *other)
{
    Path lines[] = {face->rings[0], other->rings[0]};
    finding_locate(finding, space, spot, lines, face == other ? 1 : 2);
}
