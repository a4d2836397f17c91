#include "fuzz.h"

#include "report/report.h"

#include <jansson.h>
#include <libxml/parser.h>

static Buffer written(const ReportFormat *format, const Report *report)
{
    Buffer output = {0};
    FILE *out = open_memstream(&output.text, &output.length);
    require(out);
    format->write(out, report, &(ReportStyle){VERBOSITY_VERBOSE, COLOR_NEVER});
    require(fclose(out) == 0);
    return output;
}

static void require_json(const Buffer *output)
{
    json_t *value = json_loadb(output->text, output->length, JSON_DECODE_INT_AS_REAL, NULL);
    require(value);
    json_decref(value);
}

static void require_xml(const Buffer *output)
{
    xmlDoc *tree = xmlReadMemory(output->text, (int)output->length, "", NULL, XML_PARSE_NONET);
    require(tree);
    xmlFreeDoc(tree);
}

static void require_round_trip(const ReportFormat *json, const Buffer *output)
{
    Report read = {0};
    char *error = NULL;
    input_save((const uint8_t *)output->text, output->length, "written.json");
    if (!report_read("written.json", &read, &error))
        property_broken(error, __FILE__, __LINE__);
    Buffer again = written(json, &read);
    require(text_equal(again.text, output->text));
    buffer_free(&again);
    report_release(&read);
}

void require_sound_formats(const Report *report)
{
    for (const ReportFormat *format = report_formats; format->name; format++) {
        Buffer output = written(format, report);
        require(strlen(output.text) == output.length && !strchr(output.text, '\x1b'));
        if (text_equal(format->name, "json"))
            require_round_trip(format, &output);
        else if (text_equal(format->name, "sarif") || text_equal(format->name, "geojson"))
            require_json(&output);
        else if (text_equal(format->name, "junit") || text_equal(format->name, "svrl"))
            require_xml(&output);
        buffer_free(&output);
    }
}
