/* A document: the whole of `gmlconf check --class all`, and every report format. */
#include "fuzz.h"
#include "xml_mutator.h"

#include "run/schema_cache.h"

/* Compiling the schemas takes far longer than checking a small document. The linker sends
 * run_check()'s calls here, so that all inputs share one cache, as the documents of a run do. */
SchemaCache *__real_schema_cache_new(SchemaLookup *lookup, const Policy *policy);
SchemaCache *__wrap_schema_cache_new(SchemaLookup *lookup, const Policy *policy);
void __wrap_schema_cache_free(SchemaCache *cache);
void __real_schema_cache_give_back(SchemaCache *cache, const Schemas *schemas);
void __wrap_schema_cache_give_back(SchemaCache *cache, const Schemas *schemas);

enum {
    MOST_PINNED = 100,
    INPUTS_PER_REPORT = 8
};

static const char *const attributes[][2] = {
    {"srsName", "EPSG:4326 EPSG:4979 EPSG:4978 EPSG:25832 EPSG:5555 EPSG:2263 EPSG:5783 EPSG:4807 "
                "EPSG:3857 EPSG:2065 EPSG:3031 EPSG:25832+5783 urn:ogc:def:crs:EPSG::4258 "
                "urn:ogc:def:crs:OGC:1.3:CRS84 urn:adv:crs:ETRS89_UTM32*DE_DHHN92_NH local"},
    {"srsDimension", "1 2 3 4 2147483648"},
    {"count", NUMBERS},
    {"numArc", NUMBERS},
    {"orientation", "+ -"},
    {"uom", "m km ft deg rad gon % urn:ogc:def:uom:EPSG::9001 unknown"},
};

static const char *const families[] = {
    "pos posList coordinates",
    "exterior interior",
    "LineStringSegment GeodesicString Geodesic Arc ArcString Circle CubicSpline",
    "ArcByCenterPoint CircleByCenterPoint",
    "ArcByBulge ArcStringByBulge",
    "BSpline Bezier",
    "PolygonPatch Triangle Rectangle",
    "LineString LinearRing",
    "Ring CompositeCurve MultiCurve",
    "Shell CompositeSurface MultiSurface",
    "CompositeSolid MultiSolid",
    "Surface PolyhedralSurface TriangulatedSurface",
    "SimplePolygon SimpleTriangle SimpleRectangle SimpleArc SimpleArcString SimpleCircle",
    "SimpleArcByCenterPoint SimpleCircleByCenterPoint",
    "beginPosition endPosition",
};

const Language language = {attributes, COUNT_OF(attributes), families, COUNT_OF(families)};

static SchemaCache *shared_cache;

SchemaCache *__wrap_schema_cache_new(SchemaLookup *lookup, const Policy *policy)
{
    (void)lookup;
    (void)policy;
    return shared_cache;
}

void __wrap_schema_cache_free(SchemaCache *cache)
{
    (void)cache;
}

/* The seeds use more sets than the cache would keep. Those seen first are never given back. */
void __wrap_schema_cache_give_back(SchemaCache *cache, const Schemas *schemas)
{
    static const Schemas *pinned[MOST_PINNED];
    for (size_t i = 0; i < MOST_PINNED; i++) {
        if (!pinned[i] || pinned[i] == schemas) {
            pinned[i] = schemas;
            return;
        }
    }
    __real_schema_cache_give_back(cache, schemas);
}

static void set_up(void)
{
    char *error = NULL;
    const Settings *settings = settings_for_all_classes();
    SchemaLookup *lookup = schema_lookup_new(
        &(LookupChoices){&settings->catalogs, &settings->allowed_hosts, .fetch = false}, &error);
    require(lookup);
    shared_cache = __real_schema_cache_new(lookup, settings->policy);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!shared_cache)
        set_up();
    /* The target runs in a folder beside the fixtures' schemas, which they name as ../NAME.xsd. */
    input_save(data, size, "input.gml");
    /* The reports take longer than the check. */
    require_sound_check("input.gml", size % INPUTS_PER_REPORT == 0);
    return 0;
}
