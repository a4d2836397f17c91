#include "base/prose.h"

enum {
    LINE_WIDTH = 80
};

void print_wrapped(FILE *out, const char *text, int indent)
{
    int column = indent;
    for (Span word; text_next_word(&text, &word);) {
        if (column > indent && column + 1 + (int)word.length > LINE_WIDTH) {
            fprintf(out, "\n%*s", indent, "");
            column = indent;
        }
        column += fprintf(out, "%s%.*s", column > indent ? " " : "", SPAN_ARGS(word));
    }
    fputc('\n', out);
}

char *unknown_name(const char *kind, const Nearest *nearest, const char *advice)
{
    if (nearest->best)
        return xformat("unknown %s '%s'; did you mean '%s'?", kind, nearest->wanted, nearest->best);
    return xformat("unknown %s '%s'%s%s", kind, nearest->wanted, advice ? "; " : "",
                   advice ? advice : "");
}

bool error_within(char **error, const char *context)
{
    char *inner = *error;
    *error = xformat("%s: %s", context, inner);
    free(inner);
    return false;
}

bool error_in_line(char **error, const char *file, unsigned line)
{
    char *place = xformat("%s:%u", file, line);
    error_within(error, place);
    free(place);
    return false;
}

bool error_set(char **error, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    *error = xvformat(pattern, arguments);
    va_end(arguments);
    return false;
}
