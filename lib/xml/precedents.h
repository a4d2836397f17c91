/* What libxml2's validator has accepted so far. Most features of a large file repeat the structure
 * of earlier ones, with values that are plainly valid; those need not be fed to it again. Nothing
 * is ever rejected here. Used by one thread at a time. */
#ifndef GMLCONF_XML_PRECEDENTS_H
#define GMLCONF_XML_PRECEDENTS_H

#include "xml/node.h"

typedef struct Precedents Precedents;

NEVER_NULL Precedents *precedents_new(void);
/* NULL is allowed. */
void precedents_free(Precedents *precedents);

/* Notes that libxml2 accepted the element's attributes, its text and the order of its children. */
void precedents_add(Precedents *precedents, const Node *node);
/* Is the element, with all below it, sure to be valid wherever one of its class may stand? */
bool precedents_cover(Precedents *precedents, const Node *node);

#endif
