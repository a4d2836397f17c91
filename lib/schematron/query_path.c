/* Paths, the values that may begin them, and the contexts of rules. */
#include "schematron/query_parser.h"

#include <float.h>

static bool at_any(const QueryParser *parser, const char *words)
{
    return words_contain(words, parser->token.text);
}

static bool at_node_test(const QueryParser *parser)
{
    return at_any(parser, "node text comment processing-instruction element attribute "
                          "document-node schema-element schema-attribute") &&
           parser_next_is(parser, "(");
}

static bool at_call(const QueryParser *parser)
{
    return parser->token.kind == TOKEN_NAME && parser_next_is(parser, "(") && !at_node_test(parser);
}

static bool at_primary(const QueryParser *parser)
{
    TokenKind kind = parser->token.kind;
    return kind == TOKEN_VARIABLE || kind == TOKEN_STRING || kind == TOKEN_NUMBER ||
           parser_at(parser, "(") || at_call(parser);
}

static bool at_step(const QueryParser *parser)
{
    return parser->token.kind == TOKEN_NAME || at_any(parser, "* @ . ..");
}

static void parse_predicates(QueryParser *parser)
{
    while (parser_at(parser, "[")) {
        parser_copy(parser);
        parse_expression(parser);
        parser_expect(parser, "]");
        buffer_add(&parser->out, "]");
    }
}

static void parse_string(QueryParser *parser)
{
    char quote = parser->token.text.start[0];
    Span inside = {parser->token.text.start + 1, parser->token.text.length - 2};
    if (!memchr(inside.start, quote, inside.length)) {
        parser_copy(parser);
        return;
    }
    buffer_format(&parser->out, "concat(%c", quote);
    for (size_t i = 0; i < inside.length; i++) {
        if (inside.start[i] == quote)
            buffer_add(&parser->out, inside.start[i++] == '"' ? "\", '\"', \"" : "', \"'\", '");
        else
            buffer_add_char(&parser->out, inside.start[i]);
    }
    buffer_format(&parser->out, "%c)", quote);
    parser_skip(parser);
}

/* libxml2 reads only short whole numbers exactly: see number_functions.c. */
static void parse_number(QueryParser *parser)
{
    Span number = parser->token.text;
    bool is_exact = number.length <= DBL_DIG && strspn(number.start, "0123456789") == number.length;
    buffer_format(&parser->out,
                  is_exact || !parser->scope->xpath2 ? "%.*s" : "gmlconf:double('%.*s')",
                  SPAN_ARGS(number));
    parser_skip(parser);
}

static void parse_variable(QueryParser *parser)
{
    char *name = xstrndup(parser->token.text.start + 1, parser->token.text.length - 1);
    const char *declared = parser->scope->variable(parser->scope->context, name);
    if (parser->kind == QUERY_PATTERN)
        parser_lacks(parser, "a variable in a key or in the match of a template");
    else if (!declared)
        parser_fail(parser, "the variable $%s is not defined here", name);
    else
        buffer_format(&parser->out, "$%s", declared);
    parser_skip(parser);
    free(name);
}

/* Steps over a literal, with its sign; false if the token is something else. */
static bool skip_literal(Token *token)
{
    if (span_is(token->text, "-"))
        *token = token_after(*token, true);
    bool literal = token->kind == TOKEN_STRING || token->kind == TOKEN_NUMBER;
    *token = token_after(*token, true);
    return literal;
}

static void parse_parentheses(QueryParser *parser)
{
    size_t start = parser->out.length, items = 0;
    bool literals = true;
    parser_copy(parser);
    while (!parser_at(parser, ")") && (items == 0 || parser_at(parser, ","))) {
        if (items++ > 0)
            parser_copy(parser);
        Token next = parser->token;
        literals &= skip_literal(&next) && (span_is(next.text, ",") || span_is(next.text, ")"));
        parse_expression(parser);
    }
    parser_expect(parser, ")");
    buffer_add(&parser->out, ")");
    if (items == 1)
        return;
    parser_need_xpath2(parser, "a sequence");
    if (!literals)
        parser_lacks(parser, "a sequence of anything but literals");
    parser_insert(parser, start, "gmlconf:sequence");
}

static void parse_primary(QueryParser *parser)
{
    if (parser->token.kind == TOKEN_VARIABLE)
        parse_variable(parser);
    else if (parser->token.kind == TOKEN_STRING)
        parse_string(parser);
    else if (parser->token.kind == TOKEN_NUMBER)
        parse_number(parser);
    else if (parser_at(parser, "("))
        parse_parentheses(parser);
    else
        parse_call(parser);
    parse_predicates(parser);
}

static void parse_node_test(QueryParser *parser)
{
    if (!at_any(parser, "node text comment processing-instruction")) {
        char *construct = xformat("the kind test %.*s()", SPAN_ARGS(parser->token.text));
        parser_lacks(parser, construct);
        free(construct);
    }
    bool takes_name = parser_at(parser, "processing-instruction");
    parser_copy(parser);
    parser_copy(parser);
    if (takes_name && parser->token.kind == TOKEN_STRING)
        parser_copy(parser);
    parser_expect(parser, ")");
    buffer_add(&parser->out, ")");
}

static void parse_name_test(QueryParser *parser)
{
    Span name = parser->token.text;
    const char *colon = memchr(name.start, ':', name.length);
    if (colon && name.start[0] == '*') {
        parser_need_xpath2(parser, "*:name");
        buffer_format(&parser->out, "*[local-name() = '%.*s']", (int)name.length - 2, colon + 1);
        parser_skip(parser);
        return;
    }
    char *prefix = colon ? xstrndup(name.start, (size_t)(colon - name.start)) : NULL;
    if (prefix && !parser->scope->namespace_of(parser->scope->context, prefix))
        parser_fail(parser, "no ns element declares the prefix %s", prefix);
    parser_copy(parser);
    free(prefix);
}

static void parse_step(QueryParser *parser, bool in_context)
{
    static const char other_axes[] = "ancestor ancestor-or-self descendant descendant-or-self "
                                     "following following-sibling namespace parent preceding "
                                     "preceding-sibling self";
    bool has_axis = parser_next_is(parser, "::");
    if (at_primary(parser) && parser->scope->xpath2)
        parser_lacks(parser, "a function call, variable or parenthesis as a step of a path");
    if (in_context && (at_any(parser, ". ..") || (has_axis && at_any(parser, other_axes))))
        parser_fail(parser, "a context may step only to children and attributes");
    if (at_any(parser, ". ..")) {
        buffer_add(&parser->out, parser_at(parser, ".") ? "self::node()" : "parent::node()");
        parser_skip(parser);
        parse_predicates(parser);
        return;
    }
    if (has_axis && !at_any(parser, "child attribute") && !at_any(parser, other_axes))
        parser_unexpected(parser, "an axis");
    if (has_axis)
        parser_copy(parser);
    if (has_axis || parser_at(parser, "@"))
        parser_copy(parser);
    if (at_node_test(parser))
        parse_node_test(parser);
    else if ((parser->token.kind == TOKEN_NAME && !at_call(parser)) || parser_at(parser, "*"))
        parse_name_test(parser);
    else
        parser_unexpected(parser, "a name or a value");
    parse_predicates(parser);
}

/* In a context, the steps are written from `start` on. */
static void parse_further_steps(QueryParser *parser, bool in_context, size_t start)
{
    while (at_any(parser, "/ //")) {
        if (in_context && parser_at(parser, "//")) {
            /* libxml2 takes quadratic time over a // that has many nodes before it. */
            parser_insert(parser, start, "gmlconf:subtrees(");
            buffer_add(&parser->out, ")/");
            parser_skip(parser);
        } else {
            parser_copy(parser);
        }
        parse_step(parser, in_context);
    }
}

/* Is the token a "/" that is a whole path? Then it is written and passed. */
static bool parse_lone_root(QueryParser *parser)
{
    QueryParser ahead = *parser;
    parser_skip(&ahead);
    if (!parser_at(parser, "/") || at_step(&ahead) || at_primary(&ahead))
        return false;
    parser_copy(parser);
    return true;
}

void parse_path(QueryParser *parser)
{
    if (parse_lone_root(parser))
        return;
    if (at_primary(parser))
        parse_primary(parser);
    else if (!at_any(parser, "/ //"))
        parse_step(parser, false);
    parse_further_steps(parser, false, 0);
}

/* Writes the nodes from which the first step may start. An index knows those for a plain name. */
static void write_starting_points(QueryParser *parser)
{
    QueryParser ahead = *parser;
    bool attribute = parser_at(parser, "@");
    if (attribute)
        parser_skip(&ahead);
    Span name = ahead.token.text;
    if (ahead.token.kind != TOKEN_NAME || memchr(name.start, '*', name.length) ||
        parser_next_is(&ahead, "(") || parser_next_is(&ahead, "::")) {
        buffer_add(&parser->out, "gmlconf:subtrees(/)/");
        return;
    }
    const char *colon = memchr(name.start, ':', name.length);
    if (colon)
        name = (Span){colon + 1, name.length - (size_t)(colon + 1 - name.start)};
    buffer_format(&parser->out, "gmlconf:holders('%s%.*s')/", attribute ? "@" : "",
                  SPAN_ARGS(name));
}

static void parse_alternative(QueryParser *parser)
{
    size_t start = parser->out.length;
    if (parse_lone_root(parser))
        return;
    if (parser_at(parser, "(")) {
        parser_descend(parser);
        parser_skip(parser);
        parse_context(parser);
        parser_expect(parser, ")");
        parser_ascend(parser);
        parse_predicates(parser);
    } else if ((at_call(parser) && at_any(parser, "id key")) ||
               parser->token.kind == TOKEN_VARIABLE) {
        parse_primary(parser);
    } else if (at_primary(parser)) {
        parser_unexpected(parser, "the name of a node");
    } else if (!parser_at(parser, "/")) {
        if (parser_at(parser, "//"))
            parser_skip(parser);
        write_starting_points(parser);
        parse_step(parser, true);
    }
    parse_further_steps(parser, true, start);
}

void parse_context(QueryParser *parser)
{
    buffer_add(&parser->out, "gmlconf:union(");
    parse_alternative(parser);
    while (parser_at(parser, "|") || (parser->scope->xpath2 && parser_at(parser, "union"))) {
        parser_skip(parser);
        buffer_add(&parser->out, ", ");
        parse_alternative(parser);
    }
    buffer_add(&parser->out, ")");
}
