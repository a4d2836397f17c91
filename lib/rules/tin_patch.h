/* The patches of GML 3.3's triangulated surfaces (8.3 and 8.4). */
#ifndef GMLCONF_RULES_TIN_PATCH_H
#define GMLCONF_RULES_TIN_PATCH_H

#include "gml/geometry.h"

/* Reads a SimpleTrianglePatch; false, with its fault reported, if it is no triangle. The check of
 * a TIN calls it for that TIN's patches, so that they are read once. */
bool tin_patch_read(Scope *scope, const Node *patch, Path *corners, Space *space);

static inline bool kind_is_tin(int kind)
{
    return kind == KIND_TIN || kind == KIND_GML_TIN;
}

#endif
