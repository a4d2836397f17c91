/* How many ordinates make a position, where CRS, attributes and values may disagree. */
#ifndef GMLCONF_GML_DIMENSION_H
#define GMLCONF_GML_DIMENSION_H

#include "gml/positions.h"

/* Divides the values of a reading into positions, or sets its fault. True if they are positions in
 * a CRS, and at least one. For ENCODING_TUPLES, `found` must hold the size of the tuples. */
bool divide_values(const Node *node, Encoding encoding, Reading *reading);

#endif
