/* Where the reports of a run go. */
#include "report/report.h"

#include "base/buffer.h"
#include "base/io/atomic_file.h"
#include "base/prose.h"

#include <errno.h>
#include <sys/stat.h>

static char *unknown_format(const char *name)
{
    Buffer message = {0};
    buffer_format(&message, "unknown format '%s'; the formats are", name);
    for (const ReportFormat *format = report_formats; format->name; format++)
        buffer_format(&message, "%s %s", format == report_formats ? "" : ",", format->name);
    return buffer_take(&message);
}

bool report_outputs_add(ReportOutputs *outputs, const char *format, const char *path, char **error)
{
    const ReportFormat *found = format ? report_format_find(format) : report_formats;
    if (!found) {
        *error = unknown_format(format);
        return false;
    }
    vec_push(outputs, (ReportOutput){found, text_equal(path, "-") ? NULL : xstrdup(path)});
    return true;
}

bool report_outputs_add_pair(ReportOutputs *outputs, const char *pair, char **error)
{
    const char *sign = strchr(pair, '=');
    if (!sign || !sign[1])
        return error_set(error, "--report takes FORMAT=FILE, as in html=report.html, not '%s'",
                         pair);
    char *format = xstrndup(pair, (size_t)(sign - pair));
    bool added = report_outputs_add(outputs, format, sign + 1, error);
    free(format);
    return added;
}

static bool is_standard_output(const ReportOutput *output)
{
    return !output->path || text_equal(output->path, "/dev/stdout");
}

static bool share_a_place(const ReportOutput *one, const ReportOutput *other)
{
    if (is_standard_output(one) || is_standard_output(other))
        return is_standard_output(one) && is_standard_output(other);
    char *target = atomic_file_target(one->path), *other_target = atomic_file_target(other->path);
    bool same = target && text_equal(target, other_target);
    free(target);
    free(other_target);
    return same;
}

static bool is_an_input(const char *path, const Strings *inputs)
{
    struct stat output, input;
    if (stat(path, &output) != 0 || !S_ISREG(output.st_mode))
        return false;
    for (size_t i = 0; i < inputs->count; i++)
        if (stat(inputs->items[i], &input) == 0 && input.st_dev == output.st_dev &&
            input.st_ino == output.st_ino)
            return true;
    return false;
}

bool report_outputs_check(const ReportOutputs *outputs, const Strings *inputs, char **error)
{
    for (size_t i = 0; i < outputs->count; i++) {
        const ReportOutput *output = &outputs->items[i];
        for (size_t j = 0; j < i; j++) {
            if (share_a_place(&outputs->items[j], output))
                return error_set(error, "the %s and the %s report would both go to %s",
                                 outputs->items[j].format->name, output->format->name,
                                 output->path ? output->path : "standard output");
        }
        if (output->path && is_an_input(output->path, inputs))
            return error_set(error, "the %s report would replace the input %s",
                             output->format->name, output->path);
        if (output->path && !atomic_file_probe(output->path, error))
            return false;
    }
    return true;
}

bool report_outputs_include(const ReportOutputs *outputs, const char *format)
{
    for (size_t i = 0; i < outputs->count; i++)
        if (text_equal(outputs->items[i].format->name, format))
            return true;
    return false;
}

/* Returns NULL, or what went wrong for the caller to free. */
static char *write_output(const ReportOutput *output, const Report *report,
                          const ReportStyle *style)
{
    char *error = NULL;
    if (!output->path) {
        output->format->write(stdout, report, style);
        if (fflush(stdout) != 0 || ferror(stdout))
            error = xformat("cannot write to standard output: %s", strerror(errno));
        return error;
    }
    AtomicFile *file = atomic_file_open(output->path, &error);
    if (file) {
        output->format->write(atomic_file_stream(file), report, style);
        atomic_file_commit(file, &error);
    }
    return error;
}

bool report_outputs_write(const ReportOutputs *outputs, const Report *report,
                          const ReportStyle *style, char **error)
{
    Buffer failures = {0};
    /* Files first: a reader that leaves early, such as `head`, ends the process. */
    for (int is_last = 0; is_last <= 1; is_last++) {
        for (size_t i = 0; i < outputs->count; i++) {
            if (is_standard_output(&outputs->items[i]) != is_last)
                continue;
            char *failure = write_output(&outputs->items[i], report, style);
            if (failure)
                buffer_format(&failures, "%s%s", failures.length ? "; " : "", failure);
            free(failure);
        }
    }
    if (!failures.length)
        return true;
    *error = buffer_take(&failures);
    return false;
}

void report_outputs_free(ReportOutputs *outputs)
{
    for (size_t i = 0; i < outputs->count; i++)
        free(outputs->items[i].path);
    vec_free(outputs);
}
