/* Writes JSON as it goes. Jansson reads our reports but does not write them: it needs the whole
 * tree in memory, spells 0.1 as 0.10000000000000001, refuses file names that are not UTF-8, and
 * passes C1 controls to the terminal unless it escapes every letter beyond ASCII too. */
#ifndef GMLCONF_REPORT_JSON_WRITER_H
#define GMLCONF_REPORT_JSON_WRITER_H

#include <stdbool.h>
#include <stdio.h>

enum {
    JSON_WRITER_DEPTH = 16
};

typedef enum JsonLayout {
    JSON_LINES,   /* a line for each member */
    JSON_ONE_LINE /* with all that it holds */
} JsonLayout;

/* Set `out`, and leave the rest zero. */
typedef struct JsonWriter {
    FILE *out;
    int depth;
    struct {
        char closer;
        bool one_line, has_members;
    } open[JSON_WRITER_DEPTH];
} JsonWriter;

/* `key` is NULL for the root and for an item of an array. */
void json_open_object(JsonWriter *writer, const char *key, JsonLayout layout);
void json_open_array(JsonWriter *writer, const char *key, JsonLayout layout);
void json_close(JsonWriter *writer);

/* Writes nothing for a NULL `text`. */
void json_put_text(JsonWriter *writer, const char *key, const char *text);
void json_put_count(JsonWriter *writer, const char *key, size_t count);
/* NaN and the infinities become null. */
void json_put_number(JsonWriter *writer, const char *key, double number);
void json_put_numbers(JsonWriter *writer, const char *key, const double *numbers, size_t count);
void json_put_flag(JsonWriter *writer, const char *key, bool flag);
void json_put_null(JsonWriter *writer, const char *key);

#endif
