/* Envelopes, and the geometries that they claim to bound (GML 3.2, 9.3.1 and 10.1.4.6). */
#ifndef GMLCONF_RULES_ENVELOPE_H
#define GMLCONF_RULES_ENVELOPE_H

#include "gml/positions.h"

/* Reports envelope-excludes if the positions of `node` leave a boundedBy around it. */
void check_within_envelopes(Scope *scope, const Node *node, const Reading *reading);

#endif
