#include "base/io/path.h"

#include "base/buffer.h"
#include "base/io/stream.h"
#include "base/text.h"

#include <strings.h>
#include <unistd.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

bool reference_is_url(const char *reference)
{
    size_t length = strspn(reference, LETTERS "0123456789+-.");
    return length > 1 && reference[length] == ':' && strspn(reference, LETTERS) > 0;
}

const char *url_after_web_scheme(const char *reference)
{
    if (strncasecmp(reference, "http://", 7) == 0)
        return reference + 7;
    return strncasecmp(reference, "https://", 8) == 0 ? reference + 8 : NULL;
}

char *percent_decoded(const char *text)
{
    Buffer decoded = {0};
    for (; *text; text++) {
        long byte = 0;
        if (*text == '%' && strspn(text + 1, "0123456789abcdefABCDEF") >= 2)
            byte = strtol((char[]){text[1], text[2], '\0'}, NULL, 16);
        buffer_add_char(&decoded, (char)(byte ? byte : *text));
        text += byte ? 2 : 0;
    }
    return buffer_take(&decoded);
}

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

static char *url_joined(const char *base, const char *reference)
{
    const char *host = strstr(base, "://");
    if (!host)
        return xstrdup(reference);
    if (text_starts_with(reference, "//"))
        return xformat("%.*s:%s", (int)(host - base), base, reference);
    const char *base_path = host + 3 + strcspn(host + 3, "/?#");
    size_t kept = reference[0] == '/' ? 0 : strcspn(base_path, "?#");
    size_t own = strcspn(reference, "?#");
    while (own && kept && base_path[kept - 1] != '/')
        kept--;
    char *path = xformat("/%.*s%.*s", (int)kept, base_path, (int)own, reference);
    char *normal = path_normalized(path);
    char *url = xformat("%.*s%s%s", (int)(base_path - base), base, normal, reference + own);
    free(path);
    free(normal);
    return url;
}

/* ".." is left to the file system where that finds the file: the folder may be a symbolic link. */
static char *path_joined(const char *base, const char *reference)
{
    const char *slash = reference[0] == '/' ? NULL : strrchr(base, '/');
    char *joined = xformat("%.*s%s", slash ? (int)(slash + 1 - base) : 0, base, reference);
    char *normal = path_normalized(joined);
    if (strstr(joined, "..") && stream_exists(joined)) {
        char *meant = path_identity(joined), *simplified = path_identity(normal);
        if (strcmp(meant, simplified) != 0) {
            free(normal);
            normal = xstrdup(meant);
        }
        free(meant);
        free(simplified);
    }
    free(joined);
    return normal;
}

static const char *file_url_path(const char *url)
{
    const char *path = url + strlen("file:");
    if (text_starts_with(path, "//localhost/"))
        return path + strlen("//localhost");
    return text_starts_with(path, "///") ? path + 2 : path;
}

/* People write file names into hints both escaped and as they are. */
static char *local_path(const char *base, const char *reference)
{
    char *path = path_joined(base, reference);
    if (!strchr(reference, '%') || stream_exists(path))
        return path;
    free(path);
    char *decoded = percent_decoded(reference);
    path = path_joined(base, decoded);
    free(decoded);
    return path;
}

char *reference_resolve(const char *base, const char *reference)
{
    Span trimmed = text_trim(reference);
    char *clean = xstrndup(trimmed.start, trimmed.length), *resolved;
    for (char *backslash = clean; (backslash = strchr(backslash, '\\'));)
        *backslash = '/';
    if (strncasecmp(clean, "file:", 5) == 0)
        resolved = local_path(base, file_url_path(clean));
    else if (reference_is_url(clean))
        resolved = xstrdup(clean);
    else if (url_after_web_scheme(base))
        resolved = url_joined(base, clean);
    else
        resolved = local_path(base, clean);
    free(clean);
    return resolved;
}
