#include "schematron/query_parser.h"

enum {
    MOST_NESTING = 100
};

bool parser_at(const QueryParser *parser, const char *text)
{
    return span_is(parser->token.text, text);
}

bool parser_next_is(const QueryParser *parser, const char *text)
{
    return span_is(token_after(parser->token, parser->scope->xpath2).text, text);
}

void parser_skip(QueryParser *parser)
{
    parser->token = token_after(parser->token, parser->scope->xpath2);
}

void parser_copy(QueryParser *parser)
{
    buffer_append(&parser->out, parser->token.text.start, parser->token.text.length);
    parser_skip(parser);
}

void parser_expect(QueryParser *parser, const char *text)
{
    if (parser_at(parser, text))
        parser_skip(parser);
    else
        parser_unexpected(parser, text);
}

void parser_insert(QueryParser *parser, size_t start, const char *text)
{
    size_t length = strlen(text), moved = parser->out.length - start;
    buffer_add(&parser->out, text);
    memmove(parser->out.text + start + length, parser->out.text + start, moved);
    memmove(parser->out.text + start, text, length);
}

void parser_fail(QueryParser *parser, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    if (!parser->why)
        parser->why = xvformat(pattern, arguments);
    va_end(arguments);
    parser->token = token_first("", false);
}

void parser_unexpected(QueryParser *parser, const char *wanted)
{
    Span found = span_head(parser->token.text, 30);
    if (parser->token.kind == TOKEN_END)
        parser_fail(parser, "%s is missing at the end", wanted);
    else if (parser->token.kind == TOKEN_UNCLOSED)
        parser_fail(parser, "a string or comment is not closed");
    else
        parser_fail(parser, "found %.*s where %s must stand", SPAN_ARGS(found), wanted);
}

void parser_lacks(QueryParser *parser, const char *construct)
{
    parser_fail(parser, "%s belongs to XPath 2.0 or later, and is not supported", construct);
}

void parser_need_xpath2(QueryParser *parser, const char *construct)
{
    if (!parser->scope->xpath2)
        parser_fail(parser, "%s is not in XPath 1.0, and needs queryBinding=\"xslt2\"", construct);
}

void parser_descend(QueryParser *parser)
{
    if (++parser->depth > MOST_NESTING)
        parser_fail(parser, "it is nested more than %d deep", MOST_NESTING);
}

void parser_ascend(QueryParser *parser)
{
    parser->depth--;
}
