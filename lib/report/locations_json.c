#include "report/locations.h"

#include "report/json_parts.h"

static void put_known_number(JsonWriter *writer, const char *key, double number)
{
    if (!isnan(number))
        json_put_number(writer, key, number);
}

static void put_members(JsonWriter *writer, const Located *record)
{
    static const char *const kinds[] = {[LOCATED_EXPRESSION] = "expression",
                                        [LOCATED_GEOMETRY] = "geometry",
                                        [LOCATED_REFERENT] = "referent"};
    static const char *const statuses[] = {[LOCATED_PLACED] = "placed",
                                           [LOCATED_MEASURED] = "measured",
                                           [LOCATED_OFF] = "off-element",
                                           [LOCATED_UNRESOLVED] = "unresolved"};
    json_put_count(writer, "line", record->line);
    json_put_text(writer, "kind", kinds[record->kind]);
    json_put_text(writer, "id", record->id);
    if (record->index)
        json_put_count(writer, "index", record->index);
    json_put_text(writer, "feature", record->feature);
    json_put_text(writer, "element", record->element);
    json_put_text(writer, "method", record->method);
    json_put_text(writer, "method_id", record->method_id);
    put_known_number(writer, "along", record->along);
    json_put_text(writer, "unit", record->unit);
    json_put_text(writer, "from", record->from);
    json_put_text(writer, "towards", record->towards);
    json_put_text(writer, "status", statuses[record->status]);
    put_known_number(writer, "distance", record->distance);
    json_put_text(writer, "distance_unit", record->distance_unit);
    put_known_number(writer, "fraction", record->fraction);
    if (record->dimension)
        json_put_numbers(writer, "position", record->position, (size_t)record->dimension);
    json_put_text(writer, "crs", record->crs);
    json_put_text(writer, "reason", record->reason);
}

void locations_write_json(FILE *out, const Locations *locations)
{
    JsonWriter writer = {.out = out};
    json_open_object(&writer, NULL, JSON_LINES);
    json_put_count(&writer, "locations", 1);
    json_put_path(&writer, "path", locations->path);
    json_open_array(&writer, "positions", JSON_LINES);
    for (size_t i = 0; i < locations->count; i++) {
        json_open_object(&writer, NULL, JSON_ONE_LINE);
        put_members(&writer, locations->records[i]);
        json_close(&writer);
    }
    json_close(&writer);
    json_close(&writer);
}

void locations_write_geojson(FILE *out, const Locations *locations)
{
    JsonWriter writer = {.out = out};
    json_open_object(&writer, NULL, JSON_LINES);
    json_put_text(&writer, "type", "FeatureCollection");
    json_open_array(&writer, "features", JSON_LINES);
    for (size_t i = 0; i < locations->count; i++) {
        const Located *record = locations->records[i];
        json_open_object(&writer, NULL, JSON_ONE_LINE);
        json_put_text(&writer, "type", "Feature");
        json_put_geometry(&writer, record->system, record->position);
        json_open_object(&writer, "properties", JSON_ONE_LINE);
        put_members(&writer, record);
        json_close(&writer);
        json_close(&writer);
    }
    json_close(&writer);
    json_close(&writer);
}
