/* What the parts of query_translate() share: query.c (operators), query_path.c and query_call.c.
 * After a fault the only token is TOKEN_END, so that every loop ends. */
#ifndef GMLCONF_SCHEMATRON_PARSER_H
#define GMLCONF_SCHEMATRON_PARSER_H

#include "base/buffer.h"
#include "schematron/query.h"
#include "schematron/token.h"

typedef struct Parser {
    const QueryScope *scope;
    QueryKind kind;
    Token token;
    Buffer out;
    size_t depth;
    char *why;
} Parser;

/* Is the token this symbol or word? */
bool parser_at(const Parser *parser, const char *text);
bool parser_next_is(const Parser *parser, const char *text);
void parser_skip(Parser *parser);
/* Writes the token as it is, and moves on. */
void parser_copy(Parser *parser);
/* Skips the symbol or word that must come here. */
void parser_expect(Parser *parser, const char *text);
/* Puts text before what was written from `start` on. */
void parser_insert(Parser *parser, size_t start, const char *text);

/* The first fault stands. */
void parser_fail(Parser *parser, const char *pattern, ...) PRINTF_LIKE(2, 3);
void parser_unexpected(Parser *parser, const char *wanted);
/* Fails for a construct of XPath 2 or 3 that we do not have. */
void parser_lacks(Parser *parser, const char *construct);
/* Fails unless the query binding has XPath 2. */
void parser_need_xpath2(Parser *parser, const char *construct);

void parse_expression(Parser *parser);
void parse_path(Parser *parser);
/* The alternatives of a rule's context. */
void parse_context(Parser *parser);
void parse_call(Parser *parser);

#endif
