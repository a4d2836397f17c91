#include "base/io/address.h"

#include "base/buffer.h"
#include "base/io/path.h"
#include "base/io/stream.h"
#include "base/text.h"

#include <strings.h>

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
