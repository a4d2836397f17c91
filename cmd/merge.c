#include "command.h"
#include "output.h"

#include "report/merge.h"

static int run(char *const *arguments);

static const OptionGroup groups[] = {{"Reports", output_options, 0}, {0}};

const Command merge_command = {
    .name = "merge",
    .operands = "[OPTION...] REPORT.json...",
    .summary = "join JSON reports into one, in any format",
    .description =
        "Joins the JSON reports of all shards of a run (check --shard K/N) into the report that "
        "the unsplit run would have given, and ends with that run's exit status. It refuses a "
        "missing or repeated shard, and shards of different runs.\n"
        "Reports of whole runs are joined in the order given. A single report is converted to "
        "another format. The name - stands for standard input.",
    .options = groups,
    .run = run,
};

static int merge(Output *output, const Strings *paths)
{
    if (!paths->count)
        return command_usage_error(&merge_command, "no report to merge");
    if (!output_prepare(output, paths))
        return STATUS_UNREADABLE;
    Report report = {0};
    char *error = NULL;
    if (!report_merge(paths, &report, &error))
        return command_fail(error);
    int status = output_write(output, &report);
    report_release(&report);
    return status;
}

static int run(char *const *arguments)
{
    Output output = {0};
    Strings paths = {0};
    bool parsed = command_parse(&merge_command, arguments, &output, &paths);
    int status = parsed ? merge(&output, &paths) : STATUS_UNREADABLE;
    strings_free(&paths);
    output_release(&output);
    return status;
}
