/* The functions through which rules read other documents: the only way that they have. */
#include "base/io/stream.h"
#include "schematron/files.h"
#include "schematron/functions.h"

#include <libxml/xpathInternals.h>
#include <libxslt/documents.h>

/* NULL if the rules may read it. */
static const char *refusal(const Session *session, const char *path)
{
    if (!path)
        return "it is not a local file, and rules never reach the network";
    if (!session->untrusted || text_equal(path, session->rules_path))
        return NULL;
    if (!files_beside(path, (const char *)session->run->document->URL))
        return "rules that a document names may read only below the document's folder" IF_TRUSTED;
    return NULL;
}

/* NULL on failure, with `*error` for the caller to free. */
static xmlDoc *load(Session *session, const char *path, char **error)
{
    xmlDoc *document = session->run->document;
    if (text_equal(path, (const char *)document->URL) ||
        (document = map_get(&session->documents, path)))
        return document;
    document = files_load(path, error);
    if (!document)
        return NULL;
    *map_slot(&session->documents, path) = document;
    session->knows_secrets |= session->untrusted && !text_equal(path, session->rules_path);
    xmlXPathOrderDocElems(document);
    /* libxslt keeps the keys of a document there; it frees no document that is `main`. */
    xsltDocument *known = xsltNewDocument(session->transform, document);
    if (!known)
        out_of_memory();
    known->main = 1;
    return document;
}

static void add_document(Session *session, const char *base, const char *reference, bool required,
                         xmlNodeSet *roots)
{
    char *path = files_resolve(base, reference), *error = NULL;
    const char *why = refusal(session, path);
    if (!why && (required || stream_exists(path))) {
        xmlDoc *document = load(session, path, &error);
        if (document)
            xmlXPathNodeSetAdd(roots, (xmlNode *)document);
        /* A parser's complaint may quote the file. */
        why = error && session->untrusted && stream_exists(path) ? "it is not XML" : error;
    }
    if (why)
        session_fail(session, "cannot read %s: %s", reference, why);
    free(error);
    free(path);
}

static const char *path_of(const Session *session, const xmlNode *node)
{
    bool has_path = node->type != XML_NAMESPACE_DECL && node->doc->URL;
    return has_path ? (const char *)node->doc->URL : session->rules_path;
}

/* Without a `base`, a node's value is relative to its own file, and a string to the rules. */
static xmlXPathObject *load_each(Call *call, const char *base, bool required)
{
    Session *session = call->session;
    xmlXPathObject *roots = xmlXPathNewNodeSet(NULL);
    Items references = call_items(call, 0);
    for (size_t i = 0; i < references.count && !session_stopped(session); i++) {
        const Item *reference = &references.items[i];
        const char *own = reference->type == XPATH_NODESET
                              ? path_of(session, call_nodes(call, 0)->nodeTab[i])
                              : session->rules_path;
        add_document(session, base ? base : own, reference->text, required, roots->nodesetval);
    }
    vec_free(&references);
    return roots;
}

static xmlXPathObject *document(Call *call)
{
    const xmlNodeSet *base = call->count > 1 ? call_nodes(call, 1) : NULL;
    return load_each(call, base && base->nodeNr ? path_of(call->session, base->nodeTab[0]) : NULL,
                     false);
}

static xmlXPathObject *doc(Call *call)
{
    return load_each(call, call->session->rules_path, true);
}

static xmlXPathObject *subordinates(Call *call)
{
    return load_each(call, (const char *)call->session->run->document->URL, true);
}

static xmlXPathObject *doc_available(Call *call)
{
    Session *session = call->session;
    const char *reference = call_text(call, 0);
    char *path = files_resolve(session->rules_path, reference), *error = NULL;
    bool available = *reference && !refusal(session, path) && load(session, path, &error);
    free(error);
    free(path);
    return xmlXPathNewBoolean(available);
}

static xmlXPathObject *document_uri(Call *call)
{
    const xmlNodeSet *nodes = call_nodes(call, 0);
    return xmlXPathNewCString(nodes->nodeNr ? path_of(call->session, nodes->nodeTab[0]) : "");
}

/* The text of a value in a message. The second argument says that it depends on nothing but the
 * context node. */
static xmlXPathObject *shown(Call *call)
{
    const Session *session = call->session;
    bool is_documents_own =
        call->arguments[1]->boolval && call->xpath->node->doc == session->run->document;
    return xmlXPathNewCString(session->knows_secrets && !is_documents_own ? "(not shown)"
                                                                          : call_text(call, 0));
}

const Function document_functions[] = {
    {"document", FOR_XSLT, 1, 2, document},
    {"doc", FOR_XPATH2, 1, 1, doc},
    {"doc-available", FOR_XPATH2, 1, 1, doc_available},
    {"document-uri", FOR_XPATH2, 1, 1, document_uri},
    {"subordinates", FOR_COMPILER, 1, 1, subordinates},
    {"shown", FOR_COMPILER, 2, 2, shown},
    {0},
};
