#include "report/json_writer.h"

#include "base/number.h"
#include "base/results.h"
#include "report/escape.h"

#include <assert.h>
#include <math.h>

static void start_value(JsonWriter *writer, const char *key)
{
    if (!writer->depth)
        return;
    bool *has_members = &writer->open[writer->depth - 1].has_members;
    if (writer->open[writer->depth - 1].one_line)
        fputs(*has_members ? ", " : "", writer->out);
    else
        fprintf(writer->out, "%s\n%*s", *has_members ? "," : "", 2 * writer->depth, "");
    *has_members = true;
    if (key) {
        put_json_string(writer->out, key);
        fputs(": ", writer->out);
    }
}

static void open_container(JsonWriter *writer, const char *key, JsonLayout layout,
                           const char brackets[2])
{
    assert(writer->depth < JSON_WRITER_DEPTH);
    start_value(writer, key);
    fputc(brackets[0], writer->out);
    int depth = writer->depth++;
    writer->open[depth].closer = brackets[1];
    writer->open[depth].has_members = false;
    writer->open[depth].one_line =
        layout == JSON_ONE_LINE || (depth && writer->open[depth - 1].one_line);
}

void json_open_object(JsonWriter *writer, const char *key, JsonLayout layout)
{
    open_container(writer, key, layout, "{}");
}

void json_open_array(JsonWriter *writer, const char *key, JsonLayout layout)
{
    open_container(writer, key, layout, "[]");
}

void json_close(JsonWriter *writer)
{
    int depth = --writer->depth;
    if (writer->open[depth].has_members && !writer->open[depth].one_line)
        fprintf(writer->out, "\n%*s", 2 * depth, "");
    fputc(writer->open[depth].closer, writer->out);
    if (!depth)
        fputc('\n', writer->out);
}

void json_put_text(JsonWriter *writer, const char *key, const char *text)
{
    if (!text)
        return;
    start_value(writer, key);
    put_json_string(writer->out, text);
}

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

static void put_literal(JsonWriter *writer, const char *key, const char *literal)
{
    start_value(writer, key);
    fputs(literal, writer->out);
}

void json_put_count(JsonWriter *writer, const char *key, size_t count)
{
    start_value(writer, key);
    fprintf(writer->out, "%zu", count);
}

void json_put_number(JsonWriter *writer, const char *key, double number)
{
    NumberText spelling = number_text(number);
    put_literal(writer, key, isfinite(number) ? spelling.text : "null");
}

void json_put_numbers(JsonWriter *writer, const char *key, const double *numbers, size_t count)
{
    json_open_array(writer, key, JSON_ONE_LINE);
    for (size_t i = 0; i < count; i++)
        json_put_number(writer, NULL, numbers[i]);
    json_close(writer);
}

void json_put_flag(JsonWriter *writer, const char *key, bool flag)
{
    put_literal(writer, key, flag ? "true" : "false");
}

void json_put_null(JsonWriter *writer, const char *key)
{
    put_literal(writer, key, "null");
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
