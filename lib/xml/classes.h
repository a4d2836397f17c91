/* The classes of element and attribute, and the namespace bindings, met in one parse. Each is
 * worked out once, and then found by the parser's interned pointers alone. */
#ifndef GMLCONF_XML_CLASSES_H
#define GMLCONF_XML_CLASSES_H

#include "xml/node.h"
#include "xml/parser.h"

typedef struct ClassTable ClassTable;

/* Told of each new class, which it may complete. `parent` is NULL for the root. */
typedef struct ClassObserver {
    void (*element)(void *client, ElementClass *class, const Node *parent, Place place);
    void (*attribute)(void *client, const AttributeClass *class);
    void *client;
} ClassObserver;

/* What it gives lasts until the table is freed. */
NEVER_NULL ClassTable *class_table_new(const SchemaModel *model, ClassObserver observer);
void class_table_free(ClassTable *table);
size_t class_table_size(const ClassTable *table);

const Binding *class_table_binding(ClassTable *table, const Binding *outer, RawBinding binding);
const ElementClass *class_table_element(ClassTable *table, const Node *parent, const StartTag *tag,
                                        const Binding *bindings);
const AttributeClass *class_table_attribute(ClassTable *table, const ElementClass *owner,
                                            const RawAttribute *attribute);

#endif
