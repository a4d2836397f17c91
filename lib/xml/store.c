#include "xml/store.h"

#include "base/path.h"

static const char *variable(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

char *store_folder(void)
{
    if (variable("GMLCONF_STORE"))
        return xstrdup(variable("GMLCONF_STORE"));
    if (variable("XDG_CACHE_HOME"))
        return xformat("%s/gmlconf", variable("XDG_CACHE_HOME"));
    return variable("HOME") ? xformat("%s/.cache/gmlconf", variable("HOME")) : NULL;
}

char *store_path(const char *folder, const char *url)
{
    const char *name = url_after_web_scheme(url);
    if (!folder || !name)
        return NULL;
    char *rooted = xformat("/%s", name), *confined = path_normalized(rooted);
    char *path = xformat("%s%s", folder, confined);
    free(rooted);
    free(confined);
    return path;
}
