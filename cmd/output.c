#include "output.h"

#include "command.h"

static bool take_color(void *field, const char *value, char **error)
{
    return color_choice_parse(value, field, error);
}

static bool take_verbosity(Verbosity *field, Verbosity verbosity, const char *value, char **error)
{
    bool on;
    if (!take_flag(&on, value, error))
        return false;
    if (on || *field == verbosity)
        *field = on ? verbosity : VERBOSITY_NORMAL;
    return true;
}

static bool take_quiet(void *field, const char *value, char **error)
{
    return take_verbosity(field, VERBOSITY_QUIET, value, error);
}

static bool take_verbose(void *field, const char *value, char **error)
{
    return take_verbosity(field, VERBOSITY_VERBOSE, value, error);
}

const Option output_options[] = {
    {"format", 0, "FORMAT",
     "The report's format: text (the default), json, junit, sarif, earl, html, geojson or svrl.",
     take_text, offsetof(Output, format), 0},
    {"output", 'o', "FILE", "Write the report to this file instead of standard output.", take_text,
     offsetof(Output, path), 0},
    {"report", 0, "FORMAT=FILE", "Write a further report from the same run. Repeatable.",
     take_texts, offsetof(Output, further), 0},
    {"quiet", 'q', NULL, "Print only errors and the result, and nothing when all conforms.",
     take_quiet, offsetof(Output, style.verbosity), 0},
    {"verbose", 'v', NULL, "Also print every test, and where each schema came from.", take_verbose,
     offsetof(Output, style.verbosity), 0},
    {"color", 0, "WHEN", "Colour the text report: auto (the default), always or never.", take_color,
     offsetof(Output, style.color), 0},
    {0},
};

bool output_prepare(Output *output, const Strings *inputs)
{
    char *error = NULL;
    bool ok = report_outputs_add(&output->places, output->format, output->path, &error);
    for (size_t i = 0; ok && i < output->further.count; i++)
        ok = report_outputs_add_pair(&output->places, output->further.items[i], &error);
    if (ok && report_outputs_check(&output->places, inputs, &error))
        return true;
    command_fail(error);
    return false;
}

int output_write(const Output *output, const Report *report)
{
    char *error = NULL;
    if (report_outputs_check(&output->places, &report->files_read, &error) &&
        report_outputs_write(&output->places, report, &output->style, &error))
        return result_exit_status(report_result(report));
    clearerr(stdout); /* or main() would say it again */
    return command_fail(error);
}

void output_release(Output *output)
{
    free(output->format);
    free(output->path);
    strings_free(&output->further);
    report_outputs_free(&output->places);
}
