/* What all findings about geometry share. */
#ifndef GMLCONF_RULES_GEOMETRY_REPORT_H
#define GMLCONF_RULES_GEOMETRY_REPORT_H

#include "gml/geometry.h"

/* Sets the finding's position and CRS to `spot`, and sketches `lines` around it. Of long lines
 * the sketch keeps the points near the spot, and thins the rest. */
void finding_locate(Finding *finding, const Space *space, Point spot, const Path *lines,
                    size_t line_count);

/* Applies the ring and planarity rules to a face that another encoding gives, such as a mesh's.
 * `ring` ends on its first point and has three distinct ones. False if it reported a fault. */
bool check_plain_face(Scope *scope, const Node *node, const Space *space, Path ring);

#endif
