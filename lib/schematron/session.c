#include "schematron/session.h"

#include "base/buffer.h"
#include "base/embedded.h"
#include "schematron/functions.h"
#include "schematron/regex.h"
#include "schematron/source.h"
#include "schematron/watchdog.h"
#include "xml/libxml.h"
#include "xml/tree_walk.h"

#include <libexslt/exslt.h>
#include <libxml/parser.h>
#include <libxslt/documents.h>
#include <libxslt/security.h>
#include <libxslt/transform.h>
#include <libxslt/variables.h>
#include <libxslt/xsltutils.h>
#include <pthread.h>

/* What the libraries say on this thread while they work for us. libxslt has one handler for the
 * whole process, which says nothing of who called. */
typedef struct Listener {
    Session *session; /* NULL while a stylesheet is parsed */
    Buffer text;
    char *at;
    long line; /* in the stylesheet */
    xmlGenericErrorFunc outer_generic;
    xmlStructuredErrorFunc outer_structured;
    void *outer_generic_context, *outer_structured_context;
} Listener;

static _Thread_local Listener *listener;
static xsltSecurityPrefs *nothing_allowed;

static const char *instruction_place(const Session *session)
{
    const char *at = source_inherited_mark(session->transform->inst, "at");
    return at ? at : session->rules_path;
}

/* Keeps the first complaint, which names the cause. */
static void hear(const char *text)
{
    bool is_heading = text_starts_with(text, "runtime error") ||
                      text_starts_with(text, "compilation error") || is_blank(*text);
    if (!listener || listener->text.length > 0)
        return;
    const char *line = is_heading ? strstr(text, " line ") : NULL;
    if (line)
        listener->line = strtol(line + strlen(" line "), NULL, 10);
    if (is_heading)
        return;
    Span complaint = text_trim(text);
    buffer_append(&listener->text, complaint.start, complaint.length);
    if (listener->session && listener->session->transform->inst)
        listener->at = xstrdup(source_inherited_mark(listener->session->transform->inst, "at"));
}

PRINTF_LIKE(2, 3) static void hear_generic(void *context, const char *pattern, ...)
{
    (void)context;
    va_list arguments;
    va_start(arguments, pattern);
    char *text = xvformat(pattern, arguments);
    va_end(arguments);
    hear(text);
    free(text);
}

static void hear_structured(void *context, LibxmlError error)
{
    (void)context;
    if (error->code == XML_XPATH_INVALID_TYPE)
        hear("a string, number or boolean stands where nodes are needed");
    else if (error->code == XML_XPATH_INVALID_ARITY)
        hear("a function is called with the wrong number of arguments");
    else if (error->message)
        hear(error->message);
}

static void listen_start(Listener *new_listener, Session *session)
{
    *new_listener = (Listener){.session = session,
                               .outer_generic = xmlGenericError,
                               .outer_generic_context = xmlGenericErrorContext,
                               .outer_structured = xmlStructuredError,
                               .outer_structured_context = xmlStructuredErrorContext};
    listener = new_listener;
    xmlSetGenericErrorFunc(NULL, hear_generic);
    xmlSetStructuredErrorFunc(NULL, hear_structured);
}

static void listen_stop(void)
{
    xmlSetGenericErrorFunc(listener->outer_generic_context, listener->outer_generic);
    xmlSetStructuredErrorFunc(listener->outer_structured_context, listener->outer_structured);
    buffer_free(&listener->text);
    free(listener->at);
    listener = NULL;
}

/* Serves the parts of the compiler, and nothing else. */
static xmlDoc *load_for_libxslt(const xmlChar *uri, xmlDict *dictionary, int options, void *context,
                                xsltLoadType type)
{
    (void)dictionary, (void)options, (void)context;
    const EmbeddedFile *file = embedded_find((const char *)uri);
    if (type == XSLT_LOAD_DOCUMENT || !file)
        return NULL;
    return xmlReadMemory(file->text, (int)file->length, file->name, NULL, XML_PARSE_NONET);
}

static void prepare_library(void)
{
    libxml_set_up();
    xsltInit();
    xsltSetGenericErrorFunc(NULL, hear_generic);
    xsltSetLoaderFunc(load_for_libxslt);
    exsltCommonRegister();
    exsltDateRegister();
    exsltFuncRegister();
    exsltMathRegister();
    exsltSetsRegister();
    exsltStrRegister();
    functions_register();
    nothing_allowed = xsltNewSecurityPrefs();
    for (int what = XSLT_SECPREF_READ_FILE; what <= XSLT_SECPREF_WRITE_NETWORK; what++)
        xsltSetSecurityPrefs(nothing_allowed, (xsltSecurityOption)what, xsltSecurityForbid);
}

void session_prepare_library(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, prepare_library);
}

xsltStylesheet *session_parse_stylesheet(xmlDoc *tree, char **error)
{
    Listener heard;
    listen_start(&heard, NULL);
    char *path = xstrdup((const char *)tree->URL);
    xsltStylesheet *stylesheet = xsltParseStylesheetDoc(tree);
    if (!stylesheet)
        xmlFreeDoc(tree);
    if (!stylesheet || stylesheet->errors) {
        *error = xformat("%s:%ld: %s", path, heard.line ? heard.line : 1, buffer_text(&heard.text));
        xsltFreeStylesheet(stylesheet);
        stylesheet = NULL;
    }
    listen_stop();
    free(path);
    return stylesheet;
}

void *session_fail(Session *session, const char *pattern, ...)
{
    if (session->error)
        return NULL;
    va_list arguments;
    va_start(arguments, pattern);
    char *why = xvformat(pattern, arguments);
    va_end(arguments);
    session->error = xformat("%s: %s", instruction_place(session), why);
    session->transform->state = XSLT_STATE_STOPPED;
    free(why);
    return NULL;
}

bool session_stopped(const Session *session)
{
    return session->error || watchdog_has_struck(session->transform->xpathCtxt);
}

static void explain_failure(Session *session, const Listener *heard, const char *limit)
{
    const char *at = heard->at ? heard->at : session->rules_path;
    if (limit) {
        free(session->error);
        session->error = xformat(
            "%s: rules that a document names may not take this much %s" IF_TRUSTED, at, limit);
    } else if (session->knows_secrets) {
        free(session->error);
        session->error = xformat("%s: a rule stopped with an error, which is not shown because the "
                                 "rules have read another file" IF_TRUSTED,
                                 at);
    } else if (session->is_compiler && !session->error) {
        session->error = xstrdup(buffer_text(&heard->text));
    } else if (!session->error) {
        session->error = xformat("%s: %s", at, buffer_text(&heard->text));
    }
}

xmlDoc *session_transform(Session *session, xsltStylesheet *stylesheet, const char **parameters)
{
    xmlDoc *document = session->run->document, *result = NULL;
    xsltTransformContext *transform = xsltNewTransformContext(stylesheet, document);
    if (!transform)
        out_of_memory();
    session->transform = transform;
    transform->_private = session;
    xsltSetCtxtSecurityPrefs(nothing_allowed, transform);
    Listener heard;
    listen_start(&heard, session);
    xsltQuoteUserParams(transform, parameters);
    Watchdog *watchdog =
        session->untrusted ? watchdog_start(transform->xpathCtxt, tree_size(document)) : NULL;
    if (session->untrusted && !watchdog)
        session_fail(session, "no thread can be started to watch over the rules");
    else
        result = xsltApplyStylesheetUser(stylesheet, document, NULL, NULL, NULL, transform);
    const char *limit = watchdog ? watchdog_stop(watchdog) : NULL;
    if (!result || limit || session->error || transform->state != XSLT_STATE_OK) {
        explain_failure(session, &heard, limit);
        xmlFreeDoc(result);
        result = NULL;
    }
    listen_stop();
    return result;
}

static void free_nodes(void *nodes)
{
    xmlXPathFreeNodeSet(nodes);
}

static void free_document(void *document)
{
    xmlFreeDoc(document);
}

static void free_regex(void *regex)
{
    regex_free(regex);
}

void session_forget_index(Session *session)
{
    map_free(&session->holders, free_nodes);
    session->indexed = NULL;
}

void session_forget_regexes(Session *session)
{
    map_free(&session->regexes, free_regex);
}

void session_release(Session *session)
{
    xmlXPathFreeObject(session->chosen);
    session_forget_index(session);
    xsltFreeTransformContext(session->transform);
    map_free(&session->documents, free_document);
    session_forget_regexes(session);
    vec_free(&session->claims);
    vec_free(&session->noted);
}
