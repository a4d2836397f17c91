/* One of libxml2's streaming XSD validators, fed with nodes. */
#ifndef GMLCONF_XML_XSD_ENGINE_H
#define GMLCONF_XML_XSD_ENGINE_H

#include "xml/libxml.h"
#include "xml/node.h"

#include <libxml/xmlschemas.h>

typedef struct Engine Engine;

/* Told of libxml2's errors, and of values that libxml2 would let pass. */
typedef struct EngineListener {
    void (*error)(void *client, LibxmlError error);
    void (*bad_value)(void *client, const Attribute *attribute, Span word, const char *fault);
    void *client;
} EngineListener;

enum {
    FEED_UNDECLARED = 1 << 0, /* under a name that may have any type */
    FEED_UNTYPED = 1 << 1,    /* without its xsi:type */
    FEED_WITHOUT_NIL = 1 << 2,
    /* As an element of any content, in which the declared ones are validated. */
    FEED_LAXLY = FEED_UNDECLARED | FEED_UNTYPED
};

NEVER_NULL Engine *engine_new(xmlSchema *schema, const EngineListener *listener);
/* At any point of a document. NULL is allowed. */
void engine_free(Engine *engine);

/* `arena` holds respelt values. The node's text may be fed at any time before its end. */
void engine_start(Engine *engine, const Node *node, unsigned manner, Arena *arena);
void engine_text(Engine *engine, const Node *node, Arena *arena);
void engine_end(Engine *engine, const Node *node, unsigned manner);

/* Feeds the fewest empty elements after which `target`, a part of `content`, may come. */
void engine_skip_to(Engine *engine, const Particle *content, const Particle *target);

#endif
