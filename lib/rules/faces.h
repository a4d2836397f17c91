/* What the checks of shells, meshes and TINs share. */
#ifndef GMLCONF_RULES_FACES_H
#define GMLCONF_RULES_FACES_H

#include "geom/mesh/facets.h"
#include "rules/geometry_report.h"

/* The faces of the surfaces, in order, on axes at the first one's first point. */
Facets facets_of_surfaces(Arena *arena, const Surface *surfaces, size_t count);

/* The margins for points on `axes`. False if they cannot be judged there, which is reported at
 * `node` as geometry-unchecked. */
bool margins_of(Scope *scope, const Node *node, const LocalAxes *axes, const Point *points,
                size_t count, Margins *margins);

/* The sign of the volume of a shell at `position` that faces outward; 0 if the CRS leaves doubt. */
int outward_sense(const Space *space, Point position);

/* "roof1 (line 12)", or "on line 12", to follow "the face". It lasts until the check returns. */
const char *face_label(Scope *scope, const Node *face);

/* Locates a finding at `spot`, and sketches the exteriors of two faces. */
void finding_locate_faces(Finding *finding, const Space *space, Point spot, const Face *face,
                          const Face *other);

#endif
