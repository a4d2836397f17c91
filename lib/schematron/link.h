/* Makes the output of schematron/compiler/ ready for libxslt: checks each query, so that no fault
 * waits for a document that evaluates it, and translates it. */
#ifndef GMLCONF_SCHEMATRON_LINK_H
#define GMLCONF_SCHEMATRON_LINK_H

#include <libxml/tree.h>
#include <stdbool.h>

typedef enum Trust {
    TRUST_NONE, /* a document named the rules */
    TRUST_USER,
    TRUST_BUILT_IN
} Trust;

/* False on failure, with `*error` for the caller to free. */
bool link_stylesheet(xmlDoc *stylesheet, Trust trust, char **error);

#endif
