/* What the checks of CRSs, coordinates, envelopes and grids share. */
#ifndef GMLCONF_RULES_CRS_H
#define GMLCONF_RULES_CRS_H

#include "gml/reading.h"

/* The outermost geometry that is or holds `node` within one feature; else the envelope that holds
 * it; else `node`. */
const Node *outermost_geometry(const Node *node);

/* Reports crs-missing for the outermost geometry of `node`, unless that has been done. */
void report_missing_crs(Scope *scope, const Node *node);
/* Reports the waived crs-dimension, once per CRS. */
void report_third_ordinate(Scope *scope, const Node *node, const Frame *frame);
/* Reports envelope-excludes if the positions of `node` leave a boundedBy around it. */
void check_within_envelopes(Scope *scope, const Node *node, const Reading *reading);

typedef struct PositionText {
    char text[104];
} PositionText;

/* The first three ordinates of a position, for a message. */
PositionText position_text(const Positions *positions, size_t index);

#endif
