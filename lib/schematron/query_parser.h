/* What the parts of query_translate() share. It writes the translation as it reads the query.
 * After a fault the only token is TOKEN_END, so that every loop and recursion ends. */
#ifndef GMLCONF_SCHEMATRON_QUERY_PARSER_H
#define GMLCONF_SCHEMATRON_QUERY_PARSER_H

#include "base/buffer.h"
#include "schematron/query.h"
#include "schematron/token.h"

typedef struct QueryParser {
    const QueryScope *scope;
    QueryKind kind;
    Token token;
    Buffer out;
    size_t depth;
    char *why;
} QueryParser;

/* Is the token this symbol or word? */
bool parser_at(const QueryParser *parser, const char *text);
bool parser_next_is(const QueryParser *parser, const char *text);
void parser_skip(QueryParser *parser);
/* Writes the token as it is, and moves on. */
void parser_copy(QueryParser *parser);
/* Skips the symbol or word that must come here. */
void parser_expect(QueryParser *parser, const char *text);
/* Puts text before what was written from `start` on. */
void parser_insert(QueryParser *parser, size_t start, const char *text);

/* The first fault stands. */
void parser_fail(QueryParser *parser, const char *pattern, ...) PRINTF_LIKE(2, 3);
void parser_unexpected(QueryParser *parser, const char *wanted);
/* Fails for a construct of XPath 2 or 3 that we do not have. */
void parser_lacks(QueryParser *parser, const char *construct);
/* Fails unless the query binding has XPath 2. */
void parser_need_xpath2(QueryParser *parser, const char *construct);

/* To go around each recursion that the query can repeat: it fails beyond a limit. */
void parser_descend(QueryParser *parser);
void parser_ascend(QueryParser *parser);

/* The grammar, whose parts call each other. */
void parse_expression(QueryParser *parser); /* query.c */
void parse_path(QueryParser *parser);       /* query_path.c */
void parse_context(QueryParser *parser);    /* query_path.c: the alternatives of a rule's context */
void parse_call(QueryParser *parser);       /* query_call.c */

#endif
