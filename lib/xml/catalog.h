/* OASIS XML catalogs, resolved by libxml2. Thread-safe. */
#ifndef GMLCONF_XML_CATALOG_H
#define GMLCONF_XML_CATALOG_H

typedef struct Catalog Catalog;

/* NULL, with `*error` for the caller to free, if the file is no catalog. */
Catalog *catalog_open(const char *path, char **error);
void catalog_free(Catalog *catalog);

/* The path or URL that it gives for a URI or system identifier, for the caller to free; or NULL. */
char *catalog_resolve(Catalog *catalog, const char *name);

#endif
