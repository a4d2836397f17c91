#include "report/json_writer.h"

#include "base/number.h"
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
