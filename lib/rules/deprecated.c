/* What GML 3.2 keeps only for older data (Annex I). */
#include "gml/frame.h"
#include "rules/check.h"
#include "rules/once.h"

#define OWN_PROPERTY "a property of the application schema"
#define OWN_OBJECT "an element of the application schema"

static const struct Deprecated {
    const char *local, *successor;
} elements[] = {
    {"featureMember", OWN_PROPERTY},
    {"featureMembers", OWN_PROPERTY},
    {"featureProperty", OWN_PROPERTY},
    {"member", OWN_PROPERTY},
    {"members", OWN_PROPERTY},
    {"metaDataProperty", OWN_PROPERTY},
    {"location", OWN_PROPERTY},
    {"priorityLocation", OWN_PROPERTY},
    {"centerOf", OWN_PROPERTY},
    {"position", OWN_PROPERTY},
    {"extentOf", OWN_PROPERTY},
    {"edgeOf", OWN_PROPERTY},
    {"centerLineOf", OWN_PROPERTY},
    {"multiLocation", OWN_PROPERTY},
    {"multiCenterOf", OWN_PROPERTY},
    {"multiPosition", OWN_PROPERTY},
    {"multiCenterLineOf", OWN_PROPERTY},
    {"multiEdgeOf", OWN_PROPERTY},
    {"multiCoverage", OWN_PROPERTY},
    {"multiExtentOf", OWN_PROPERTY},
    {"topoComplexProperty", OWN_PROPERTY},
    {"multiPointProperty", OWN_PROPERTY},
    {"multiCurveProperty", OWN_PROPERTY},
    {"multiSurfaceProperty", OWN_PROPERTY},
    {"multiSolidProperty", OWN_PROPERTY},
    {"multiGeometryProperty", OWN_PROPERTY},
    {"pointArrayProperty", OWN_PROPERTY},
    {"curveArrayProperty", OWN_PROPERTY},
    {"surfaceArrayProperty", OWN_PROPERTY},
    {"solidArrayProperty", OWN_PROPERTY},
    {"FeatureCollection", OWN_OBJECT},
    {"Bag", OWN_OBJECT},
    {"Array", OWN_OBJECT},
    {"GenericMetaData", OWN_OBJECT},
    {"MovingObjectStatus", OWN_OBJECT},
    {"Null", "xsi:nil and nilReason"},
    {"DefinitionProxy", "a link on gml:dictionaryEntry"},
    {"coordinates", "gml:posList"},
    {"pointRep", "gml:pointProperty"},
    {"polygonPatches", "gml:patches"},
    {"trianglePatches", "gml:patches"},
    {"LocationKeyWord", "gml:locationName"},
    {"LocationString", "gml:locationName"},
    {"baseGeographicCRS", "gml:baseGeodeticCRS"},
    {"GeographicCRS", "gml:GeodeticCRS"},
    {"GeocentricCRS", "gml:GeodeticCRS"},
    {"ObliqueCartesianCS", "gml:AffineCS"},
    {"TemporalCS", "gml:TimeCS"},
    {"dmsAngleValue", "gml:value"},
    {"dmsAngle", "gml:angle"},
    {"methodFormula", "gml:formula"},
    {"anchorPoint", "gml:anchorDefinition"},
    {"generalOperationParameter", "gml:parameter"},
    {"valueOfParameter", "gml:operationParameter"},
    {"valuesOfGroup", "gml:group"},
    {"includesParameter", "gml:parameter"},
    {"definedByConversion", "gml:conversion"},
    {"includesSingleCRS", "gml:componentReferenceSystem"},
    {"includesValue", "gml:parameterValue"},
    {"usesEllipsoidalCS", "gml:ellipsoidalCS"},
    {"usesCartesianCS", "gml:cartesianCS"},
    {"usesSphericalCS", "gml:sphericalCS"},
    {"usesGeodeticDatum", "gml:geodeticDatum"},
    {"usesVerticalCS", "gml:verticalCS"},
    {"usesVerticalDatum", "gml:verticalDatum"},
    {"usesCS", "gml:coordinateSystem"},
    {"usesEngineeringDatum", "gml:engineeringDatum"},
    {"usesAffineCS", "gml:affineCS"},
    {"usesImageDatum", "gml:imageDatum"},
    {"usesObliqueCartesianCS", "gml:affineCS"},
    {"usesTimeCS", "gml:timeCS"},
    {"usesTemporalCS", "gml:timeCS"},
    {"usesTemporalDatum", "gml:temporalDatum"},
    {"usesAxis", "gml:axis"},
    {"usesPrimeMeridian", "gml:primeMeridian"},
    {"usesEllipsoid", "gml:ellipsoid"},
    {"usesSingleOperation", "gml:coordOperation"},
    {"usesOperation", "gml:coordOperation"},
    {"usesMethod", "gml:method"},
    {"usesValue", "gml:parameterValue"},
    {"usesParameter", "gml:parameter"},
    {"track", "gml:history"},
    {"DefinitionCollection", "gml:Dictionary"},
    {"definitionMember", "gml:dictionaryEntry"},
    {"indirectEntry", "gml:dictionaryEntry"},
    {"MappingRule", "gml:CoverageMappingRule"},
    {"horizontalAngle", "gml:vector"},
    {"verticalAngle", "gml:vector"},
    {"multiPointDomain", "gml:domainSet"},
    {"multiCurveDomain", "gml:domainSet"},
    {"multiSurfaceDomain", "gml:domainSet"},
    {"multiSolidDomain", "gml:domainSet"},
    {"gridDomain", "gml:domainSet"},
    {"rectifiedGridDomain", "gml:domainSet"},
};

static bool is_gml32(const QName *name)
{
    return name->vocabulary == VOC_GML && text_equal(name->uri, NS_GML32);
}

/* NULL unless the element is deprecated. */
static const char *successor_of(const ElementClass *class)
{
    const char *local = class->name.local;
    if (!is_gml32(&class->name))
        return NULL;
    /* A time node and an affine placement have current properties of these names. */
    if ((text_equal(local, "position") || text_equal(local, "location")) &&
        !(class->declaration && class->declaration->global))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(elements); i++)
        if (text_equal(local, elements[i].local))
            return elements[i].successor;
    /* I.6.11. A definitionRef stands only in a DefinitionProxy, which is reported. */
    return text_ends_with(local, "Ref") && !text_equal(local, "definitionRef") ? OWN_PROPERTY
                                                                               : NULL;
}

static void report(Scope *scope, const Node *node, const char *construct, const char *successor)
{
    if (once_is_new(scope, RULE_DEPRECATED, construct))
        once_for(scope_report(scope, RULE_DEPRECATED, node, "%s is deprecated; use %s instead",
                              construct, successor),
                 construct);
}

static void check_element(Scope *scope, const Node *node)
{
    const char *local = node->class->name.local;
    if (!(node->flags & NODE_INVALID) && once_is_new(scope, RULE_DEPRECATED, local))
        once_for(scope_report(scope, RULE_DEPRECATED, node, "%s is deprecated; use %s instead",
                              node->class->written, successor_of(node->class)),
                 local);
}

static bool is_deprecated(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return successor_of(class) != NULL;
}

const Check deprecated_element_check = {.selects = is_deprecated, .run = check_element};

static bool is_string_or_reference(const ElementClass *class)
{
    const SchemaType *standard = class->type ? type_standard_ancestor(class->type) : NULL;
    return standard && is_gml32(&standard->name) &&
           text_equal(standard->name.local, "StringOrRefType");
}

static void check_use(Scope *scope, const Node *node)
{
    const ElementClass *class = node->class;
    for (size_t i = 0; i < node->attribute_count; i++) {
        const QName *name = &node->attributes[i].class->name;
        if (name_is(name, VOC_GML, "remoteSchema") && is_gml32(name))
            report(scope, node, "the attribute gml:remoteSchema", "xlink:role");
        else if (name_is(name, VOC_GML, "uom") && is_gml32(name))
            report(scope, node, "the attribute gml:uom", "uom without a prefix");
        else if (name_is(name, VOC_NONE, "order") && text_equal(class->name.local, "sequenceRule"))
            report(scope, node, "the attribute order", "axisOrder");
        else if (name_is(name, VOC_XLINK, "href") && is_string_or_reference(class))
            report(scope, node, "a link in place of a text",
                   "a property such as gml:descriptionReference");
    }
    const Node *first = node->first_child;
    if (first && node_is(first, VOC_GML, "pos") && is_gml32(&first->class->name) &&
        is_envelope(class))
        report(scope, first, "gml:pos in an envelope", "gml:lowerCorner and gml:upperCorner");
}

static bool may_have_deprecated_use(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    static const QName remote_schema = {NS_GML32, "remoteSchema", VOC_GML};
    static const QName uom = {NS_GML32, "uom", VOC_GML};
    if (text_equal(class->name.uri, NS_GML31))
        return false;
    return !class->type || type_attribute(class->type, &remote_schema) ||
           type_attribute(class->type, &uom) || is_string_or_reference(class) ||
           is_envelope(class) || type_derives_from(class->type, VOC_GML, "SequenceRuleType");
}

const Check deprecated_use_check = {.selects = may_have_deprecated_use, .run = check_use};
