/* Whole expressions and their operators. */
#include "schematron/query_parser.h"

typedef struct Operator {
    const char *text;
    int precedence;
    bool in_xpath1;
    const char *call; /* how the call that stands for it in XPath 2 begins; NULL if it stays */
    const char *lack; /* its name, if we lack it */
} Operator;

/* XPath 2 compares two texts as texts, even with < and >, where XPath 1 makes numbers of them. */
#define COMPARE(how) "gmlconf:compare('" how "', "
/* See number_functions.c. */
#define COMPUTE(how) "gmlconf:compute('" how "', "

enum {
    PRECEDENCE_UNARY = 8
};

static const Operator operators[] = {
    {"or", 1, true, NULL, NULL},
    {"and", 2, true, NULL, NULL},
    {"=", 3, true, COMPARE("="), NULL},
    {"!=", 3, true, COMPARE("<>"), NULL},
    {"<", 4, true, COMPARE("<"), NULL},
    {"<=", 4, true, COMPARE("<="), NULL},
    {">", 4, true, COMPARE(">"), NULL},
    {">=", 4, true, COMPARE(">="), NULL},
    {"eq", 3, false, COMPARE("="), NULL},
    {"ne", 3, false, COMPARE("<>"), NULL},
    {"lt", 3, false, COMPARE("<"), NULL},
    {"le", 3, false, COMPARE("<="), NULL},
    {"gt", 3, false, COMPARE(">"), NULL},
    {"ge", 3, false, COMPARE(">="), NULL},
    {"is", 3, false, "gmlconf:same-node(", NULL},
    {"||", 5, false, "concat(", NULL},
    {"+", 6, true, COMPUTE("+"), NULL},
    {"-", 6, true, COMPUTE("-"), NULL},
    {"*", 7, true, COMPUTE("*"), NULL},
    {"div", 7, true, COMPUTE("div"), NULL},
    {"mod", 7, true, COMPUTE("mod"), NULL},
    {"idiv", 7, false, COMPUTE("idiv"), NULL},
    {"|", 9, true, NULL, NULL},
    {"union", 9, false, "gmlconf:union(", NULL},
    {"intersect", 10, false, "gmlconf-sets:intersection(", NULL},
    {"except", 10, false, "gmlconf-sets:difference(", NULL},
    {"<<", 3, false, NULL, "the operator <<"},
    {">>", 3, false, NULL, "the operator >>"},
    {"!", 11, false, NULL, "the operator !"},
    {"=>", 11, false, NULL, "the operator =>"},
    {"to", 5, false, NULL, "a range with \"to\""},
    {"instance", 11, false, NULL, "\"instance of\""},
    {"treat", 11, false, NULL, "\"treat as\""},
    {"cast", 11, false, NULL, "\"cast as\""},
    {"castable", 11, false, NULL, "\"castable as\""},
};

static const Operator *operator_here(const QueryParser *parser)
{
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (parser_at(parser, operators[i].text))
            return &operators[i];
    return NULL;
}

static void parse_operators(QueryParser *parser, int least);

static void parse_signed(QueryParser *parser)
{
    int sign = 1;
    for (; parser_at(parser, "-") || parser_at(parser, "+"); parser_skip(parser))
        sign = parser_at(parser, "-") ? -sign : sign;
    if (parser->scope->xpath2)
        buffer_format(&parser->out, COMPUTE("*") "%d, ", sign);
    else
        buffer_add(&parser->out, sign < 0 ? " -" : " - -");
    parser_descend(parser);
    parse_operators(parser, PRECEDENCE_UNARY);
    parser_ascend(parser);
    buffer_add(&parser->out, parser->scope->xpath2 ? ")" : "");
}

static void parse_operators(QueryParser *parser, int least)
{
    size_t start = parser->out.length;
    if (parser_at(parser, "-") || parser_at(parser, "+"))
        parse_signed(parser);
    else
        parse_path(parser);
    for (const Operator *next; (next = operator_here(parser)) && next->precedence >= least;) {
        if (next->lack)
            parser_lacks(parser, next->lack);
        if (!next->in_xpath1)
            parser_need_xpath2(parser, next->text);
        bool as_call = next->call && parser->scope->xpath2;
        if (as_call)
            parser_insert(parser, start, next->call);
        buffer_format(&parser->out, " %s ", as_call ? "," : next->text);
        parser_skip(parser);
        parse_operators(parser, next->precedence + 1);
        buffer_add(&parser->out, as_call ? ")" : "");
    }
}

/* Only the branch that is chosen may be evaluated, which `and` and `or` see to. */
static void parse_condition(QueryParser *parser)
{
    parser_need_xpath2(parser, "\"if\"");
    parser_skip(parser);
    parser_expect(parser, "(");
    buffer_add(&parser->out, "gmlconf:chosen((");
    parse_expression(parser);
    parser_expect(parser, ")");
    parser_expect(parser, "then");
    buffer_add(&parser->out, ") and gmlconf:choose(");
    parse_expression(parser);
    parser_expect(parser, "else");
    buffer_add(&parser->out, ") or gmlconf:choose(");
    parse_expression(parser);
    buffer_add(&parser->out, "))");
}

void parse_expression(QueryParser *parser)
{
    static const char *const binders[][2] = {{"for", "\"for ... return\""},
                                             {"let", "\"let ... return\""},
                                             {"some", "\"some ... satisfies\""},
                                             {"every", "\"every ... satisfies\""}};
    parser_descend(parser);
    for (size_t i = 0; i < COUNT_OF(binders); i++)
        if (parser_at(parser, binders[i][0]) &&
            token_after(parser->token, parser->scope->xpath2).kind == TOKEN_VARIABLE)
            parser_lacks(parser, binders[i][1]);
    if (parser_at(parser, "if") && parser_next_is(parser, "("))
        parse_condition(parser);
    else
        parse_operators(parser, 1);
    parser_ascend(parser);
}

char *query_translate(const char *query, QueryKind kind, const QueryScope *scope, char **why)
{
    QueryParser parser = {.scope = scope, .kind = kind, .token = token_first(query, scope->xpath2)};
    if (kind == QUERY_CONTEXT)
        parse_context(&parser);
    else
        parse_expression(&parser);
    if (parser_at(&parser, ","))
        parser_lacks(&parser, "a sequence of anything but literals");
    if (parser.token.kind != TOKEN_END)
        parser_unexpected(&parser, kind == QUERY_CONTEXT ? "| or the end" : "an operator");
    if (!parser.why)
        return buffer_take(&parser.out);
    buffer_free(&parser.out);
    *why = parser.why;
    return NULL;
}
