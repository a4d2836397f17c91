/* The Schematron Validation Report Language (ISO/IEC 19757-3, Annex D). Each document gives the
 * output of the user's Schematron, then a pattern "gmlconf" with our findings as failed asserts. */
#include "report/formats.h"

#include "report/escape.h"
#include "report/users_svrl.h"
#include "report/wording.h"
#include "schematron/schematron.h"
#include "xml/tree.h"

#include <string.h>

/* NULL if there is none that can be read; the user's findings are then listed like ours. */
static xmlDoc *parse_users_output(const DocumentResult *document)
{
    char *why = NULL;
    xmlDoc *tree = document->svrl ? users_svrl_parse(document->svrl, &why) : NULL;
    free(why);
    return tree;
}

/* The caller frees it. A copy without a parent declares the namespaces that it uses. */
static char *serialised(xmlDoc *tree, xmlNode *node)
{
    xmlNode *copy = xmlDocCopyNode(node, tree, 1);
    xmlBuffer *buffer = xmlBufferCreate();
    if (!copy || !buffer || xmlNodeDump(buffer, tree, copy, 0, 0) < 0)
        out_of_memory();
    char *text = xformat("%s", (const char *)xmlBufferContent(buffer));
    xmlBufferFree(buffer);
    xmlFreeNode(copy);
    return text;
}

static void put_element(FILE *out, const char *text)
{
    fputs("  ", out);
    put_serialised_xml(out, text);
    fputc('\n', out);
}

/* Writes each element of that name that `seen` does not hold yet. */
static void put_preamble(FILE *out, xmlDoc *tree, const char *name, Map *seen)
{
    for (xmlNode *child = xmlFirstElementChild(xmlDocGetRootElement(tree)); child;
         child = xmlNextElementSibling(child)) {
        if (!tree_is(child, NS_SVRL, name))
            continue;
        char *text = serialised(tree, child);
        void **slot = map_slot(seen, text);
        if (!*slot)
            put_element(out, text);
        *slot = seen;
        free(text);
    }
}

/* SVRL wants these before the first pattern, in this order. */
static const char *const preamble_names[] = {"text", "ns-prefix-in-attribute-values"};

static void put_preambles(FILE *out, const Report *report)
{
    Map seen = {0};
    for (size_t n = 0; n < COUNT_OF(preamble_names); n++) {
        for (size_t i = 0; i < report->documents.count; i++) {
            xmlDoc *tree = parse_users_output(&report->documents.items[i]);
            if (tree)
                put_preamble(out, tree, preamble_names[n], &seen);
            xmlFreeDoc(tree);
        }
    }
    map_free(&seen, NULL);
}

static void put_users_patterns(FILE *out, xmlDoc *tree, const char *uri)
{
    for (xmlNode *child = xmlFirstElementChild(xmlDocGetRootElement(tree)); child;
         child = xmlNextElementSibling(child)) {
        if (tree_is(child, NS_SVRL, preamble_names[0]) ||
            tree_is(child, NS_SVRL, preamble_names[1]))
            continue;
        if (tree_is(child, NS_SVRL, "active-pattern") && !xmlHasProp(child, BAD_CAST "documents"))
            xmlSetProp(child, BAD_CAST "documents", BAD_CAST uri);
        char *text = serialised(tree, child);
        put_element(out, text);
        free(text);
    }
}

/* A streaming check knows no path from the root, so the XPath finds the nearest id. */
static void put_xpath(FILE *out, const Finding *finding)
{
    const char *id = finding->id ? finding->id : finding->feature;
    if (id && !finding->file && !strchr(id, '\''))
        put_template(out, "//*[@*[local-name()='id']='%s']", id);
    else
        fputc('/', out);
}

static void put_failed_assert(FILE *out, const Finding *finding)
{
    put_template(out, "  <svrl:failed-assert test=\"%s\" role=\"%s\" flag=\"%s\" location=\"",
                 finding->rule, severity_name(finding->severity), finding_standing(finding));
    put_xpath(out, finding);
    fputc('"', out);
    if (!finding->users_own)
        put_template(out, " id=\"%s\"", finding->rule);
    if (finding->file)
        put_template(out, " gmlconf:file=\"%s\"", finding->file);
    if (finding->place.line)
        fprintf(out, " gmlconf:line=\"%u\"", (unsigned)finding->place.line);
    if (finding->column)
        fprintf(out, " gmlconf:column=\"%u\"", (unsigned)finding->column);
    if (finding->test)
        put_template(out, " gmlconf:test=\"%s\"", finding->test);
    if (finding->waiver)
        put_template(out, " gmlconf:waiver=\"%s\"", finding->waiver);
    fputs(">\n", out);
    if (finding->hint)
        put_template(out,
                     "    <svrl:diagnostic-reference diagnostic=\"hint\">"
                     "<svrl:text>%s</svrl:text></svrl:diagnostic-reference>\n",
                     finding->hint);
    put_template(out, "    <svrl:text>%s</svrl:text>\n  </svrl:failed-assert>\n", finding->message);
}

static void put_document(FILE *out, const DocumentResult *document)
{
    char *uri = path_uri(document->path);
    xmlDoc *users_output = parse_users_output(document);
    if (users_output)
        put_users_patterns(out, users_output, uri);
    put_template(
        out,
        "  <svrl:active-pattern name=\"gmlconf\" documents=\"%s\" gmlconf:result=\"%s\"/>\n"
        "  <svrl:fired-rule context=\"/\"/>\n",
        uri, result_name(document->result));
    for (size_t i = 0; i < document->findings.count; i++)
        if (!users_output || !document->findings.items[i].users_own)
            put_failed_assert(out, &document->findings.items[i]);
    Finding notice;
    if (document_notice(document, &notice)) {
        put_failed_assert(out, &notice);
        finding_release(&notice);
    }
    xmlFreeDoc(users_output);
    free(uri);
}

void write_svrl_report(FILE *out, const Report *report, const ReportStyle *style)
{
    (void)style;
    put_template(out,
                 XML_DECLARATION "<svrl:schematron-output xmlns:svrl=\"" NS_SVRL "\"\n"
                                 "    xmlns:gmlconf=\"urn:x-gmlconf:report\" title=\"gmlconf %s\""
                                 " gmlconf:result=\"%s\">\n",
                 report_tool_version(report), result_name(report_result(report)));
    put_preambles(out, report);
    for (size_t i = 0; i < report->documents.count; i++)
        put_document(out, &report->documents.items[i]);
    fputs("</svrl:schematron-output>\n", out);
}
