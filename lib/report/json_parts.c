#include "report/json_parts.h"

#include "report/escape.h"
#include "report/summary.h"

#include <math.h>

void json_put_path(JsonWriter *writer, const char *key, const char *path)
{
    json_put_text(writer, key, path);
    if (is_utf8(path))
        return;
    char *bytes_key = xformat("%s_bytes", key), *bytes = percent_encoded(path, "/");
    json_put_text(writer, bytes_key, bytes);
    free(bytes_key);
    free(bytes);
}

void json_put_finding_members(JsonWriter *writer, const Finding *finding)
{
    json_put_text(writer, "rule", finding->rule);
    json_put_text(writer, "severity", severity_name(finding->severity));
    json_put_flag(writer, "waived", finding->waived);
    json_put_text(writer, "waiver", finding->waiver);
    json_put_text(writer, "test", finding->test);
    if (finding->users_own)
        json_put_flag(writer, "custom", true);
    json_put_path(writer, "file", finding->file);
    if (finding->place.line)
        json_put_count(writer, "line", finding->place.line);
    if (finding->column)
        json_put_count(writer, "column", finding->column);
    json_put_text(writer, "element", finding->element);
    json_put_text(writer, "id", finding->id);
    json_put_text(writer, "feature", finding->feature);
    if (finding->dimension)
        json_put_numbers(writer, "position", finding->position, (size_t)finding->dimension);
    json_put_text(writer, "crs", finding->crs);
    json_put_text(writer, "message", finding->message);
    json_put_text(writer, "hint", finding->hint);
    json_put_text(writer, "excerpt", finding->excerpt);
    if (finding->excerpt_column)
        json_put_count(writer, "excerpt_column", finding->excerpt_column);
}

void json_put_rule_counts(JsonWriter *writer, const DocumentResult *document, JsonLayout layout)
{
    json_open_object(writer, "counts", layout);
    for (size_t i = 0; i < document->counts.count; i++) {
        const RuleCount *count = &document->counts.items[i];
        json_put_count(writer, count->rule, tally_total(rule_tally(count)));
    }
    json_close(writer);
}

static bool find_on_earth(const Crs *crs, const double position[3], double longitude_latitude[3])
{
    if (!crs || !isfinite(position[0]) || !isfinite(position[1]))
        return false;
    double finite[3] = {position[0], position[1], isfinite(position[2]) ? position[2] : 0};
    if (!crs_to_wgs84(crs, finite, longitude_latitude) ||
        !(fabs(longitude_latitude[0]) <= 360 && fabs(longitude_latitude[1]) <= 90))
        return false;
    longitude_latitude[0] = remainder(longitude_latitude[0], 360);
    /* Eight decimals are a millimetre. */
    for (int axis = 0; axis < 2; axis++)
        longitude_latitude[axis] = round(longitude_latitude[axis] * 1e8) / 1e8;
    return true;
}

/* Without a height, since GeoJSON's are above the ellipsoid (RFC 7946, 4). */
void json_put_geometry(JsonWriter *writer, const Crs *crs, const double position[3])
{
    double longitude_latitude[3];
    if (!find_on_earth(crs, position, longitude_latitude)) {
        json_put_null(writer, "geometry");
        return;
    }
    json_open_object(writer, "geometry", JSON_ONE_LINE);
    json_put_text(writer, "type", "Point");
    json_put_numbers(writer, "coordinates", longitude_latitude, 2);
    json_close(writer);
}
