/* The functions with which compiled rules find their context nodes, in time that grows with the
 * document and not with its square. See schematron/compiler/generate.xsl. */
#include "base/buffer.h"
#include "schematron/functions.h"
#include "xml/tree_walk.h"

#include <libxml/xpathInternals.h>
#include <stdint.h>

static void add_node(Call *call, xmlNodeSet *set, xmlNode *node)
{
    if (xmlXPathNodeSetAddUnique(set, node) < 0)
        session_fail(call->session, "the document has more nodes than libxml2 can select at once");
}

static int compare_nodes(const void *a, const void *b)
{
    uintptr_t first = (uintptr_t)((const Claim *)a)->node,
              second = (uintptr_t)((const Claim *)b)->node;
    return (first > second) - (first < second);
}

static int compare_claims(const void *a, const void *b)
{
    size_t first = ((const Claim *)a)->rule, second = ((const Claim *)b)->rule;
    int order = compare_nodes(a, b);
    return order ? order : (first > second) - (first < second);
}

/* Keeps each node's first claim, and returns the nodes. libxml2 puts them in document order. */
static xmlXPathObject *distinct_nodes(Call *call, Claim *claims, size_t *count)
{
    xmlXPathObject *result = xmlXPathNewNodeSet(NULL);
    if (*count > 1)
        qsort(claims, *count, sizeof *claims, compare_claims);
    size_t kept = 0;
    for (size_t i = 0; i < *count; i++) {
        if (kept > 0 && claims[kept - 1].node == claims[i].node)
            continue;
        claims[kept++] = claims[i];
        add_node(call, result->nodesetval, claims[i].node);
    }
    *count = kept;
    return result;
}

static xmlXPathObject *unite(Call *call)
{
    VEC(Claim) all = {0};
    for (int i = 0; i < call->count; i++) {
        const xmlNodeSet *nodes = call_nodes(call, i);
        for (int n = 0; n < nodes->nodeNr; n++)
            vec_push(&all, (Claim){nodes->nodeTab[n], 0});
    }
    xmlXPathObject *result = distinct_nodes(call, all.items, &all.count);
    vec_free(&all);
    return result;
}

static xmlXPathObject *claim(Call *call)
{
    Session *session = call->session;
    if (session->rules_claiming++ == 0)
        session->claims.count = 0;
    const xmlNodeSet *nodes = call_nodes(call, 0);
    for (int i = 0; i < nodes->nodeNr; i++)
        if (nodes->nodeTab[i]->type != XML_NAMESPACE_DECL)
            vec_push(&session->claims, (Claim){nodes->nodeTab[i], session->rules_claiming});
    return xmlXPathNewBoolean(false);
}

static xmlXPathObject *claimed(Call *call)
{
    Session *session = call->session;
    session->rules_claiming = 0;
    return distinct_nodes(call, session->claims.items, &session->claims.count);
}

static xmlXPathObject *claimed_by(Call *call)
{
    const Session *session = call->session;
    Claim wanted = {call->xpath->node, 0};
    const Claim *found = bsearch(&wanted, session->claims.items, session->claims.count,
                                 sizeof wanted, compare_nodes);
    return xmlXPathNewBoolean(found && (double)found->rule == call->arguments[0]->floatval);
}

static bool is_within(const xmlNode *node, const xmlNode *top)
{
    while (node && node != top)
        node = node->parent;
    return node != NULL;
}

static bool can_have_children(const xmlNode *node)
{
    return node->type == XML_ELEMENT_NODE || node->type == XML_DOCUMENT_NODE;
}

/* The given nodes, which come in document order, and the elements below them. */
static xmlXPathObject *subtrees(Call *call)
{
    xmlXPathObject *result = xmlXPathNewNodeSet(NULL);
    const xmlNodeSet *tops = call_nodes(call, 0);
    xmlNode *top = NULL;
    for (int i = 0; i < tops->nodeNr; i++) {
        if (!can_have_children(tops->nodeTab[i]) || is_within(tops->nodeTab[i], top))
            continue;
        top = tops->nodeTab[i];
        for (xmlNode *node = top; node; node = tree_following(node, top))
            if (can_have_children(node))
                add_node(call, result->nodesetval, node);
    }
    return result;
}

static void index_holder(Call *call, const char *name, xmlNode *holder)
{
    xmlNodeSet **set = (xmlNodeSet **)map_slot(&call->session->holders, name);
    if (!*set)
        *set = xmlXPathNodeSetCreate(holder);
    else if ((*set)->nodeTab[(*set)->nodeNr - 1] != holder)
        add_node(call, *set, holder);
}

static void index_document(Call *call, xmlNode *top)
{
    Buffer key = {0};
    for (xmlNode *node = top; node; node = tree_following(node, top)) {
        if (!can_have_children(node))
            continue;
        for (const xmlNode *child = node->children; child; child = child->next)
            if (child->type == XML_ELEMENT_NODE)
                index_holder(call, (const char *)child->name, node);
        for (const xmlAttr *held = node == top ? NULL : node->properties; held; held = held->next) {
            buffer_clear(&key);
            buffer_add_char(&key, '@');
            buffer_add(&key, (const char *)held->name);
            index_holder(call, key.text, node);
        }
    }
    buffer_free(&key);
}

/* The nodes that have a child of this local name or, for "@name", such an attribute. */
static xmlXPathObject *holders(Call *call)
{
    Session *session = call->session;
    xmlDoc *document = call->xpath->node->doc;
    if (session->indexed != document) {
        session_forget_index(session);
        session->indexed = document;
        index_document(call, (xmlNode *)document);
    }
    xmlXPathObject *result = xmlXPathNewNodeSet(NULL);
    const xmlNodeSet *found = map_get(&session->holders, call_text(call, 0));
    for (int i = 0; found && i < found->nodeNr; i++)
        add_node(call, result->nodesetval, found->nodeTab[i]);
    return result;
}

/* Is it of the document, or of another file that the rules may speak of? */
static bool is_of_a_file(const Session *session, const xmlNode *node)
{
    return node->type != XML_NAMESPACE_DECL &&
           (node->doc == session->run->document ||
            (!session->knows_secrets && node->doc->URL &&
             map_get(&session->documents, (const char *)node->doc->URL)));
}

/* Notes where a breach is, and returns the number of the note: at the first of the given nodes,
 * else at the context. Nodes that are not of a file do not outlast the rule. */
static xmlXPathObject *note(Call *call)
{
    Session *session = call->session;
    const xmlNodeSet *subject = call_nodes(call, 0);
    xmlNode *node = subject->nodeNr > 0 ? subject->nodeTab[0] : call->xpath->node;
    if (!is_of_a_file(session, node))
        node = call->xpath->node;
    vec_push(&session->noted,
             is_of_a_file(session, node) ? node : (xmlNode *)session->run->document);
    return xmlXPathNewFloat((double)session->noted.count - 1);
}

const Function context_functions[] = {
    {"union", FOR_COMPILER, 1, ANY_NUMBER, unite},
    {"claim", FOR_COMPILER, 1, 1, claim},
    {"claimed", FOR_COMPILER, 0, 0, claimed},
    {"claimed-by", FOR_COMPILER, 1, 1, claimed_by},
    {"subtrees", FOR_COMPILER, 1, 1, subtrees},
    {"holders", FOR_COMPILER, 1, 1, holders},
    {"note", FOR_COMPILER, 1, 1, note},
    {0},
};
