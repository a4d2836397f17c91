/* Filling, listing and exporting the schemas that can be had offline: `gmlconf schemas`.
 * A function that returns false sets `*error`, for the caller to free. */
#ifndef GMLCONF_RUN_STOCKING_H
#define GMLCONF_RUN_STOCKING_H

#include "run/settings.h"

/* What a fetch or an import did. */
typedef struct Stocked {
    Strings stored;   /* the addresses of the schemas */
    Strings failures; /* a sentence for each schema that is needed and could not be had */
    Strings notes;    /* and for each that is not needed */
} Stocked;

/* Downloads what these URLs, schemas, documents, folders and archives need. */
bool stock_by_fetching(const Settings *settings, const Strings *names, Stocked *stocked,
                       char **error);
/* Downloads OGC's GML and InfraGML. They replace the built-in grammar, so it stores all or none. */
bool stock_official_schemas(const Settings *settings, Stocked *stocked, char **error);
/* Copies the schemas in a folder or archive. `base_url` is the address of its top, or NULL to tell
 * that from the layout. */
bool stock_by_importing(const char *path, const char *base_url, Stocked *stocked, char **error);
void stocked_release(Stocked *stocked);

void stock_list_built_in(Strings *addresses);
void stock_list_store(const char *folder, Strings *addresses);
/* Writes the built-in grammar, and catalog.xml for it. */
bool stock_export(const char *folder, char **error);

#endif
