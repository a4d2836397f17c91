/* GeoJSON (RFC 7946): a feature per finding, at its position in WGS 84 where it has one. */
#include "report/formats.h"

#include "geom/crs.h"
#include "report/json_writer.h"
#include "report/wording.h"

#include <math.h>

static bool find_on_earth(const Finding *finding, double longitude_latitude[3])
{
    const Crs *crs = finding->crs && finding->dimension >= 2 ? crs_find(finding->crs) : NULL;
    if (!crs || !isfinite(finding->position[0]) || !isfinite(finding->position[1]))
        return false;
    double height = isfinite(finding->position[2]) ? finding->position[2] : 0;
    double position[3] = {finding->position[0], finding->position[1], height};
    if (!crs_to_wgs84(crs, position, longitude_latitude) ||
        !(fabs(longitude_latitude[0]) <= 360 && fabs(longitude_latitude[1]) <= 90))
        return false;
    longitude_latitude[0] = remainder(longitude_latitude[0], 360);
    /* Eight decimals are a millimetre. */
    for (int axis = 0; axis < 2; axis++)
        longitude_latitude[axis] = round(longitude_latitude[axis] * 1e8) / 1e8;
    return true;
}

static void put_feature(JsonWriter *writer, const DocumentResult *document, const Finding *finding)
{
    double longitude_latitude[3];
    json_open_object(writer, NULL, JSON_ONE_LINE);
    json_put_text(writer, "type", "Feature");
    if (find_on_earth(finding, longitude_latitude)) {
        json_open_object(writer, "geometry", JSON_ONE_LINE);
        json_put_text(writer, "type", "Point");
        json_put_numbers(writer, "coordinates", longitude_latitude, 2);
        json_close(writer);
    } else {
        json_put_null(writer, "geometry");
    }
    json_open_object(writer, "properties", JSON_ONE_LINE);
    json_put_path(writer, "path", document->path);
    json_put_finding_members(writer, finding);
    json_close(writer);
    json_close(writer);
}

void write_geojson_report(FILE *out, const Report *report, const ReportStyle *style)
{
    (void)style;
    JsonWriter *writer = &(JsonWriter){.out = out};
    json_open_object(writer, NULL, JSON_LINES);
    json_put_text(writer, "type", "FeatureCollection");
    json_put_text(writer, "name", "findings"); /* GDAL takes it for the layer's name */
    json_put_text(writer, "result", result_name(report_result(report)));
    json_open_array(writer, "features", JSON_LINES);
    for (size_t d = 0; d < report->documents.count; d++) {
        const DocumentResult *document = &report->documents.items[d];
        for (size_t i = 0; i < document->findings.count; i++)
            put_feature(writer, document, &document->findings.items[i]);
        Finding notice;
        if (document_notice(document, &notice)) {
            put_feature(writer, document, &notice);
            finding_release(&notice);
        }
    }
    json_close(writer);
    json_close(writer);
}
