/* Applies compiled rules to a document, and reads the breaches from the SVRL that they write. */
#include "base/buffer.h"
#include "base/number.h"
#include "base/text.h"
#include "schematron/compiled.h"
#include "schematron/location.h"
#include "schematron/session.h"
#include "xml/tree.h"
#include "xml/tree_walk.h"

static const char *given(const xmlNode *outcome, const char *attribute)
{
    const char *value = tree_attribute(outcome, attribute);
    return text_trim(value).length ? value : NULL;
}

static void report_breach(const SchematronRun *run, const xmlNode *outcome, const xmlNode *node)
{
    Buffer message = {0}, diagnostics = {0};
    for (const xmlNode *child = outcome->children; child; child = child->next) {
        if (tree_is(child, NS_SVRL, "text"))
            tree_add_words(&message, child);
        else if (tree_is(child, NS_SVRL, "diagnostic-reference"))
            tree_add_words(&diagnostics, child);
    }
    const xmlAttr *test = xmlHasProp(outcome, BAD_CAST "test");
    if (!message.length && test) {
        buffer_add(&message, tree_is(outcome, NS_SVRL, "failed-assert") ? "this does not hold:"
                                                                        : "this holds:");
        tree_add_words(&message, (const xmlNode *)test);
    }
    Breach breach = {.node = node,
                     .id = given(outcome, "id"),
                     .role = given(outcome, "role"),
                     .flag = given(outcome, "flag"),
                     .message = buffer_text(&message),
                     .diagnostics = diagnostics.length ? diagnostics.text : NULL};
    run->report(&breach, run->context);
    buffer_free(&message);
    buffer_free(&diagnostics);
}

static void report_breaches(const Session *session, xmlDoc *output, bool with_paths)
{
    Locator locator = {0};
    for (xmlNode *outcome = xmlDocGetRootElement(output)->children; outcome;
         outcome = outcome->next) {
        long long note;
        if (!(tree_is(outcome, NS_SVRL, "failed-assert") ||
              tree_is(outcome, NS_SVRL, "successful-report")) ||
            !integer_parse(tree_attribute(outcome, "location"), &note) ||
            (size_t)note >= session->noted.count)
            continue;
        const xmlNode *node = session->noted.items[note];
        report_breach(session->run, outcome, node);
        if (with_paths) {
            char *path = locator_path(&locator, node);
            xmlSetProp(outcome, BAD_CAST "location", BAD_CAST path);
            free(path);
        }
    }
    locator_free(&locator);
}

bool schematron_run(const Schematron *schematron, const SchematronRun *run, xmlDoc **svrl,
                    char **error)
{
    Session session = {
        .rules_path = schematron->path, .untrusted = schematron->untrusted, .run = run};
    xmlDoc *output = session_transform(&session, schematron->stylesheet, NULL);
    if (output)
        report_breaches(&session, output, schematron->svrl);
    else
        *error = session.error;
    session_release(&session);
    if (schematron->svrl)
        *svrl = output;
    else
        xmlFreeDoc(output);
    return !session.error;
}
