#include "xml/schema_compile.h"

#include "base/number.h"
#include "xml/libxml.h"
#include "xml/prefixes.h"
#include "xml/schema_text.h"

enum {
    MOST_ERRORS = 1000
};

typedef struct Compiler {
    SchemaSet *set;
    Buffer served;
} Compiler;

/* The index after `prefix` in `url`, if it is below `count`. */
static bool indexed(const char *url, const char *prefix, size_t count, size_t *index)
{
    long long value = 0;
    if (!url || !text_starts_with(url, prefix) || !integer_parse(url + strlen(prefix), &value))
        return false;
    *index = (size_t)value;
    return *index < count;
}

static const char *serve(void *context, const char *url)
{
    Compiler *compiler = context;
    const SchemaSet *set = compiler->set;
    size_t index;
    buffer_clear(&compiler->served);
    if (indexed(url, DOCUMENT_URL, set->documents.count, &index))
        schema_text_of_document(set, set->documents.items[index], &compiler->served);
    else if (indexed(url, NAMESPACE_URL, set->namespaces.count, &index))
        schema_text_of_namespace(set->namespaces.items[index], &compiler->served);
    else
        return NULL;
    return compiler->served.text;
}

/* The miss, if any, for the namespace of the name that did not resolve: '{uri}local'. */
static const SchemaMiss *explaining_miss(const SchemaSet *set, const char *message)
{
    const char *end = strstr(message, "' does not resolve");
    const char *start = end ? memrchr(message, '\'', (size_t)(end - message)) : NULL;
    if (!start)
        return NULL;
    char *uri = start[1] == '{' ? xstrndup(start + 2, strcspn(start + 2, "}")) : NULL;
    const SchemaMiss *miss = schema_set_miss(set, uri);
    free(uri);
    return miss;
}

static const char *prefix_in_schema(const void *context, const char *uri, bool *found)
{
    const SchemaDocument *document = context;
    for (const xmlNs *space = document ? document->root->nsDef : NULL; space; space = space->next)
        if (text_equal((const char *)space->href, uri)) {
            *found = true;
            return (const char *)space->prefix;
        }
    *found = text_equal(uri, NS_XSD);
    return "xs";
}

/* libxml2 knows the documents only by the URLs that we gave them. */
static char *with_real_names(const SchemaSet *set, const char *message)
{
    Buffer text = {0};
    for (const char *url; (url = strstr(message, DOCUMENT_URL));) {
        buffer_append(&text, message, (size_t)(url - message));
        char *end;
        size_t index = strtoul(url + strlen(DOCUMENT_URL), &end, 10);
        if (index < set->documents.count)
            buffer_add(&text, schema_document_name(set->documents.items[index]));
        message = end;
    }
    buffer_add(&text, message);
    return buffer_take(&text);
}

static Place place_of_line(const xmlNode *node, int line)
{
    for (;;) {
        const xmlNode *holder = NULL;
        if ((long)tree_place(node).line < line)
            FOR_EACH_XSD_CHILD(child, node)
                if ((long)tree_place(child).line <= line &&
                    (!holder || (long)tree_place(holder).line < line))
                    holder = child;
        if (!holder)
            return tree_place(node);
        node = holder;
    }
}

static void on_error(void *context, LibxmlError error)
{
    SchemaSet *set = ((Compiler *)context)->set;
    if (error->level == XML_ERR_WARNING || !error->message || set->errors.count >= MOST_ERRORS)
        return;
    size_t index;
    SchemaError noted = {.miss = explaining_miss(set, error->message)};
    if (indexed(error->file, DOCUMENT_URL, set->documents.count, &index)) {
        noted.document = set->documents.items[index];
        noted.place = place_of_line(noted.document->root, error->line);
    }
    char *worded = message_with_prefixes(error->message, prefix_in_schema, noted.document);
    noted.message = with_real_names(set, worded);
    free(worded);
    vec_push(&set->errors, noted);
}

void schema_set_compile(SchemaSet *set)
{
    Compiler compiler = {.set = set};
    Buffer driver = {0};
    schema_text_of_set(set, &driver);
    libxml_silence();
    libxml_serve(serve, &compiler);
    xmlSchemaParserCtxt *context = xmlSchemaNewMemParserCtxt(driver.text, (int)driver.length);
    xmlSchemaSetParserStructuredErrors(context, on_error, &compiler);
    set->compiled = xmlSchemaParse(context);
    xmlSchemaFreeParserCtxt(context);
    libxml_serve(NULL, NULL);
    if (set->errors.count) {
        xmlSchemaFree(set->compiled);
        set->compiled = NULL;
    } else if (!set->compiled) {
        vec_push(&set->errors, (SchemaError){.message = xstrdup("libxml2 gives no reason")});
    }
    buffer_free(&compiler.served);
    buffer_free(&driver);
}
