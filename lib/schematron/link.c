#include "schematron/link.h"

#include "base/map.h"
#include "schematron/query.h"
#include "schematron/schematron.h"
#include "schematron/source.h"
#include "schematron/watchdog.h"
#include "xml/tree.h"
#include "xml/tree_walk.h"

#include <libexslt/exslt.h>
#include <libxslt/xslt.h>
#include <limits.h>

#define NS_XSLT ((const char *)XSLT_NAMESPACE)
#define NS_EXSLT_FUNCTIONS ((const char *)EXSLT_FUNCTIONS_NAMESPACE)

enum {
    /* libxslt evaluates the variables that a variable needs by recursion. */
    MOST_VARIABLE_DEPTH = 200,
    MOST_UNTRUSTED_QUERY_BYTES = 50000
};

/* A variable of the schema, the phase or a pattern. All are global in the stylesheet. */
typedef struct Global {
    xmlNode *element;
    const char *pattern; /* NULL unless a pattern declares it */
    char *name;          /* in the stylesheet, where each pattern's are apart */
    struct Global *namesake;
    VEC(struct Global *) needs;
    int depth; /* of the chain of needs below it, from 1; 0 until known */
} Global;

typedef struct Linker {
    xmlNode *root;
    xmlNode *element; /* whose query is at hand */
    Global *defining; /* the variable that holds it, or NULL */
    QueryScope scope;
    VEC(Global *) globals; /* in document order */
    Map by_name;
    double last_second; /* for untrusted rules */
    char *error;
} Linker;

PRINTF_LIKE(3, 4) static void fail(Linker *linker, const xmlNode *where, const char *pattern, ...)
{
    if (linker->error)
        return;
    va_list arguments;
    va_start(arguments, pattern);
    char *why = xvformat(pattern, arguments);
    va_end(arguments);
    const char *at = source_inherited_mark(where, "at");
    linker->error = xformat("%s: %s", at ? at : (const char *)where->doc->URL, why);
    free(why);
}

static const char *variable_name(const xmlNode *node)
{
    bool is_variable = tree_is(node, NS_XSLT, "variable") || tree_is(node, NS_XSLT, "param");
    return is_variable ? tree_attribute(node, "name") : NULL;
}

static const char *namespace_of(void *context, const char *prefix)
{
    const Linker *linker = context;
    const xmlNs *found = xmlSearchNs(linker->root->doc, linker->element, BAD_CAST prefix);
    return found ? (const char *)found->href : NULL;
}

/* The pattern's own, else the phase's or schema's, else that of the one pattern that has it. */
static Global *find_global(const Linker *linker, const char *name)
{
    const char *pattern = source_inherited_mark(linker->element, "pattern");
    Global *first = map_get(&linker->by_name, name), *outer = NULL;
    for (Global *global = first; global; global = global->namesake) {
        if (text_equal(global->pattern, pattern))
            return global;
        if (!global->pattern)
            outer = global;
    }
    return outer ? outer : first && !first->namesake ? first : NULL;
}

static const char *variable(void *context, const char *name)
{
    Linker *linker = context;
    for (const xmlNode *node = linker->element; node->parent != linker->root; node = node->parent)
        for (const xmlNode *before = node->prev; before; before = before->prev)
            if (text_equal(variable_name(before), name))
                return variable_name(before);
    Global *global = find_global(linker, name);
    if (global && linker->defining)
        vec_push(&linker->defining->needs, global);
    return global ? global->name : NULL;
}

static bool has_function(void *context, const char *uri, const char *local)
{
    const Linker *linker = context;
    for (xmlNode *node = linker->root->children; node; node = node->next) {
        const char *name =
            tree_is(node, NS_EXSLT_FUNCTIONS, "function") ? tree_attribute(node, "name") : NULL;
        const char *colon = name ? strchr(name, ':') : NULL;
        if (!colon || !text_equal(colon + 1, local))
            continue;
        char *prefix = xstrndup(name, (size_t)(colon - name));
        const xmlNs *space = xmlSearchNs(node->doc, node, BAD_CAST prefix);
        free(prefix);
        if (space && text_equal((const char *)space->href, uri))
            return true;
    }
    return false;
}

static bool has_key(void *context, const char *name)
{
    const Linker *linker = context;
    for (const xmlNode *node = linker->root->children; node; node = node->next)
        if (tree_is(node, NS_XSLT, "key") && text_equal(tree_attribute(node, "name"), name))
            return true;
    return false;
}

static void declare_namespace(Linker *linker, const char *prefix, const char *uri)
{
    xmlNs *known = xmlSearchNs(linker->root->doc, linker->root, BAD_CAST prefix);
    if (known == linker->root->ns) {
        xmlFree((xmlChar *)known->prefix);
        known->prefix = xmlCharStrdup("gmlconf-xsl");
        known = NULL;
    }
    if (known ? !text_equal((const char *)known->href, uri)
              : !xmlNewNs(linker->root, BAD_CAST uri, BAD_CAST prefix))
        fail(linker, linker->root, "the prefix %s is reserved; choose another", prefix);
}

static void declare_global(Linker *linker, xmlNode *element, const char *name)
{
    Global *global = xcalloc(1, sizeof *global),
           **first = (Global **)map_slot(&linker->by_name, name);
    const char *pattern = source_mark(element, "pattern");
    *global = (Global){element, pattern, pattern ? xformat("%s.%s", name, pattern) : xstrdup(name),
                       .namesake = *first};
    for (const Global *other = *first; other; other = other->namesake)
        if (text_equal(other->name, global->name))
            fail(linker, element, "the variable $%s is defined twice", name);
    *first = global;
    vec_push(&linker->globals, global);
}

static void declare(Linker *linker)
{
    declare_namespace(linker, "gmlconf-sets", (const char *)EXSLT_SETS_NAMESPACE);
    declare_namespace(linker, "gmlconf-common", (const char *)EXSLT_COMMON_NAMESPACE);
    for (xmlNode *node = linker->root->children; node; node = node->next) {
        if (tree_is(node, NS_GMLCONF, "ns"))
            declare_namespace(linker, tree_attribute(node, "prefix"), tree_attribute(node, "uri"));
        else if (variable_name(node))
            declare_global(linker, node, variable_name(node));
    }
}

/* What the compiler's mark gmlconf:query says is to be done with the value of the query. */
static const char *wrapper_for(const char *mark, bool xpath2, const char **closing)
{
    static const char *const wrappers[][2] = {{"context", "gmlconf:claim("},
                                              {"documents", "gmlconf:subordinates("},
                                              {"subject", "gmlconf:note("},
                                              {"tree", "gmlconf-common:node-set("}};
    *closing = ")";
    for (size_t i = 0; i < COUNT_OF(wrappers); i++)
        if (text_equal(mark, wrappers[i][0]))
            return wrappers[i][1];
    bool joins = xpath2 && text_equal(mark, "text");
    *closing = joins ? ", ' ')" : "";
    return joins ? "gmlconf:string-join(" : "";
}

static bool is_in_message(const xmlNode *node)
{
    while (node && !tree_is(node, NS_SVRL, "text"))
        node = node->parent;
    return node != NULL;
}

/* Takes a query whose value goes into a message. Only through a variable or a function of
 * document_functions.c can it reach beyond the file of its context node. */
static char *guarded(char *query)
{
    bool may_leave = strchr(query, '$') || strstr(query, "gmlconf:doc");
    char *whole = xformat("gmlconf:shown(%s, %s())", query, may_leave ? "false" : "true");
    free(query);
    return whole;
}

static void translate(Linker *linker, const char *attribute, QueryKind kind, const char *mark)
{
    const char *query = tree_attribute(linker->element, attribute), *closing;
    if (!query)
        return;
    if (linker->scope.untrusted && (strlen(query) > MOST_UNTRUSTED_QUERY_BYTES ||
                                    watchdog_thread_seconds() > linker->last_second)) {
        fail(linker, linker->element,
             "rules that a document names may not be this large" IF_TRUSTED);
        return;
    }
    char *why = NULL, *translated = query_translate(query, kind, &linker->scope, &why);
    if (translated) {
        const char *opening = wrapper_for(mark, linker->scope.xpath2, &closing);
        char *whole = xformat("%s%s%s", opening, translated, closing);
        if (linker->scope.untrusted && is_in_message(linker->element))
            whole = guarded(whole);
        xmlSetProp(linker->element, BAD_CAST attribute, BAD_CAST whole);
        free(whole);
    } else {
        Span whole = text_trim(query), quoted = span_head(whole, 80);
        fail(linker, linker->element, "%s, in \"%.*s%s\"", why, SPAN_ARGS(quoted),
             quoted.length < whole.length ? "..." : "");
    }
    free(translated);
    free(why);
}

/* The elements of XSLT 1.0 that neither read nor write files, nor change the document or SVRL. */
static bool is_allowed_xslt(const xmlNode *element)
{
    const char *names = "apply-templates attribute attribute-set call-template choose comment copy "
                        "copy-of decimal-format element fallback for-each if message number "
                        "otherwise param processing-instruction sort template text value-of "
                        "variable when with-param";
    return words_contain(names, text_trim((const char *)element->name));
}

/* For an element that the schema's own XSLT holds: has it queries? */
static bool admit_xslt(Linker *linker, xmlNode *element)
{
    const char *name = (const char *)element->name;
    if (linker->scope.untrusted)
        fail(linker, element, "rules that a document names may hold no XSLT but keys" IF_TRUSTED);
    if (tree_is(element, NS_XSLT, name) && !is_allowed_xslt(element))
        fail(linker, element, "xsl:%s is not supported", name);
    if (tree_is(element, (const char *)EXSLT_COMMON_NAMESPACE, "document"))
        fail(linker, element, "exsl:document is not supported: rules cannot write files");
    /* A document's text must not become markup in SVRL. */
    xmlUnsetProp(element, BAD_CAST "disable-output-escaping");
    /* libxslt knows an extension element by the prefix that the stylesheet declares for it. */
    if (tree_is(element, NS_EXSLT_FUNCTIONS, name))
        element->ns = xmlSearchNs(element->doc, linker->root, BAD_CAST "func");
    if (tree_is(element, NS_XSLT, name) || tree_is(element, NS_EXSLT_FUNCTIONS, name))
        return true;
    static const char *const marks[] = {"at", "query", "pattern"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        xmlRemoveProp(xmlHasNsProp(element, BAD_CAST marks[i], BAD_CAST NS_GMLCONF));
    return false;
}

static void link_element(Linker *linker, xmlNode *element)
{
    const char *mark = source_mark(element, "query"), *at = source_inherited_mark(element, "at");
    /* libxslt names this line when it finds a fault of its own. */
    long line = at ? strtol(strrchr(at, ':') + 1, NULL, 10) : 0;
    element->line = (unsigned short)(line < USHRT_MAX ? line : 0);
    const char *name = variable_name(element);
    if (name && xmlValidateQName(BAD_CAST name, 0) != 0)
        fail(linker, element, "\"%s\" cannot be the name of a variable", name);
    if (!mark || (text_equal(mark, "xslt") && !admit_xslt(linker, element)))
        return;
    linker->element = element;
    translate(linker, "test", text_equal(mark, "context") ? QUERY_CONTEXT : QUERY_EXPRESSION, mark);
    translate(linker, "select", QUERY_EXPRESSION, mark);
    translate(linker, "value", QUERY_EXPRESSION, mark);
    translate(linker, "match", QUERY_PATTERN, mark);
    translate(linker, "use", QUERY_PATTERN, mark);
}

/* Returns the variable's depth, or more than the limit. A circle has no bottom. */
static int measure_depth(Global *global, int above)
{
    int depth = global->depth ? global->depth : 1;
    for (size_t i = 0; i < global->needs.count && !global->depth; i++) {
        if (above + depth > MOST_VARIABLE_DEPTH)
            return MOST_VARIABLE_DEPTH + 1;
        int below = measure_depth(global->needs.items[i], above + 1);
        depth = below >= depth ? below + 1 : depth;
    }
    return global->depth = depth;
}

static void finish_globals(Linker *linker)
{
    for (size_t i = 0; i < linker->globals.count && !linker->error; i++) {
        Global *global = linker->globals.items[i];
        if (measure_depth(global, 0) > MOST_VARIABLE_DEPTH)
            fail(linker, global->element, "$%s rests on variables that are defined in a circle",
                 variable_name(global->element));
        xmlSetProp(global->element, BAD_CAST "name", BAD_CAST global->name);
    }
    for (size_t i = 0; i < linker->globals.count; i++) {
        vec_free(&linker->globals.items[i]->needs);
        free(linker->globals.items[i]->name);
        free(linker->globals.items[i]);
    }
    vec_free(&linker->globals);
    map_free(&linker->by_name, NULL);
}

bool link_stylesheet(xmlDoc *stylesheet, Trust trust, char **error)
{
    Linker linker = {.root = xmlDocGetRootElement(stylesheet)};
    linker.scope = (QueryScope){.xpath2 = strpbrk(source_mark(linker.root, "binding"), "23"),
                                .untrusted = trust == TRUST_NONE,
                                .built_in = trust == TRUST_BUILT_IN,
                                .namespace_of = namespace_of,
                                .variable = variable,
                                .has_function = has_function,
                                .has_key = has_key,
                                .context = &linker};
    linker.last_second = watchdog_thread_seconds() + WATCHDOG_SECONDS;
    declare(&linker);
    size_t next_global = 0;
    for (xmlNode *top = linker.root->children; top; top = top->next) {
        bool is_global =
            next_global < linker.globals.count && linker.globals.items[next_global]->element == top;
        linker.defining = is_global ? linker.globals.items[next_global++] : NULL;
        for (xmlNode *node = top; node && !linker.error; node = tree_following(node, top))
            if (node->type == XML_ELEMENT_NODE)
                link_element(&linker, node);
    }
    finish_globals(&linker);
    if (linker.error)
        *error = linker.error;
    return !linker.error;
}
