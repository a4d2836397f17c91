/* Downloads schemas into a store, each at most once in a run. Thread-safe. */
#ifndef GMLCONF_XML_FETCHER_H
#define GMLCONF_XML_FETCHER_H

#include "base/vec.h"

typedef struct Fetcher Fetcher;

/* Borrows both. */
NEVER_NULL Fetcher *fetcher_new(const char *store, const Strings *allowed_hosts);
/* NULL is allowed. */
void fetcher_free(Fetcher *fetcher);

/* On failure sets `*error`, for the caller to free; nothing but an XML Schema is stored. */
bool fetcher_get(Fetcher *fetcher, const char *url, char **error);
/* Did this run download it? */
bool fetcher_has_got(Fetcher *fetcher, const char *url);
/* Why a download could not be stored, borrowed; NULL if all could. */
const char *fetcher_failed_write(Fetcher *fetcher);

#endif
