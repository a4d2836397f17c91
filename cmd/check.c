#include "command.h"
#include "output.h"

#include "base/prose.h"
#include "run/request.h"
#include "run/run.h"

#include <errno.h>
#include <unistd.h>

typedef struct Values {
    Request request;
    Output output;
    Strings lists;
    char *config;
} Values;

static const Option input_options[] = {
    {"files-from", 0, "FILE",
     "Also check the inputs that this file names, one on a line; - is standard input.", take_texts,
     offsetof(Values, lists), OPTION_PATH},
    {"config", 0, "FILE", "Read options from this file instead of .gmlconf.", take_text,
     offsetof(Values, config), 0},
    {0},
};

static const OptionGroup groups[] = {
    {"Inputs", input_options, 0},
    {"Classes and rules", class_options, offsetof(Values, request)},
    {"Schemas", schema_options, offsetof(Values, request)},
    {"Reports", output_options, offsetof(Values, output)},
    {"Severities and waivers", gating_options, offsetof(Values, request)},
    {"Geometry", tolerance_options, offsetof(Values, request)},
    {"Large runs", work_options, offsetof(Values, request)},
    {0},
};

static int run(char *const *arguments);

const Command check_command = {
    .name = "check",
    .operands = "[OPTION...] INPUT...",
    .summary = "check documents and schemas, and report by conformance class",
    .description =
        "Checks each INPUT: a GML document, an application schema, a folder, an archive, "
        "or - for standard input. The classes that run are those that it uses, those "
        "that you claim, and their dependencies.\n"
        "The exit status is 0 if all conforms, 1 if an error stands, 2 if an input is "
        "unreadable or the usage wrong, and 3 if a test is undecided.",
    .options = groups,
    .run = run,
};

/* Names end with their line, or at a NUL as `find -print0` writes them. */
static void add_names(Strings *inputs, const char *text, size_t length)
{
    for (size_t at = 0, width; at < length; at += width + 1) {
        width = strcspn(text + at, "\r\n");
        if (span_trim((Span){text + at, width}).length)
            vec_push(inputs, xstrndup(text + at, width));
    }
}

static bool read_list(const char *path, Strings *inputs, char **error)
{
    FILE *list = text_equal(path, "-") ? stdin : fopen(path, "re");
    if (!list)
        return error_set(error, "--files-from: %s: %s", path, strerror(errno));
    char *line = NULL;
    size_t capacity = 0;
    bool first = true, is_utf16 = false;
    for (ssize_t length; (length = getline(&line, &capacity, list)) >= 0; first = false) {
        size_t mark = first && text_starts_with(line, "\xEF\xBB\xBF") ? 3 : 0;
        is_utf16 |=
            first && (text_starts_with(line, "\xFF\xFE") || text_starts_with(line, "\xFE\xFF"));
        add_names(inputs, line + mark, (size_t)length - mark);
    }
    bool ok = feof(list) || error_set(error, "--files-from: %s: %s", path, strerror(errno));
    if (ok && is_utf16)
        ok = error_set(error, "--files-from: %s is UTF-16; save it as UTF-8", path);
    free(line);
    if (list != stdin)
        fclose(list);
    return ok;
}

static size_t count_dashes(const Strings *paths)
{
    size_t count = 0;
    for (size_t i = 0; i < paths->count; i++)
        count += text_equal(paths->items[i], "-");
    return count;
}

static bool gather_inputs(const Values *values, Strings *inputs, char **error)
{
    for (size_t i = 0; i < values->lists.count; i++)
        if (!read_list(values->lists.items[i], inputs, error))
            return false;
    bool baseline_piped = text_equal(values->request.choices.baseline, "-");
    if (count_dashes(inputs) + count_dashes(&values->lists) + baseline_piped > 1)
        return error_set(error, "standard input can be read only once");
    return inputs->count || error_set(error, "--files-from names no input");
}

/* No report may replace a file that the options name. The baseline may be renewed in place. */
static bool prepare_output(Values *values, const Strings *inputs)
{
    const Request *request = &values->request;
    const Strings *lists[] = {inputs,
                              &values->lists,
                              &request->settings.schemas,
                              &request->settings.catalogs,
                              &request->schematron,
                              &request->choices.suites};
    Strings read = {0};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        strings_add_all(&read, lists[i]);
    if (values->config)
        strings_add(&read, values->config);
    bool ok = output_prepare(&values->output, &read);
    strings_free(&read);
    return ok;
}

static void note_surprises(const Request *request)
{
    const PolicyChoices *choices = &request->choices;
    bool waives = choices->baseline;
    for (size_t i = 0; i < choices->changes.count; i++)
        waives |= choices->changes.items[i].treatment != TREATMENT_ERROR;
    if (choices->certify && waives)
        command_note("under --certify, --ignore, --warn and --baseline waive no error");
    else if (request->policy->baseline.unlisted)
        command_note("%s counts %zu findings that it does not list, so new ones can hide among "
                     "them; write a baseline with --max-findings 0",
                     choices->baseline, request->policy->baseline.unlisted);
}

static int check(Values *values, Strings *inputs, const Choices *choices)
{
    if (!inputs->count && !values->lists.count)
        return command_usage_error(&check_command, "name a file, a folder or an archive to check");
    Request *request = &values->request;
    char *error = NULL;
    if (!gather_inputs(values, inputs, &error))
        return command_fail(error);
    if (!prepare_output(values, inputs))
        return STATUS_UNREADABLE;
    if (!request_prepare(request, report_outputs_include(&values->output.places, "svrl"), &error)) {
        command_fail(error);
        if (values->config)
            command_note("options were also read from %s", values->config);
        return STATUS_UNREADABLE;
    }
    note_surprises(request);
    request->settings.show_progress =
        isatty(STDERR_FILENO) && values->output.style.verbosity != VERBOSITY_QUIET;

    Report report = {0};
    bool ran = run_check(&request->settings, inputs, &report, &error);
    request_identify(choices, &report);
    int status = ran ? output_write(&values->output, &report) : command_fail(error);
    report_release(&report);
    return status;
}

static int run(char *const *arguments)
{
    Values values = {0};
    Strings inputs = {0};
    Choices choices = {0};
    request_init(&values.request);
    int status = command_parse_with_config(&check_command, arguments, &values, &inputs, &choices)
                     ? check(&values, &inputs, &choices)
                     : STATUS_UNREADABLE;
    choices_free(&choices);
    strings_free(&inputs);
    strings_free(&values.lists);
    free(values.config);
    output_release(&values.output);
    request_release(&values.request);
    return status;
}
