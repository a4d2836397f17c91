/* What all findings about geometry share. */
#ifndef GMLCONF_RULES_GEOMETRY_REPORT_H
#define GMLCONF_RULES_GEOMETRY_REPORT_H

#include "gml/shape.h"

/* Sets the finding's position and CRS to `spot`, and sketches `lines` around it. Of long lines
 * the sketch keeps the points near the spot, and thins the rest. */
void finding_locate(Finding *finding, const Space *space, Point spot, const Path *lines,
                    size_t line_count);

void report_defects(Scope *scope, const Shape *shape);

#endif
