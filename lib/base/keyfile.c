#include "base/keyfile.h"

#include "base/buffer.h"
#include "base/text.h"

#include <errno.h>
#include <stdio.h>

enum {
    LARGEST_FILE = 1 << 20
};

static char *trimmed_copy(const char *start, size_t length)
{
    Span trimmed = span_trim((Span){start, length});
    return xstrndup(trimmed.start, trimmed.length);
}

static void add_line(KeyLines *lines, Span line, unsigned number)
{
    const char *equals = memchr(line.start, '=', line.length);
    size_t key_length = equals ? (size_t)(equals - line.start) : line.length;
    KeyLine entry = {.key = trimmed_copy(line.start, key_length), .number = number};
    if (equals)
        entry.value = trimmed_copy(equals + 1, line.length - key_length - 1);
    vec_push(lines, entry);
}

/* Gives the last line what `more` has gathered for it. */
static void end_value(KeyLines *lines, Buffer *more)
{
    if (!more->length)
        return;
    char *start = vec_last(lines).value;
    vec_last(lines).value = xformat("%s%s", start, more->text + !*start);
    free(start);
    buffer_clear(more);
}

/* Returns what is wrong with the line, or NULL. */
static const char *parse_line(KeyLines *lines, Buffer *more, Span line, unsigned number)
{
    if (memchr(line.start, '\0', line.length))
        return "this is not UTF-8 text; save it as UTF-8";
    const char *fault = NULL;
    char *content = trimmed_copy(line.start, line.length);
    if (*content && *content != '#') {
        if (!is_blank(*line.start)) {
            end_value(lines, more);
            add_line(lines, line, number);
        } else if (lines->count && vec_last(lines).value) {
            buffer_format(more, " %s", content);
        } else {
            fault = "an indented line continues a value, but none stands before it";
        }
    }
    free(content);
    return fault;
}

/* Takes a line off `*cursor`. It may end in LF, CR LF or CR. */
static Span next_line(const char **cursor, const char *end)
{
    const char *start = *cursor, *stop = start;
    while (stop < end && *stop != '\n' && *stop != '\r')
        stop++;
    *cursor = stop + (stop < end) + (end - stop > 1 && stop[0] == '\r' && stop[1] == '\n');
    return (Span){start, (size_t)(stop - start)};
}

bool keyfile_parse(const char *name, const char *text, size_t length, KeyLines *lines, char **error)
{
    const char *end = text + length, *fault = NULL;
    if (length >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0)
        text += 3;
    Buffer more = {0};
    unsigned number = 0;
    while (text < end && !fault)
        fault = parse_line(lines, &more, next_line(&text, end), ++number);
    end_value(lines, &more);
    buffer_free(&more);
    if (fault)
        *error = xformat("%s:%u: %s", name, number, fault);
    return !fault;
}

bool keyfile_read(const char *path, KeyLines *lines, char **error)
{
    FILE *file = fopen(path, "rbe");
    if (!file) {
        *error = xformat("%s: %s", path, strerror(errno));
        return false;
    }
    char *text = xmalloc(LARGEST_FILE + 1);
    size_t length = fread(text, 1, LARGEST_FILE + 1, file);
    bool ok = false;
    if (ferror(file))
        *error = xformat("%s: %s", path, strerror(errno));
    else if (length > LARGEST_FILE)
        *error = xformat("%s: larger than 1 MiB, the limit for suites and config files", path);
    else
        ok = keyfile_parse(path, text, length, lines, error);
    free(text);
    fclose(file);
    return ok;
}

void keyfile_free(KeyLines *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        free(lines->items[i].key);
        free(lines->items[i].value);
    }
    vec_free(lines);
}

char *keyfile_resolve(const char *keyfile, const char *path)
{
    const char *slash = strrchr(keyfile, '/');
    bool stays = !slash || *path == '/' || strstr(path, "://") || text_equal(path, "-");
    return xformat("%.*s%s", stays ? 0 : (int)(slash + 1 - keyfile), keyfile, path);
}
