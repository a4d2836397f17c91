#include "base/io/path.h"

#include "base/text.h"

#include <strings.h>
#include <unistd.h>

bool path_has_ending(const char *path, const char *ending)
{
    size_t length = strlen(path), ending_length = strlen(ending);
    return length >= ending_length && strcasecmp(path + length - ending_length, ending) == 0;
}

char *path_normalized(const char *path)
{
    char *normal = xmalloc(strlen(path) + 2);
    size_t root = path[0] == '/', length = root, removable = 0;
    normal[0] = '/';
    while (*path) {
        Span step = {path, strcspn(path, "/")};
        path += step.length + (path[step.length] == '/');
        bool up = span_is(step, "..");
        if (up && removable) {
            while (length > root && normal[--length] != '/')
                continue;
            removable--;
        } else if (step.length && !span_is(step, ".") && !(up && root)) {
            if (length > root)
                normal[length++] = '/';
            memcpy(normal + length, step.start, step.length);
            length += step.length;
            removable += !up;
        }
    }
    if (!length)
        normal[length++] = '.';
    normal[length] = '\0';
    return normal;
}

char *path_normalized_on_disk(const char *path)
{
    char *folder = NULL;
    for (const char *up; (up = strstr(path, "/../")); path = up + strlen("/..")) {
        char *head = xformat("%s%.*s/..", folder ? folder : "", (int)(up - path), path);
        char *real = realpath(head, NULL);
        free(head);
        if (!real)
            break;
        free(folder);
        folder = real;
    }
    char *whole = xformat("%s%s", folder ? folder : "", path), *normal = path_normalized(whole);
    free(folder);
    free(whole);
    return normal;
}

char *path_identity(const char *path)
{
    char *real = realpath(path, NULL);
    if (real)
        return real;
    char *folder = path[0] == '/' ? NULL : getcwd(NULL, 0);
    char *absolute = xformat("%s/%s", folder ? folder : "", path);
    char *identity = path_normalized_on_disk(absolute);
    free(folder);
    free(absolute);
    return identity;
}
