/* The schema store: downloaded and imported schemas, filed by host and path. docs/schemas.md has
 * the layout, which users' stores depend on. The caller frees each string that is returned. */
#ifndef GMLCONF_XML_STORE_H
#define GMLCONF_XML_STORE_H

#include "base/buffer.h"
#include "xml/schema_document.h"

#define NO_STORE_MESSAGE "there is no schema store: set GMLCONF_STORE or HOME"

/* $GMLCONF_STORE, else gmlconf in the user's cache folder; NULL without a home. */
char *store_folder(void);

/* The file for an http or https URL, below the folder; NULL for any other URL. */
char *store_name(const char *url);
/* The URL for the name of a schema in the store; NULL if the file is no schema's. */
char *store_url(const char *name);

/* Sets `*origin` if the store has the schema. `folder` may be NULL. */
bool store_find(const char *folder, const char *url, SchemaOrigin *origin);
/* Are the bytes an XML Schema other than our stand-in? If not, `*error` says what they are. */
bool store_accepts(const Buffer *content, char **error);
/* Files the content under `final_url`, and notes that `url` leads there. Safe in parallel runs. */
bool store_put(const char *folder, const char *url, const char *final_url, const Buffer *content,
               char **error);

#endif
