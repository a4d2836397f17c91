/* The usual repairs for XSD errors. Each function sets the finding's hint if it sees a cause. */
#ifndef GMLCONF_XML_XSD_HINTS_H
#define GMLCONF_XML_XSD_HINTS_H

#include "xml/node.h"

/* An element that is not allowed where it stands. */
void xsd_hint_element(Finding *finding, const SchemaModel *model, const Node *node);
/* An element that ends before a required child. */
void xsd_hint_incomplete(Finding *finding, const Node *node);
/* `attribute` is NULL for the element's text. */
void xsd_hint_value(Finding *finding, const Node *node, const Attribute *attribute, Span word);
/* For libxml2's error `code`; `attribute` is NULL if it is missing. */
void xsd_hint_attribute(Finding *finding, const Node *node, const Attribute *attribute, int code);

/* The attribute that this one, which the element does not have, likely stands for; or NULL. */
const QName *xsd_meant_attribute(const Node *node, const Attribute *attribute);

#endif
