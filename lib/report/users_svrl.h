/* The output of the user's Schematron, which a DocumentResult holds as text. */
#ifndef GMLCONF_REPORT_USERS_SVRL_H
#define GMLCONF_REPORT_USERS_SVRL_H

#include <libxml/tree.h>

/* The text may come from a report file, so it is read as safely as any document. The caller frees
 * the tree or, if that is NULL, `*why`. */
xmlDoc *users_svrl_parse(const char *text, char **why);

#endif
