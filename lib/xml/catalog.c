#include "xml/catalog.h"

#include "base/io/address.h"
#include "base/io/path.h"
#include "xml/libxml.h"
#include "xml/name.h"
#include "xml/tree.h"

#include <libxml/catalog.h>
#include <libxml/uri.h>
#include <pthread.h>

/* libxml2 loads catalogs lazily, into tables that all of them share. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

Catalog *catalog_open(const char *path, char **error)
{
    char *cause = NULL;
    xmlDoc *tree = tree_load(path, &cause, &(Place){0});
    bool is_catalog = tree && tree_is(xmlDocGetRootElement(tree), NS_CATALOG, "catalog");
    xmlFreeDoc(tree);
    if (!is_catalog) {
        *error = xformat("catalog %s: %s", path, cause ? cause : "not an OASIS XML catalog");
        free(cause);
        return NULL;
    }
    /* Named by URL, so that relative entries resolve whatever characters its path has. */
    char *absolute = path_identity(path);
    xmlChar *escaped = xmlURIEscapeStr(BAD_CAST absolute, BAD_CAST "/");
    char *url = xformat("file://%s", (const char *)escaped);
    pthread_mutex_lock(&lock);
    Catalog *catalog = xmlCatalogAddLocal(NULL, BAD_CAST url);
    pthread_mutex_unlock(&lock);
    free(absolute);
    xmlFree(escaped);
    free(url);
    return catalog;
}

void catalog_free(Catalog *catalog)
{
    xmlCatalogFreeLocal(catalog);
}

/* A catalog may name further ones. Each is read as documents are, and never from the network. */
static const char *serve(void *context, const char *url)
{
    xmlChar **text = context;
    xmlFree(*text);
    *text = NULL;
    char *path = reference_resolve("", url), *error = NULL;
    xmlDoc *tree = reference_is_url(path) ? NULL : tree_load(path, &error, &(Place){0});
    if (tree)
        xmlDocDumpMemoryEnc(tree, text, &(int){0}, "UTF-8");
    xmlFreeDoc(tree);
    free(path);
    free(error);
    return (const char *)*text;
}

char *catalog_resolve(Catalog *catalog, const char *name)
{
    xmlChar *served = NULL;
    libxml_silence();
    libxml_serve(serve, &served);
    pthread_mutex_lock(&lock);
    xmlChar *entry = xmlCatalogLocalResolveURI(catalog, BAD_CAST name);
    if (!entry)
        entry = xmlCatalogLocalResolve(catalog, NULL, BAD_CAST name);
    pthread_mutex_unlock(&lock);
    libxml_serve(NULL, NULL);
    char *address = entry ? reference_resolve("", (const char *)entry) : NULL;
    xmlFree(entry);
    xmlFree(served);
    return address;
}
