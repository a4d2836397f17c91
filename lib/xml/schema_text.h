/* Schema documents written out again for libxml2's compiler, which then loads only what we chose.
 * Lines are kept, and annotations are emptied. */
#ifndef GMLCONF_XML_SCHEMA_TEXT_H
#define GMLCONF_XML_SCHEMA_TEXT_H

#include "xml/schema_set.h"

/* The URLs by which they refer to each other; each is followed by an index into the set. */
#define DOCUMENT_URL "gmlconf:document/"
#define NAMESPACE_URL "gmlconf:namespace/"

#define NS_SCHEMA_SET "urn:x-gmlconf:schema-set"
#define ANY_ELEMENT "any"

/* A schema that imports every namespace, and declares ANY_ELEMENT: libxml2 takes no root without
 * a declaration. */
void schema_text_of_set(const SchemaSet *set, Buffer *text);
/* A schema that includes all documents of one: libxml2 reads only one import of a namespace. */
void schema_text_of_namespace(const SchemaNamespace *space, Buffer *text);
void schema_text_of_document(const SchemaSet *set, const SchemaDocument *document, Buffer *text);

#endif
