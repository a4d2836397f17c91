#include "command.h"

#include "base/io/atomic_file.h"
#include "base/prose.h"
#include "report/locations.h"
#include "report/report.h"
#include "run/request.h"
#include "run/run.h"

typedef struct Values {
    Request request;
    const LocationsFormat *format;
    char *path;
} Values;

static bool take_format(void *field, const char *value, char **error)
{
    Nearest nearest = {.wanted = value};
    for (const LocationsFormat *format = locations_formats; format->name; format++) {
        nearest_consider(&nearest, format->name);
        if (text_equal(format->name, value)) {
            *(const LocationsFormat **)field = format;
            return true;
        }
    }
    *error = unknown_name("format", &nearest, "the formats are text, json and geojson");
    return false;
}

static const Option list_options[] = {
    {"format", 0, "FORMAT", "The list's format: text (the default), json or geojson.", take_format,
     offsetof(Values, format), 0},
    {"output", 'o', "FILE", "Write the list to this file instead of standard output.", take_text,
     offsetof(Values, path), 0},
    {0},
};

static const OptionGroup groups[] = {
    {"Output", list_options, 0},
    {"Schemas", schema_options, offsetof(Values, request)},
    {"Geometry", tolerance_options, offsetof(Values, request)},
    {0},
};

static int run(char *const *arguments);

const Command locate_command = {
    .name = "locate",
    .operands = "[OPTION...] FILE",
    .summary = "show where each linearly referenced position lands",
    .description =
        "Lists each position expression in FILE, each position in a linear SRS and each "
        "referent's point, with its element, its method, its distance from the start and its "
        "coordinates, or with the reason why it has none. FILE may be - for standard input.\n"
        "The exit status is 0 if the whole document was read, whatever its positions, 1 if it is "
        "not well-formed, and 2 if it is unreadable or the usage wrong.",
    .options = groups,
    .run = run,
};

static bool goes_to_file(const Values *values)
{
    return values->path && !text_equal(values->path, "-");
}

static bool output_spares(const Values *values, const Strings *files, char **error)
{
    ReportOutput output = {&(ReportFormat){.name = values->format->name}, values->path};
    return report_outputs_check(&(ReportOutputs){.items = &output, .count = goes_to_file(values)},
                                files, error);
}

static bool write_locations(const Values *values, const Locations *locations, char **error)
{
    if (!goes_to_file(values)) {
        values->format->write(stdout, locations);
        return true;
    }
    AtomicFile *file = atomic_file_open(values->path, error);
    if (!file)
        return false;
    values->format->write(atomic_file_stream(file), locations);
    return atomic_file_commit(file, error);
}

static int show(const Values *values, const char *input, const Report *report,
                const Records *records)
{
    if (report->documents.count != 1)
        return command_fail(xformat("%s holds %zu documents, and locate reads one at a time", input,
                                    report->documents.count));
    const DocumentResult *document = &report->documents.items[0];
    if (document->result == RESULT_UNREADABLE)
        return command_fail(xformat("%s: %s", document->path, document->error));
    char *error = NULL;
    if (!output_spares(values, &report->files_read, &error) ||
        !write_locations(values, &(Locations){document->path, records->items, records->count},
                         &error))
        return command_fail(error);
    for (size_t i = 0; i < document->findings.count; i++) {
        const Finding *finding = &document->findings.items[i];
        if (text_equal(finding->rule, rules[RULE_XML_MALFORMED].id)) {
            command_note("%s:%u: the list may lack positions: %s", document->path,
                         (unsigned)finding->place.line, finding->message);
            return result_exit_status(RESULT_FAILS);
        }
    }
    return EXIT_SUCCESS;
}

static int locate(Values *values, const Strings *inputs)
{
    if (inputs->count != 1)
        return command_usage_error(&locate_command, "name one file");
    char *error = NULL;
    if (!output_spares(values, inputs, &error) ||
        !output_spares(values, &values->request.settings.catalogs, &error) ||
        !request_prepare(&values->request, false, &error))
        return command_fail(error);
    values->request.settings.options.locating = true;
    Report report = {0};
    Records records = {0};
    int status = run_collect(&values->request.settings, inputs, &report, &records, &error)
                     ? show(values, inputs->items[0], &report, &records)
                     : command_fail(error);
    records_free(&records);
    report_release(&report);
    return status;
}

static int run(char *const *arguments)
{
    Values values = {.format = locations_formats};
    Strings inputs = {0};
    request_init(&values.request);
    int status = command_parse(&locate_command, arguments, &values, &inputs)
                     ? locate(&values, &inputs)
                     : STATUS_UNREADABLE;
    strings_free(&inputs);
    free(values.path);
    request_release(&values.request);
    return status;
}
