#include "xml/known_schemas.h"

#include "base/io/address.h"
#include "xml/name.h"

#define OGC_NAMESPACES "http://www.opengis.net/"
#define OGC_SCHEMAS "schemas.opengis.net/"

typedef struct Pair {
    const char *key, *value;
} Pair;

/* Below OGC_NAMESPACES and OGC_SCHEMAS. */
static const Pair ogc_schemas[] = {
    {"gml/3.2", "gml/3.2.1/gml.xsd"},
    {"gml", "gml/3.1.1/base/gml.xsd"},
    {"gml/3.3/xbt", "gml/3.3/extdBaseTypes.xsd"},
    {"gml/3.3/ce", "gml/3.3/geometryCompact.xsd"},
    {"gml/3.3/tin", "gml/3.3/tin.xsd"},
    {"gml/3.3/lr", "gml/3.3/linearRef.xsd"},
    {"gml/3.3/lrtr", "gml/3.3/linearRefTowardsReferent.xsd"},
    {"gml/3.3/lro", "gml/3.3/linearRefOffset.xsd"},
    {"gml/3.3/lrov", "gml/3.3/linearRefOffsetVector.xsd"},
    {"gml/3.3/rgrid", "gml/3.3/referenceableGrid.xsd"},
    {"gml/3.3/exr", "gml/3.3/extdEncRule.xsd"},
    {"gmlsf/2.0", "gmlsfProfile/2.0/gmlsfLevels.xsd"},
    {"gmlsf", "gml/3.1.1/profiles/gmlsfProfile/1.0.0/gmlsfLevels.xsd"},
    {"infragml/core/1.0", "infragml/part0/1.0/core.xsd"},
    {"infragml/landfeature/1.0", "infragml/part1/1.0/land-feature.xsd"},
    {"infragml/facility/1.0", "infragml/part2/1.0/facility.xsd"},
    {"infragml/project/1.0", "infragml/part2/1.0/project.xsd"},
    {"infragml/alignment/1.0", "infragml/part3/1.0/alignment.xsd"},
    {"infragml/road/1.0", "infragml/part4/1.0/road.xsd"},
    {"infragml/roadcrosssection/1.0", "infragml/part4/1.0/road-cross-section.xsd"},
    {"infragml/railway/1.0", "infragml/part5/1.0/railway.xsd"},
    {"infragml/survey/1.0", "infragml/part6/1.0/survey.xsd"},
    {"infragml/equipment/1.0", "infragml/part6/1.0/equipment.xsd"},
    {"infragml/observations/1.0", "infragml/part6/1.0/observations.xsd"},
    {"infragml/sampling/1.0", "infragml/part6/1.0/sampling.xsd"},
    {"infragml/surveyresults/1.0", "infragml/part6/1.0/survey-results.xsd"},
    {"infragml/landdivision/1.0", "infragml/part7/1.0/land-division.xsd"},
    {"infragml/condominium/1.0", "infragml/part7/1.0/condominium.xsd"},
    {"citygml/1.0", "citygml/1.0/cityGMLBase.xsd"},
    {"citygml/2.0", "citygml/2.0/cityGMLBase.xsd"},
    {"citygml/3.0", "citygml/3.0/core.xsd"},
    {"wfs/2.0", "wfs/2.0/wfs.xsd"},
    {"wfs", "wfs/1.1.0/wfs.xsd"},
    {"fes/2.0", "filter/2.0/filterAll.xsd"},
    {"ows", "ows/1.0.0/owsAll.xsd"},
    {"ows/1.1", "ows/1.1.0/owsAll.xsd"},
    {"ows/2.0", "ows/2.0/owsAll.xsd"},
    {"wcs/2.0", "wcs/2.0/wcsAll.xsd"},
    {"gmlcov/1.0", "gmlcov/1.0/gmlcovAll.xsd"},
    {"gmlcov/gmlcovrgrid/1.0", "gmlcov/gmlcovrgrid/1.0/gmlcovrgrid.xsd"},
    {"indoorgml/1.0/core", "indoorgml/1.0/indoorgmlcore.xsd"},
    {"indoorgml/1.0/navigation", "indoorgml/1.0/indoorgmlnavi.xsd"},
    {"om/2.0", "om/2.0/observation.xsd"},
    {"sampling/2.0", "sampling/2.0/samplingFeature.xsd"},
    {"samplingSpatial/2.0", "samplingSpatial/2.0/spatialSamplingFeature.xsd"},
    {"swe/2.0", "sweCommon/2.0/swe.xsd"},
    {"sensorml/2.0", "sensorML/2.0/sensorML.xsd"},
    {"waterml/2.0", "waterml/2.0/waterml2.xsd"},
};

static const Pair other_schemas[] = {
    {NS_XLINK, "www.w3.org/1999/xlink.xsd"},
    {NS_XML, "www.w3.org/2001/xml.xsd"},
    {"http://www.isotc211.org/2005/gmd", OGC_SCHEMAS "iso/19139/20070417/gmd/gmd.xsd"},
    {"http://www.isotc211.org/2005/gco", OGC_SCHEMAS "iso/19139/20070417/gco/gco.xsd"},
};

/* The file names of CityGML's modules, whose namespaces spell them in lower case. */
static const char city_modules[] =
    "appearance bridge building cityFurniture cityObjectGroup construction dynamizer generics "
    "landUse pointCloud relief texturedSurface transportation tunnel vegetation versioning "
    "waterBody";

/* The files that gml.xsd includes. */
static const char gml_parts[] =
    "gml basicTypes coordinateOperations coordinateReferenceSystems coordinateSystems coverage "
    "datums defaultStyle deprecatedTypes dictionary direction dynamicFeature feature "
    "geometryAggregates geometryBasic0d1d geometryBasic2d geometryComplexes geometryPrimitives "
    "gmlBase grids measures observation referenceSystems temporal temporalReferenceSystems "
    "temporalTopology topology units valueObjects";

static const Pair printed_names[] = {
    {"gml/3.3/extdBasicTypes.xsd", NS_GML33 "xbt"},
    {"gml/3.3/lr.xsd", NS_GML33 "lr"},
    {"gml/3.3/lrtr.xsd", NS_GML33 "lrtr"},
    {"gml/3.3/lro.xsd", NS_GML33 "lro"},
    {"gml/3.3/lrov.xsd", NS_GML33 "lrov"},
    {"gml/3.3/referencableGrid.xsd", NS_GML33 "rgrid"},
    {"gml/3.3/referencableGrids.xsd", NS_GML33 "rgrid"},
};

static const char *look_up(const Pair *pairs, size_t count, const char *key)
{
    for (size_t i = 0; key && i < count; i++)
        if (strcmp(pairs[i].key, key) == 0)
            return pairs[i].value;
    return NULL;
}

static const char *after(const char *text, const char *prefix)
{
    return text && text_starts_with(text, prefix) ? text + strlen(prefix) : NULL;
}

static char *city_module_schema(const char *module)
{
    Span name;
    for (const char *cursor = city_modules; module && text_next_word(&cursor, &name);) {
        if (strncasecmp(module, name.start, name.length) != 0)
            continue;
        const char *version = module + name.length;
        if (text_equal(version, "/1.0") || text_equal(version, "/2.0") ||
            text_equal(version, "/3.0"))
            return xformat("http://" OGC_SCHEMAS "citygml/%s/%.*s.xsd", module, SPAN_ARGS(name));
    }
    return NULL;
}

char *known_schema_for_namespace(const char *uri)
{
    const char *name = after(uri, OGC_NAMESPACES);
    const char *path = look_up(ogc_schemas, COUNT_OF(ogc_schemas), name);
    if (path)
        return xformat("http://" OGC_SCHEMAS "%s", path);
    path = look_up(other_schemas, COUNT_OF(other_schemas), uri);
    return path ? xformat("http://%s", path) : city_module_schema(after(name, "citygml/"));
}

void known_schemas_of_gml_and_infragml(Strings *addresses)
{
    for (size_t i = 0; i < COUNT_OF(ogc_schemas); i++) {
        const char *name = ogc_schemas[i].key;
        if (text_equal(name, "gml") || text_starts_with(name, "gml/") ||
            text_starts_with(name, "infragml/"))
            vec_push(addresses, xformat("http://" OGC_SCHEMAS "%s", ogc_schemas[i].value));
    }
}

char *known_schema_for_alias(const char *address)
{
    const char *path = after(url_after_web_scheme(address), OGC_SCHEMAS);
    const char *file = after(path, "gml/3.2.1/");
    if (!file)
        file = after(path, "gml/3.2.2/");
    Span part;
    for (const char *cursor = gml_parts; file && text_next_word(&cursor, &part);)
        if (strncmp(file, part.start, part.length) == 0 && text_equal(file + part.length, ".xsd"))
            return known_schema_for_namespace(NS_GML32);
    return known_schema_for_namespace(look_up(printed_names, COUNT_OF(printed_names), path));
}
