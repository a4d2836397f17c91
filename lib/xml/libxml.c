#include "xml/libxml.h"

#include "base/io/stream.h"

#include <libxml/parserInternals.h>
#include <libxml/xmlschemastypes.h>
#include <pthread.h>
#include <string.h>

static _Thread_local LibxmlServer *server;
static _Thread_local void *server_context;

void libxml_serve(LibxmlServer *serve, void *context)
{
    server = serve;
    server_context = context;
}

static const char *served(const char *url)
{
    return server && url ? server(server_context, url) : NULL;
}

static xmlParserInput *load_served(const char *url, const char *public_id, xmlParserCtxt *parser)
{
    (void)public_id;
    const char *text = served(url);
    if (!text)
        return NULL;
    xmlParserInputBuffer *buffer =
        xmlParserInputBufferCreateMem(text, (int)strlen(text), XML_CHAR_ENCODING_NONE);
    xmlParserInput *input = xmlNewIOInputStream(parser, buffer, XML_CHAR_ENCODING_NONE);
    if (input)
        input->filename = (char *)xmlStrdup(BAD_CAST url);
    return input;
}

/* Catalogs are read past the entity loader. A callback cannot be taken out again, so this one
 * stands aside while a program that embeds us has its own loader back. */
static int match_any(const char *name)
{
    return name && xmlGetExternalEntityLoader() == load_served;
}

/* NULL would make libxml2 try its own handlers. */
static void *open_served(const char *url)
{
    const char *text = served(url);
    return stream_of_bytes(text ? text : "", text ? strlen(text) : 0);
}

static int read_served(void *stream, char *bytes, int size)
{
    return (int)stream_read(stream, bytes, (size_t)size, &(char *){NULL});
}

static int close_served(void *stream)
{
    stream_close(stream);
    return 0;
}

static void set_up(void)
{
    /* A program that embeds us may have allocators of its own in place. */
    xmlFreeFunc release = NULL;
    if (xmlMemGet(&release, NULL, NULL, NULL) == 0 && release == free)
        xmlMemSetup(free, xmalloc, xrealloc, xstrdup);
    xmlInitParser();
    xmlSchemaGetBuiltInType(XML_SCHEMAS_STRING); /* makes the built-in types, not thread-safely */
    xmlSetExternalEntityLoader(load_served);
    xmlRegisterInputCallbacks(match_any, open_served, read_served, close_served);
}

void libxml_set_up(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, set_up);
}

void libxml_ignore_error(void *context, LibxmlError error)
{
    (void)context;
    (void)error;
}

static void ignore_message(void *context, const char *pattern, ...)
{
    (void)context;
    (void)pattern;
}

void libxml_silence(void)
{
    xmlSetStructuredErrorFunc(NULL, libxml_ignore_error);
    xmlSetGenericErrorFunc(NULL, ignore_message);
}
