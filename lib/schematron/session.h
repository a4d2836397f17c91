/* One transformation by libxslt: its limits, its errors, and the state of our XPath functions. */
#ifndef GMLCONF_SCHEMATRON_SESSION_H
#define GMLCONF_SCHEMATRON_SESSION_H

#include "base/map.h"
#include "schematron/schematron.h"

#include <libxslt/xsltInternals.h>

/* A node that the rule with this number, from 1, has for its context. */
typedef struct Claim {
    xmlNode *node;
    size_t rule;
} Claim;

typedef struct Session {
    /* Set by the caller. */
    const char *rules_path;
    bool untrusted;
    bool is_compiler; /* its messages name their own place */
    const SchematronRun *run;

    xsltTransformContext *transform;
    char *error;
    bool knows_secrets; /* untrusted rules have read another file, which they must not quote */

    VEC(Claim) claims; /* of the pattern at hand */
    size_t rules_claiming;
    VEC(xmlNode *) noted; /* the node of each breach */
    const xmlDoc *indexed;
    Map holders;            /* of that document: see context_functions.c */
    Map documents;          /* by path */
    Map regexes;            /* by flags and pattern */
    xmlXPathObject *chosen; /* the branch of an `if` */
} Session;

/* Sets up libxslt, once. It then reads no file but through our functions. */
void session_prepare_library(void);
/* Takes the tree. NULL on failure, with `*error` for the caller to free. */
xsltStylesheet *session_parse_stylesheet(xmlDoc *tree, char **error);

/* `parameters` holds pairs of a name and a string, then NULL. The caller frees the result; it is
 * NULL if the session has an error. */
xmlDoc *session_transform(Session *session, xsltStylesheet *stylesheet, const char **parameters);
void session_forget_index(Session *session);
void session_forget_regexes(Session *session);
/* Frees all but `error`. Nodes of the documents that rules loaded last until then. */
void session_release(Session *session);

/* Stops the transformation, at the line of the instruction at hand. Returns NULL. */
void *session_fail(Session *session, const char *pattern, ...) PRINTF_LIKE(2, 3);
/* Has it failed, or run into a limit? Long loops ask. */
bool session_stopped(const Session *session);

#endif
