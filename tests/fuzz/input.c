#include "fuzz.h"

#include <stdio.h>

void property_broken(const char *property, const char *file, int line)
{
    fprintf(stderr, "%s:%d: property broken: %s\n", file, line, property);
    abort();
}

void input_lines(const uint8_t *data, size_t size, size_t count, Strings *lines)
{
    char *text = xstrndup((const char *)data, size);
    const char *next = text;
    for (size_t i = 0; i < count; i++) {
        size_t length = strcspn(next, "\n");
        vec_push(lines, xstrndup(next, length));
        next += length + (next[length] == '\n');
    }
    free(text);
}

void input_save(const uint8_t *data, size_t size, const char *path)
{
    /* Some file systems flush a file to disk when it is overwritten. */
    remove(path);
    FILE *file = fopen(path, "wbe");
    require(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
}
