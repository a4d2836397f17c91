/* The schema store: downloaded and imported schemas, filed by host and path. */
#ifndef GMLCONF_XML_STORE_H
#define GMLCONF_XML_STORE_H

/* $GMLCONF_STORE, else gmlconf in the user's cache folder; NULL without a home. Caller frees. */
char *store_folder(void);
/* Where the store keeps, or would keep, the schema at an http or https URL; else NULL. */
char *store_path(const char *folder, const char *url);

#endif
