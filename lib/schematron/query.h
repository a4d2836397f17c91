/* Checks an XPath expression and writes it as libxml2 can run it: XPath 1.0 with our functions. */
#ifndef GMLCONF_SCHEMATRON_QUERY_H
#define GMLCONF_SCHEMATRON_QUERY_H

#include "base/text.h"

typedef enum QueryKind {
    QUERY_EXPRESSION,
    QUERY_PATTERN, /* an XSLT pattern that stays one, or the `use` of a key */
    QUERY_CONTEXT  /* an XSLT pattern, to be written as a selection of all nodes that match */
} QueryKind;

/* What is declared where the query stands. */
typedef struct QueryScope {
    bool xpath2;
    bool untrusted;
    bool built_in; /* it may call the functions of cutout.h */
    /* Each gives NULL or false for what is not declared. */
    const char *(*namespace_of)(void *context, const char *prefix);
    const char *(*variable)(void *context, const char *name); /* its name in the stylesheet */
    bool (*has_function)(void *context, const char *uri, const char *local);
    bool (*has_key)(void *context, const char *name);
    void *context;
} QueryScope;

/* The caller frees the result or, if that is NULL, `*why`. */
char *query_translate(const char *query, QueryKind kind, const QueryScope *scope, char **why);

#endif
