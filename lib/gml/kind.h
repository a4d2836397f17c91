/* What kind of geometry, or part of one, an element is. */
#ifndef GMLCONF_GML_KIND_H
#define GMLCONF_GML_KIND_H

#include "xml/node.h"

/* The predicates below rely on this order. */
typedef enum GeometryKind {
    KIND_NONE,

    KIND_POINT,

    KIND_LINE_STRING,
    KIND_LINEAR_RING,
    KIND_RING,
    KIND_CURVE,
    KIND_ORIENTABLE_CURVE,
    KIND_COMPOSITE_CURVE,
    KIND_SIMPLE_ARC_STRING,
    KIND_SIMPLE_ARC,
    KIND_SIMPLE_CIRCLE,
    KIND_SIMPLE_ARC_STRING_BY_BULGE,
    KIND_SIMPLE_ARC_BY_BULGE,
    KIND_SIMPLE_ARC_BY_CENTER,
    KIND_SIMPLE_CIRCLE_BY_CENTER,
    KIND_OTHER_CURVE, /* each OTHER kind derives from none of the concrete types before it */

    KIND_POLYGON,
    KIND_SIMPLE_POLYGON,
    KIND_SIMPLE_RECTANGLE,
    KIND_SIMPLE_TRIANGLE,
    KIND_SURFACE,
    KIND_POLYHEDRAL_SURFACE,
    KIND_TRIANGULATED_SURFACE,        /* gml: */
    KIND_GML_TIN,                     /* gml:Tin */
    KIND_SIMPLE_TRIANGULATED_SURFACE, /* gmltin:TriangulatedSurface */
    KIND_TIN,                         /* gmltin:TIN */
    KIND_ORIENTABLE_SURFACE,
    KIND_COMPOSITE_SURFACE,
    KIND_SHELL,
    KIND_INDEXED_POLYGON, /* a face of a polyface mesh */
    KIND_OTHER_SURFACE,

    KIND_SOLID,
    KIND_COMPOSITE_SOLID,
    KIND_OTHER_SOLID,

    KIND_MULTI_POINT,
    KIND_SIMPLE_MULTI_POINT,
    KIND_MULTI_CURVE,   /* MultiLineString too */
    KIND_MULTI_SURFACE, /* MultiPolygon too */
    KIND_MULTI_SOLID,
    KIND_MULTI_GEOMETRY,

    KIND_GRID,
    KIND_RECTIFIED_GRID,
    KIND_GRID_BY_ARRAY,
    KIND_GRID_BY_VECTORS,
    KIND_GRID_BY_TRANSFORMATION,
    KIND_OTHER_REFERENCEABLE_GRID,

    KIND_GEOMETRIC_COMPLEX,
    KIND_POLYFACE_MESH,
    KIND_OTHER_GEOMETRY,

    /* Parts of a geometry. */
    KIND_LINE_SEGMENT,
    KIND_GEODESIC_STRING,
    KIND_GEODESIC,
    KIND_ARC_STRING,
    KIND_ARC,
    KIND_CIRCLE,
    KIND_ARC_STRING_BY_BULGE,
    KIND_ARC_BY_BULGE,
    KIND_ARC_BY_CENTER,
    KIND_CIRCLE_BY_CENTER,
    KIND_CUBIC_SPLINE,
    KIND_BSPLINE,
    KIND_BEZIER,
    KIND_CLOTHOID,
    KIND_OFFSET_CURVE,
    KIND_OTHER_SEGMENT,

    KIND_POLYGON_PATCH,
    KIND_TRIANGLE,
    KIND_RECTANGLE,
    KIND_SIMPLE_TRIANGLE_PATCH,
    KIND_GRIDDED_PATCH, /* Cone, Cylinder, Sphere */
    KIND_OTHER_PATCH,

    /* Properties of a geometry that the reader looks for, so that it compares no names. */
    KIND_EXTERIOR, /* outerBoundaryIs too */
    KIND_INTERIOR, /* innerBoundaryIs too */
    KIND_SEGMENTS,
    KIND_PATCHES, /* polygonPatches and trianglePatches too */
    KIND_BASE,    /* baseCurve, baseSurface, offsetBase */
    KIND_MEMBER,  /* curveMember, surfaceMember, solidMember and their like: one value */
    KIND_MEMBERS  /* curveMembers and its like: an array */
} GeometryKind;

/* A GeometryKind, for ElementClass.kind: by type and substitution group, or by name where there
 * is no schema. Use kind_is_geometry() to ask for a geometry: parts have kinds too. */
int geometry_kind_of(const ElementClass *class);

static inline GeometryKind node_kind(const Node *node)
{
    return (GeometryKind)node->class->kind;
}

/* Rings and shells count, as in GML 3.2.2; segments, patches and envelopes do not. */
static inline bool kind_is_geometry(int kind)
{
    return kind >= KIND_POINT && kind <= KIND_OTHER_GEOMETRY;
}

static inline bool kind_is_curve(int kind)
{
    return kind >= KIND_LINE_STRING && kind <= KIND_OTHER_CURVE;
}

static inline bool kind_is_ring(int kind)
{
    return kind == KIND_LINEAR_RING || kind == KIND_RING;
}

static inline bool kind_is_surface(int kind)
{
    return kind >= KIND_POLYGON && kind <= KIND_OTHER_SURFACE;
}

/* A surface with a `patches` property. */
static inline bool kind_has_patches(int kind)
{
    return kind >= KIND_SURFACE && kind <= KIND_TIN;
}

static inline bool kind_is_aggregate(int kind)
{
    return kind >= KIND_MULTI_POINT && kind <= KIND_MULTI_GEOMETRY;
}

static inline bool kind_is_grid(int kind)
{
    return kind >= KIND_GRID && kind <= KIND_OTHER_REFERENCEABLE_GRID;
}

static inline bool kind_is_referenceable_grid(int kind)
{
    return kind >= KIND_GRID_BY_ARRAY && kind <= KIND_OTHER_REFERENCEABLE_GRID;
}

static inline bool kind_is_segment(int kind)
{
    return kind >= KIND_LINE_SEGMENT && kind <= KIND_OTHER_SEGMENT;
}

static inline bool kind_is_patch(int kind)
{
    return kind >= KIND_POLYGON_PATCH && kind <= KIND_OTHER_PATCH;
}

/* One planar face: a polygon or patch, in its full or compact encoding. */
static inline bool kind_is_face(int kind)
{
    return (kind >= KIND_POLYGON && kind <= KIND_SIMPLE_TRIANGLE) ||
           (kind >= KIND_POLYGON_PATCH && kind <= KIND_SIMPLE_TRIANGLE_PATCH);
}

#endif
