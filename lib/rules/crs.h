/* The findings on CRSs that the checks of coordinates and grids make too. */
#ifndef GMLCONF_RULES_CRS_H
#define GMLCONF_RULES_CRS_H

#include "gml/frame.h"

/* The outermost geometry that is or holds `node` within one feature; else the envelope that holds
 * it; else `node`. */
const Node *outermost_geometry(const Node *node);

/* Reports crs-missing for the outermost geometry of `node`, unless that has been done. */
void report_missing_crs(Scope *scope, const Node *node);
/* Reports the waived crs-dimension, once per CRS. */
void report_third_ordinate(Scope *scope, const Node *node, const Frame *frame);

#endif
