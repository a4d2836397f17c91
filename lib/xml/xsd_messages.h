/* Findings of the rule xsd-invalid, in words that a surveyor can act on. */
#ifndef GMLCONF_XML_XSD_MESSAGES_H
#define GMLCONF_XML_XSD_MESSAGES_H

#include "xml/libxml.h"
#include "xml/node.h"

/* The name as libxml2 writes it, "{uri}local". The caller frees it. */
NEVER_NULL char *xsd_spelling(const QName *name);
/* That of the attribute that an error is about; empty if it is about the element. */
Span xsd_error_attribute(LibxmlError error);

/* An error that libxml2 gave while it was fed `node`. */
void xsd_report_error(Findings *findings, const SchemaModel *model, const Node *node,
                      LibxmlError error);
/* An element that has no place anywhere in its parent, or no declaration. */
void xsd_report_stray(Findings *findings, const SchemaModel *model, const Node *node);
/* `word`, in the node's text or else in `attribute`, is at fault; `fault` says how. */
void xsd_report_value(Findings *findings, const Node *node, const Attribute *attribute, Span word,
                      const char *fault);
/* If the error is about a misspelt attribute, the one that was meant; else NULL. */
const QName *xsd_error_meant_attribute(const Node *node, LibxmlError error);

#endif
