/* Function calls: which functions there are, and what can be checked before they run. */
#include "schematron/functions.h"
#include "schematron/query_parser.h"
#include "schematron/regex.h"
#include "xml/name.h"

#include <libexslt/exslt.h>
#include <libxslt/extensions.h>

#define NS_FUNCTIONS "http://www.w3.org/2005/xpath-functions"

enum {
    /* One call cannot be stopped half-way, however long the strings that it joins. */
    MOST_UNTRUSTED_ARGUMENTS = 100
};

typedef struct Signature {
    const char *name;
    int least, most;
} Signature;

/* XPath 1.0 and XSLT 1.0, as libxml2 and libxslt have them. */
static const Signature library[] = {
    {"boolean", 1, 1},
    {"ceiling", 1, 1},
    {"concat", 2, ANY_NUMBER},
    {"contains", 2, 2},
    {"count", 1, 1},
    {"current", 0, 0},
    {"element-available", 1, 1},
    {"false", 0, 0},
    {"floor", 1, 1},
    {"format-number", 2, 3},
    {"function-available", 1, 1},
    {"generate-id", 0, 1},
    {"id", 1, 1},
    {"key", 2, 2},
    {"lang", 1, 1},
    {"last", 0, 0},
    {"local-name", 0, 1},
    {"name", 0, 1},
    {"namespace-uri", 0, 1},
    {"normalize-space", 0, 1},
    {"not", 1, 1},
    {"number", 0, 1},
    {"position", 0, 0},
    {"round", 1, 1},
    {"starts-with", 2, 2},
    {"string", 0, 1},
    {"string-length", 0, 1},
    {"substring", 2, 3},
    {"substring-after", 2, 2},
    {"substring-before", 2, 2},
    {"sum", 1, 1},
    {"system-property", 1, 1},
    {"translate", 3, 3},
    {"true", 0, 0},
    {"unparsed-entity-uri", 1, 1},
};

/* Finds one of our functions, and writes its name. */
static Signature name_ours(QueryParser *parser, const char *local, Audience audience)
{
    const Function *ours = function_find(local);
    if (!ours || ours->audience != audience)
        return (Signature){0};
    buffer_format(&parser->out, "gmlconf:%s", local);
    return (Signature){ours->name, ours->least, ours->most};
}

/* Finds a function without a namespace, and writes the name under which it runs. */
static Signature name_standard(QueryParser *parser, const char *local)
{
    const Function *ours = function_find(local);
    for (size_t i = 0; i < COUNT_OF(library); i++) {
        if (text_equal(library[i].name, local) && !(ours && parser->scope->xpath2)) {
            buffer_add(&parser->out, local);
            return library[i];
        }
    }
    if (!ours || ours->audience != FOR_XPATH2)
        return name_ours(parser, local, FOR_XSLT);
    char *construct = xformat("the function %s()", local);
    parser_need_xpath2(parser, construct);
    free(construct);
    return name_ours(parser, local, FOR_XPATH2);
}

static bool is_bounded_exslt(const char *uri, const char *local)
{
    return !text_equal(uri, (const char *)EXSLT_STRINGS_NAMESPACE) ||
           text_equal(local, "tokenize") || text_equal(local, "split");
}

static Signature name_prefixed(QueryParser *parser, const char *name, const char *local)
{
    const QueryScope *scope = parser->scope;
    char *prefix = xstrndup(name, (size_t)(local - 1 - name));
    const char *uri = scope->namespace_of(scope->context, prefix);
    if (!uri && scope->xpath2 && text_equal(prefix, "fn"))
        uri = NS_FUNCTIONS;
    if (!uri && scope->xpath2 && (text_equal(prefix, "xs") || text_equal(prefix, "xsd")))
        uri = NS_XSD;
    if (!uri)
        parser_fail(parser, "no ns element declares the prefix %s", prefix);
    free(prefix);
    if (!uri)
        return (Signature){0};
    if (text_equal(uri, NS_FUNCTIONS) || (text_equal(uri, NS_XSD) && text_equal(local, "string")))
        return name_standard(parser, local);
    if (text_equal(uri, NS_XSD))
        return name_ours(parser, local, FOR_CASTS);
    if (!scope->has_function(scope->context, uri, local)) {
        if (text_equal(uri, NS_GMLCONF))
            return scope->built_in ? name_ours(parser, local, FOR_BUILT_IN_RULES) : (Signature){0};
        if (!text_starts_with(uri, "http://exslt.org/") ||
            !xsltExtModuleFunctionLookup(BAD_CAST local, BAD_CAST uri))
            return (Signature){0};
        if (scope->untrusted && !is_bounded_exslt(uri, local))
            parser_fail(parser, "rules that a document names may not call %s()", name);
    }
    buffer_add(&parser->out, name);
    return (Signature){"", 0, ANY_NUMBER};
}

/* The text of the argument at hand if it is one plain string, else NULL. The caller frees it. */
static char *literal_argument(const QueryParser *parser)
{
    Span text = parser->token.text;
    if (parser->token.kind != TOKEN_STRING ||
        memchr(text.start + 1, *text.start, text.length - 2) ||
        !(parser_next_is(parser, ",") || parser_next_is(parser, ")")))
        return NULL;
    return xstrndup(text.start + 1, text.length - 2);
}

/* Finds the faults that would otherwise wait for a document that evaluates the call. */
static void check_literals(QueryParser *parser, const char *function, char *const *literals,
                           int count)
{
    const QueryScope *scope = parser->scope;
    if (text_equal(function, "key") && literals[0] && !scope->has_key(scope->context, literals[0]))
        parser_fail(parser, "no xsl:key has the name %s", literals[0]);
    if (text_equal(function, "current") && parser->kind == QUERY_CONTEXT)
        parser_lacks(parser, "current() in a context");
    bool replaces = text_equal(function, "replace");
    if (!literals[1] ||
        !(replaces || text_equal(function, "matches") || text_equal(function, "tokenize")))
        return;
    const char *flags = count > 2 + replaces ? literals[2 + replaces] : "", *why = NULL;
    if (flags)
        regex_free(regex_compile(literals[1], flags, &why));
    if (why)
        parser_fail(parser, "the regular expression %s", why);
}

void parse_call(QueryParser *parser)
{
    size_t start = parser->out.length;
    char *name = xstrndup(parser->token.text.start, parser->token.text.length);
    const char *colon = strchr(name, ':');
    Signature found = colon ? name_prefixed(parser, name, colon + 1) : name_standard(parser, name);
    if (!found.name)
        parser_fail(parser, "the function %s() is not supported", name);
    parser_skip(parser);
    parser_copy(parser);
    char *literals[4] = {0};
    int count = 0;
    while (!parser_at(parser, ")") && (count == 0 || parser_at(parser, ","))) {
        if (count > 0)
            parser_copy(parser);
        if (count < (int)COUNT_OF(literals))
            literals[count] = literal_argument(parser);
        parse_expression(parser);
        count++;
    }
    parser_expect(parser, ")");
    buffer_add(&parser->out, ")");
    if (count < found.least || count > found.most ||
        (parser->scope->untrusted && count > MOST_UNTRUSTED_ARGUMENTS))
        parser_fail(parser, "%s() cannot take %d argument%s", name, count, plural_s((size_t)count));
    check_literals(parser, found.name, literals, count);
    /* XSLT lets a missing document pass as empty; a code list that the rules name must be there. */
    if (text_equal(found.name, "document") && literals[0] && count == 1 && !parser->why) {
        parser->out.length = start;
        buffer_format(&parser->out,
                      strchr(literals[0], '"') ? "gmlconf:doc('%s')" : "gmlconf:doc(\"%s\")",
                      literals[0]);
    }
    for (size_t i = 0; i < COUNT_OF(literals); i++)
        free(literals[i]);
    free(name);
}
