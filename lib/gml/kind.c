#include "gml/kind.h"

typedef struct KindName {
    const char *local;
    Vocabulary vocabulary;
    GeometryKind kind;
} KindName;

/* The first match decides, so each entry stands before those that it derives from. */
static const KindName objects[] = {
    {"Point", VOC_GML, KIND_POINT},
    {"LineString", VOC_GML, KIND_LINE_STRING},
    {"LinearRing", VOC_GML, KIND_LINEAR_RING},
    {"Ring", VOC_GML, KIND_RING},
    {"Curve", VOC_GML, KIND_CURVE},
    {"OrientableCurve", VOC_GML, KIND_ORIENTABLE_CURVE},
    {"CompositeCurve", VOC_GML, KIND_COMPOSITE_CURVE},
    {"SimpleCircle", VOC_CE, KIND_SIMPLE_CIRCLE},
    {"SimpleArc", VOC_CE, KIND_SIMPLE_ARC},
    {"SimpleArcString", VOC_CE, KIND_SIMPLE_ARC_STRING},
    {"SimpleArcByBulge", VOC_CE, KIND_SIMPLE_ARC_BY_BULGE},
    {"SimpleArcStringByBulge", VOC_CE, KIND_SIMPLE_ARC_STRING_BY_BULGE},
    {"SimpleCircleByCenterPoint", VOC_CE, KIND_SIMPLE_CIRCLE_BY_CENTER},
    {"SimpleArcByCenterPoint", VOC_CE, KIND_SIMPLE_ARC_BY_CENTER},

    {"Polygon", VOC_GML, KIND_POLYGON},
    {"SimplePolygon", VOC_CE, KIND_SIMPLE_POLYGON},
    {"SimpleRectangle", VOC_CE, KIND_SIMPLE_RECTANGLE},
    {"SimpleTriangle", VOC_CE, KIND_SIMPLE_TRIANGLE},
    {"TIN", VOC_TIN, KIND_TIN},
    {"TriangulatedSurface", VOC_TIN, KIND_SIMPLE_TRIANGULATED_SURFACE},
    {"Tin", VOC_GML, KIND_GML_TIN},
    {"TriangulatedSurface", VOC_GML, KIND_TRIANGULATED_SURFACE},
    {"PolyhedralSurface", VOC_GML, KIND_POLYHEDRAL_SURFACE},
    {"Surface", VOC_GML, KIND_SURFACE},
    {"OrientableSurface", VOC_GML, KIND_ORIENTABLE_SURFACE},
    {"CompositeSurface", VOC_GML, KIND_COMPOSITE_SURFACE},
    {"Shell", VOC_GML, KIND_SHELL},
    {"SimpleIndexedPolygon", VOC_INFRA, KIND_INDEXED_POLYGON},

    {"Solid", VOC_GML, KIND_SOLID},
    {"CompositeSolid", VOC_GML, KIND_COMPOSITE_SOLID},

    {"MultiPoint", VOC_GML, KIND_MULTI_POINT},
    {"SimpleMultiPoint", VOC_CE, KIND_SIMPLE_MULTI_POINT},
    {"MultiCurve", VOC_GML, KIND_MULTI_CURVE},
    {"MultiLineString", VOC_GML, KIND_MULTI_CURVE},
    {"MultiSurface", VOC_GML, KIND_MULTI_SURFACE},
    {"MultiPolygon", VOC_GML, KIND_MULTI_SURFACE},
    {"MultiSolid", VOC_GML, KIND_MULTI_SOLID},
    {"MultiGeometry", VOC_GML, KIND_MULTI_GEOMETRY},

    {"ReferenceableGridByArray", VOC_RGRID, KIND_GRID_BY_ARRAY},
    {"ReferenceableGridByVectors", VOC_RGRID, KIND_GRID_BY_VECTORS},
    {"ReferenceableGridByTransformation", VOC_RGRID, KIND_GRID_BY_TRANSFORMATION},
    {"AbstractReferenceableGrid", VOC_RGRID, KIND_OTHER_REFERENCEABLE_GRID},
    {"RectifiedGrid", VOC_GML, KIND_RECTIFIED_GRID},
    {"Grid", VOC_GML, KIND_GRID},
    {"GeometricComplex", VOC_GML, KIND_GEOMETRIC_COMPLEX},
    {"PolyfaceMesh", VOC_INFRA, KIND_POLYFACE_MESH},

    {"LineStringSegment", VOC_GML, KIND_LINE_SEGMENT},
    {"Geodesic", VOC_GML, KIND_GEODESIC},
    {"GeodesicString", VOC_GML, KIND_GEODESIC_STRING},
    {"Circle", VOC_GML, KIND_CIRCLE},
    {"Arc", VOC_GML, KIND_ARC},
    {"ArcString", VOC_GML, KIND_ARC_STRING},
    {"ArcByBulge", VOC_GML, KIND_ARC_BY_BULGE},
    {"ArcStringByBulge", VOC_GML, KIND_ARC_STRING_BY_BULGE},
    {"CircleByCenterPoint", VOC_GML, KIND_CIRCLE_BY_CENTER},
    {"ArcByCenterPoint", VOC_GML, KIND_ARC_BY_CENTER},
    {"CubicSpline", VOC_GML, KIND_CUBIC_SPLINE},
    {"Bezier", VOC_GML, KIND_BEZIER},
    {"BSpline", VOC_GML, KIND_BSPLINE},
    {"Clothoid", VOC_GML, KIND_CLOTHOID},
    {"OffsetCurve", VOC_GML, KIND_OFFSET_CURVE},

    {"PolygonPatch", VOC_GML, KIND_POLYGON_PATCH},
    {"Triangle", VOC_GML, KIND_TRIANGLE},
    {"Rectangle", VOC_GML, KIND_RECTANGLE},
    {"SimpleTrianglePatch", VOC_TIN, KIND_SIMPLE_TRIANGLE_PATCH},
    {"Cone", VOC_GML, KIND_GRIDDED_PATCH},
    {"Cylinder", VOC_GML, KIND_GRIDDED_PATCH},
    {"Sphere", VOC_GML, KIND_GRIDDED_PATCH},

    {"AbstractCurve", VOC_GML, KIND_OTHER_CURVE},
    {"AbstractRing", VOC_GML, KIND_OTHER_CURVE},
    {"AbstractSurface", VOC_GML, KIND_OTHER_SURFACE},
    {"AbstractSolid", VOC_GML, KIND_OTHER_SOLID},
    {"AbstractGeometricAggregate", VOC_GML, KIND_MULTI_GEOMETRY},
    {"GeometryCollection", VOC_GML, KIND_MULTI_GEOMETRY},
    {"AbstractGeometry", VOC_GML, KIND_OTHER_GEOMETRY},
    {"AbstractCurveSegment", VOC_GML, KIND_OTHER_SEGMENT},
    {"AbstractSurfacePatch", VOC_GML, KIND_OTHER_PATCH},
};

static const KindName properties[] = {
    {"exterior", VOC_GML, KIND_EXTERIOR},       {"outerBoundaryIs", VOC_GML, KIND_EXTERIOR},
    {"interior", VOC_GML, KIND_INTERIOR},       {"innerBoundaryIs", VOC_GML, KIND_INTERIOR},
    {"segments", VOC_GML, KIND_SEGMENTS},       {"patches", VOC_GML, KIND_PATCHES},
    {"polygonPatches", VOC_GML, KIND_PATCHES},  {"trianglePatches", VOC_GML, KIND_PATCHES},
    {"baseCurve", VOC_GML, KIND_BASE},          {"baseSurface", VOC_GML, KIND_BASE},
    {"pointMember", VOC_GML, KIND_MEMBER},      {"pointMembers", VOC_GML, KIND_MEMBERS},
    {"curveMember", VOC_GML, KIND_MEMBER},      {"curveMembers", VOC_GML, KIND_MEMBERS},
    {"surfaceMember", VOC_GML, KIND_MEMBER},    {"surfaceMembers", VOC_GML, KIND_MEMBERS},
    {"solidMember", VOC_GML, KIND_MEMBER},      {"solidMembers", VOC_GML, KIND_MEMBERS},
    {"geometryMember", VOC_GML, KIND_MEMBER},   {"geometryMembers", VOC_GML, KIND_MEMBERS},
    {"lineStringMember", VOC_GML, KIND_MEMBER}, {"polygonMember", VOC_GML, KIND_MEMBER},
    {"element", VOC_GML, KIND_MEMBER},          {"offsetBase", VOC_GML, KIND_BASE},
};

int geometry_kind_of(const ElementClass *class)
{
    /* GML 2 derives gml:Box from the geometry type, but it is an envelope. */
    if (class_is_a(class, VOC_GML, "Box"))
        return KIND_NONE;
    for (size_t i = 0; i < COUNT_OF(objects); i++)
        if (class_is_a(class, objects[i].vocabulary, objects[i].local))
            return (int)objects[i].kind;
    for (size_t i = 0; i < COUNT_OF(properties); i++)
        if (class_substitutes(class, properties[i].vocabulary, properties[i].local))
            return (int)properties[i].kind;
    return KIND_NONE;
}
