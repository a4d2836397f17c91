/* libxml2's SAX parser, made safe for strangers' files: it loads no DTD or external entity, keeps
 * to the limits, and says where each start tag begins. */
#ifndef GMLCONF_XML_PARSER_H
#define GMLCONF_XML_PARSER_H

#include "base/finding.h"
#include "base/io/stream.h"

typedef struct Parser Parser;

/* The layouts are libxml2's. Names are interned: equal names are equal pointers in one parse. */
typedef struct RawBinding {
    const char *prefix, *uri;
} RawBinding;

typedef struct RawAttribute {
    const char *local, *prefix, *uri;
    const char *value, *value_end;
} RawAttribute;

typedef struct StartTag {
    const char *local, *prefix, *uri;
    const RawBinding *bindings;
    const RawAttribute *attributes;
    size_t binding_count, attribute_count;
    Place place;
} StartTag;

/* Any of them may be NULL. */
typedef struct ParserEvents {
    void (*start)(void *client, Parser *parser, const StartTag *tag);
    void (*end)(void *client, Parser *parser);
    void (*text)(void *client, Parser *parser, const char *text, size_t length);
    void (*instruction)(void *client, const char *target, const char *data);
    void (*comment)(void *client, const char *text);
    void (*progress)(void *client, size_t more_bytes);
} ParserEvents;

typedef enum ParseStatus {
    PARSE_COMPLETE,
    PARSE_STOPPED, /* by the client */
    PARSE_MALFORMED,
    PARSE_REFUSED /* unreadable, or past a limit */
} ParseStatus;

typedef struct ParseResult {
    ParseStatus status;
    char *message; /* when malformed or refused; the caller frees it */
    const char *hint;
    Place place;
} ParseResult;

/* Takes the stream. */
ParseResult parse_stream(Stream *stream, const ParserEvents *events, void *client);
ParseResult parse_file(const char *path, const ParserEvents *events, void *client);
/* Only finds out whether the file is well-formed. */
ParseResult parse_only(const char *path);

/* No event follows either of these. */
void parser_stop(Parser *parser);
void parser_refuse(Parser *parser, const char *pattern, ...) PRINTF_LIKE(2, 3);
/* Refuses if `count` different names are too many. */
void parser_limit_names(Parser *parser, size_t count);

#endif
