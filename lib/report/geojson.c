/* GeoJSON (RFC 7946): a feature per finding, at its position in WGS 84 where it has one. */
#include "report/formats.h"

#include "report/json_parts.h"
#include "report/wording.h"

static void put_feature(JsonWriter *writer, const DocumentResult *document, const Finding *finding)
{
    const Crs *crs = finding->crs && finding->dimension >= 2 ? crs_find(finding->crs) : NULL;
    json_open_object(writer, NULL, JSON_ONE_LINE);
    json_put_text(writer, "type", "Feature");
    json_put_geometry(writer, crs, finding->position);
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
