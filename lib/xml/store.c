#include "xml/store.h"

#include "base/environment.h"
#include "base/io/address.h"
#include "base/io/atomic_file.h"
#include "base/io/path.h"
#include "base/io/sha256.h"
#include "base/prose.h"

#define NOT_XSD_SUFFIX "%.xsd"
#define REDIRECT_SUFFIX ".redirect"
#define HOST_CHARACTERS "abcdefghijklmnopqrstuvwxyz0123456789.-_:[]"

enum {
    LONGEST_FILE_NAME = 200,
    LONGEST_URL = 65536
};

char *store_folder(void)
{
    const char *own = environment_text("GMLCONF_STORE"),
               *cache = environment_text("XDG_CACHE_HOME"), *home = environment_text("HOME");
    if (own)
        return xstrdup(own);
    if (cache)
        return xformat("%s/gmlconf", cache);
    return home ? xformat("%s/.cache/gmlconf", home) : NULL;
}

/* False unless the host is plain enough that we and libcurl must agree on it. */
static bool add_host(Buffer *name, Span authority)
{
    const char *at = memchr(authority.start, '@', authority.length);
    for (const char *next = at ? at + 1 : authority.start;
         next < authority.start + authority.length; next++)
        buffer_add_char(name, to_lower(*next));
    const char *host = buffer_text(name);
    if (name->text && (text_ends_with(host, ":80") || text_ends_with(host, ":443")))
        name->text[name->length = (size_t)(strrchr(host, ':') - host)] = '\0';
    return name->length && *host != '.' && strspn(host, HOST_CHARACTERS) == name->length &&
           !memchr(authority.start, '\\', authority.length);
}

static void add_escaped(Buffer *name, const char *text, size_t length, const char *special)
{
    for (size_t i = 0; i < length; i++)
        if (strchr(special, text[i]))
            buffer_format(name, "%%%02X", (unsigned char)text[i]);
        else
            buffer_add_char(name, text[i]);
}

/* The path is confined apart from the host, so that no host can file under another's name. */
static void add_path(Buffer *name, Span path)
{
    char *written = xformat("/%.*s", SPAN_ARGS(path)), *decoded = percent_decoded(written);
    char *confined = path_normalized(decoded);
    add_escaped(name, confined, strlen(confined), "%?");
    free(written);
    free(decoded);
    free(confined);
}

static void shorten_file_name(Buffer *name)
{
    size_t start = (size_t)(strrchr(name->text, '/') + 1 - name->text),
           length = name->length - start;
    if (length <= LONGEST_FILE_NAME)
        return;
    char *digest = sha256_of_bytes(name->text + start, length);
    name->length =
        start + span_head((Span){name->text + start, length}, LONGEST_FILE_NAME / 2).length;
    buffer_format(name, "...%s", digest);
    free(digest);
}

char *store_name(const char *url)
{
    const char *authority = url_after_web_scheme(url);
    Buffer name = {0};
    if (!authority || !add_host(&name, (Span){authority, strcspn(authority, "/?#")})) {
        buffer_free(&name);
        return NULL;
    }
    const char *path = authority + strcspn(authority, "/?#"), *query = path + strcspn(path, "?#");
    add_path(&name, (Span){path, (size_t)(query - path)});
    if (*query == '?')
        add_escaped(&name, query, strcspn(query, "#"), "%?/\\:*\"<>|");
    shorten_file_name(&name);
    if (!text_ends_with(name.text, ".xsd"))
        buffer_add(&name, NOT_XSD_SUFFIX);
    return buffer_take(&name);
}

char *store_url(const char *name)
{
    if (!text_ends_with(name, ".xsd") || !strchr(name, '/'))
        return NULL;
    size_t length =
        strlen(name) - (text_ends_with(name, NOT_XSD_SUFFIX) ? strlen(NOT_XSD_SUFFIX) : 0);
    char *escaped = xformat("http://%.*s", (int)length, name), *url = percent_decoded(escaped);
    free(escaped);
    return url;
}

static char *store_path(const char *folder, const char *url, const char *suffix)
{
    char *name = folder ? store_name(url) : NULL;
    char *path = name ? xformat("%s/%s%s", folder, name, suffix) : NULL;
    free(name);
    return path;
}

static bool find_at(const char *folder, const char *url, SchemaOrigin *origin)
{
    char *path = store_path(folder, url, "");
    return path && schema_origin_of_file(origin, url, path, SOURCE_STORE);
}

bool store_find(const char *folder, const char *url, SchemaOrigin *origin)
{
    if (find_at(folder, url, origin))
        return true;
    char *path = store_path(folder, url, REDIRECT_SUFFIX), *error = NULL;
    Buffer target = {0};
    bool found = path && stream_load(path, LONGEST_URL, &target, &error) &&
                 find_at(folder, buffer_text(&target), origin);
    buffer_free(&target);
    free(path);
    free(error);
    return found;
}

bool store_accepts(const Buffer *content, char **error)
{
    Place place;
    char *cause = NULL;
    xmlDoc *tree = tree_parse(buffer_text(content), content->length, "", &cause, &place);
    const xmlNode *root = tree ? xmlDocGetRootElement(tree) : NULL;
    bool is_schema = tree_is(root, NS_XSD, "schema") &&
                     !text_equal(tree_attribute(root, "version"), STAND_IN_VERSION);
    if (root && !is_schema)
        error_set(error, "it is no XML Schema: its root element is %s", (const char *)root->name);
    else if (!is_schema)
        error_set(error, "it is no XML Schema: %s", cause);
    xmlFreeDoc(tree);
    free(cause);
    return is_schema;
}

bool store_put(const char *folder, const char *url, const char *final_url, const Buffer *content,
               char **error)
{
    if (!folder)
        return error_set(error, NO_STORE_MESSAGE);
    char *path = store_path(folder, final_url, ""), *asked = store_path(folder, url, "");
    char *redirect = store_path(folder, url, REDIRECT_SUFFIX);
    bool stored = path && asked ? atomic_file_write_with_folders(path, buffer_text(content),
                                                                 content->length, error)
                                : error_set(error, "its host name is not valid");
    if (stored && !text_equal(path, asked))
        stored = atomic_file_write_with_folders(redirect, final_url, strlen(final_url), error);
    free(path);
    free(asked);
    free(redirect);
    return stored;
}
