#include "schematron/files.h"

#include "base/io/address.h"
#include "base/text.h"
#include "xml/tree.h"

char *files_resolve(const char *base, const char *reference)
{
    Span trimmed = text_trim(reference);
    char *uri = xstrndup(trimmed.start, trimmed.length);
    uri[strcspn(uri, "#")] = '\0';
    bool remote =
        text_starts_with(uri, "//") || (reference_is_url(uri) && !text_starts_with(uri, "file:"));
    char *path = remote ? NULL : *uri ? reference_resolve(base, uri) : xstrdup(base);
    free(uri);
    return path;
}

/* The real name of the longest part of the path that exists: the rest may lie in an archive. */
static char *real_name(const char *path)
{
    char *part = xformat("%s%s", path[0] == '/' ? "/" : "./", path), *real, *slash;
    while (!(real = realpath(part, NULL)) && (slash = strrchr(part, '/')))
        *slash = '\0';
    free(part);
    return real;
}

bool files_beside(const char *path, const char *neighbour)
{
    char *folder = reference_resolve(neighbour, ".");
    char *top = real_name(folder), *real = real_name(path);
    bool beside = top && real && text_starts_with(real, top);
    if (beside) {
        const char *rest = real + strlen(top);
        beside = (!*rest || *rest == '/') && !strstr(rest, "/.");
    }
    free(folder);
    free(top);
    free(real);
    return beside;
}

xmlDoc *files_load(const char *path, char **error)
{
    char *why = NULL;
    Place place = {0};
    xmlDoc *document = tree_load(path, &why, &place);
    if (!document)
        *error =
            place.line ? xformat("%s:%u: %s", path, place.line, why) : xformat("%s: %s", path, why);
    free(why);
    return document;
}
