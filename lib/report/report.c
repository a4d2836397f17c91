/* The tables of formats. */
#include "report/formats.h"

#include "base/text.h"
#include "report/locations.h"

const ReportFormat report_formats[] = {
    {"text", write_text_report},       {"json", write_json_report}, {"junit", write_junit_report},
    {"sarif", write_sarif_report},     {"earl", write_earl_report}, {"html", write_html_report},
    {"geojson", write_geojson_report}, {"svrl", write_svrl_report}, {0},
};

const LocationsFormat locations_formats[] = {{"text", locations_write_text},
                                             {"json", locations_write_json},
                                             {"geojson", locations_write_geojson},
                                             {0}};

const ReportFormat *report_format_find(const char *name)
{
    for (const ReportFormat *format = report_formats; format->name; format++)
        if (text_equal(format->name, name))
            return format;
    return NULL;
}
