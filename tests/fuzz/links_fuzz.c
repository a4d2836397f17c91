/* Two lines: a link, and the address of the document that holds it. Nothing is opened. */
#include "fuzz.h"

#include "base/io/address.h"
#include "base/io/path.h"
#include "gml/reference.h"
#include "xml/store.h"

static bool has_step(const char *path, const char *step)
{
    char *framed = xformat("/%s/", path), *wanted = xformat("/%s/", step);
    bool found = strstr(framed, wanted);
    free(framed);
    free(wanted);
    return found;
}

static void check_reference(const char *text)
{
    Arena arena = {0};
    Reference reference = reference_parse(text, "own.gml", &arena);
    if (reference.form != FORM_OUTSIDE)
        require(strnlen(reference.id.start, reference.id.length) == reference.id.length);
    if (reference.form == FORM_FILE)
        require(reference.file.length && !memchr(reference.file.start, '#', reference.file.length));
    arena_free(&arena);
}

static void check_normalized(const char *path)
{
    char *once = path_normalized(path), *twice = path_normalized(once);
    require(text_equal(once, twice) && !strstr(once, "//"));
    require((*once == '/') == (*path == '/'));
    require(*once != '/' || !has_step(once, ".."));
    free(once);
    free(twice);
}

/* The name lies in the folder of its host, whatever follows the host in the URL. */
static void check_store_name(const char *url)
{
    char *name = store_name(url);
    if (!name)
        return;
    const char *authority = url_after_web_scheme(url);
    char *site = xstrndup(url, (size_t)(authority - url) + strcspn(authority, "/?#"));
    char *site_name = store_name(site), *address = store_url(name);
    require(site_name && strncmp(name, site_name, strcspn(site_name, "/") + 1) == 0);
    require(*name != '/' && !has_step(name, "..") && !has_step(name, "."));
    require(address);
    free(address);
    free(site_name);
    free(site);
    free(name);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Strings lines = {0};
    input_lines(data, size, 2, &lines);
    const char *link = lines.items[0];
    char *resolved = reference_resolve(lines.items[1], link);
    check_reference(link);
    check_normalized(link);
    check_store_name(link);
    check_store_name(resolved);
    free(resolved);
    strings_free(&lines);
    return 0;
}
