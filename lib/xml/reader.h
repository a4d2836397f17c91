/* Reads a document into trees of nodes: as a stream of batches, or pruned to chosen elements. */
#ifndef GMLCONF_XML_READER_H
#define GMLCONF_XML_READER_H

#include "xml/classes.h"

/* A stretch of the document under copies of its open ancestors. */
typedef struct Batch {
    Arena arena;
    Node *root; /* NULL if nothing was read */
    bool is_whole_document;
} Batch;

typedef struct ReaderClient {
    void *context;
    /* An empty batch to fill. */
    Batch *(*take_batch)(void *context);
    /* Takes back a batch, full or last. False stops the reading. */
    bool (*give_batch)(void *context, Batch *batch);
    /* For each xsi:schemaLocation and xsi:noNamespaceSchemaLocation. */
    void (*hints)(void *context, const Node *node, const Attribute *attribute);
    void (*progress)(void *context, size_t more_bytes);
} ReaderClient;

/* An element that the end of the reading cuts off is left NODE_OPEN. */
ParseResult reader_stream(const char *path, ClassTable *classes, const ReaderClient *client);

/* Fills `batch` with the elements at `offsets` (ascending), their descendants, their ancestors
 * and those ancestors' context. */
ParseResult reader_collect(const char *path, ClassTable *classes, const uint64_t *offsets,
                           size_t count, Batch *batch);

#endif
