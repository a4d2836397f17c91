#include "run/user_findings.h"

#include "base/buffer.h"
#include "xml/name.h"
#include "xml/tree.h"
#include "xml/tree_walk.h"

#include <strings.h>

/* Schematron leaves roles open; these are the words in use for what is less than an error. */
static bool is_mild(const char *role)
{
    const char *words = "warning warn caution info information informational hint note notice";
    Span given = text_trim(role);
    for (Span word; text_next_word(&words, &word);)
        if (word.length == given.length && strncasecmp(word.start, given.start, word.length) == 0)
            return true;
    return false;
}

static const char *gml_id(const xmlNode *element)
{
    for (const xmlAttr *held = element->properties; held; held = held->next)
        if (held->ns && held->children && text_equal((const char *)held->name, "id") &&
            vocabulary_of((const char *)held->ns->href) == VOC_GML)
            return (const char *)held->children->content;
    return NULL;
}

static void add_finding(const Breach *breach, void *context)
{
    UserFindings *collected = context;
    const xmlNode *element = tree_element_at(breach->node);
    const char *prefix = element->ns ? (const char *)element->ns->prefix : NULL, *id = NULL;
    for (const xmlNode *at = element; !id && at->type == XML_ELEMENT_NODE; at = at->parent)
        id = gml_id(at);
    bool mild = is_mild(breach->role ? breach->role : breach->flag);
    Finding finding = {
        .rule = xstrdup(breach->id ? breach->id : UNNAMED_RULE),
        .severity = mild ? SEVERITY_WARNING : SEVERITY_ERROR,
        .file = element->doc == collected->document ? NULL : xstrdup((char *)element->doc->URL),
        .place = tree_place(element),
        .element = xformat("%s%s%s", prefix ? prefix : "", prefix ? ":" : "", element->name),
        .id = xstrdup(id),
        .message = xstrdup(breach->message),
        .hint = xstrdup(breach->diagnostics),
        .users_own = true,
        .owner = xstrdup(collected->owner),
    };
    vec_push(&collected->findings->list, finding);
}

/* SVRL wants the prefixes of all before the first pattern. */
static void merge_svrl(xmlDoc *all, xmlDoc *more)
{
    xmlNode *root = xmlDocGetRootElement(all);
    for (xmlNode *node = xmlDocGetRootElement(more)->children; node; node = node->next) {
        xmlNode *copy = xmlDocCopyNode(node, all, 1);
        if (root->children && tree_is(node, NS_SVRL, "ns-prefix-in-attribute-values"))
            xmlAddPrevSibling(root->children, copy);
        else
            xmlAddChild(root, copy);
    }
}

bool user_findings_collect(UserFindings *collected, const Schematron *schematron, char **error)
{
    SchematronRun run = {collected->document, add_finding, collected};
    xmlDoc *svrl = NULL;
    if (!schematron_run(schematron, &run, &svrl, error))
        return false;
    if (svrl && collected->svrl) {
        merge_svrl(collected->svrl, svrl);
        xmlFreeDoc(svrl);
    } else if (svrl) {
        collected->svrl = svrl;
    }
    return true;
}

static int append_output(void *buffer, const char *bytes, int length)
{
    buffer_append(buffer, bytes, (size_t)length);
    return length;
}

char *user_findings_take_svrl(UserFindings *collected)
{
    if (!collected->svrl)
        return NULL;
    Buffer text = {0};
    xmlOutputBuffer *output = xmlOutputBufferCreateIO(append_output, NULL, &text, NULL);
    xmlNodeDumpOutput(output, collected->svrl, xmlDocGetRootElement(collected->svrl), 0, 0,
                      "UTF-8");
    xmlOutputBufferClose(output);
    xmlFreeDoc(collected->svrl);
    collected->svrl = NULL;
    return buffer_take(&text);
}
