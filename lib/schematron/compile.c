/* From a rule file to a stylesheet of libxslt: docs/schematron.md has the steps. */
#include "base/embedded.h"
#include "base/text.h"
#include "schematron/compiled.h"
#include "schematron/link.h"
#include "schematron/session.h"
#include "schematron/source.h"
#include "xml/libxml.h"
#include "xml/tree.h"
#include "xml/tree_walk.h"

#include <pthread.h>

static xsltStylesheet *compiler;

static void load_compiler(void)
{
    const EmbeddedFile *file = embedded_find("schematron/compiler/compile.xsl");
    char *error = NULL;
    compiler = session_parse_stylesheet(
        xmlReadMemory(file->text, (int)file->length, file->name, NULL, XML_PARSE_NONET), &error);
    /* Every test of Schematron parses the same text, so nothing else can have gone wrong. */
    if (!compiler)
        out_of_memory();
}

/* Takes the tree. */
static Schematron *finish(xmlDoc *stylesheet, Trust trust, char **error)
{
    if (!link_stylesheet(stylesheet, trust, error)) {
        xmlFreeDoc(stylesheet);
        return NULL;
    }
    Schematron *schematron = xcalloc(1, sizeof *schematron);
    schematron->path = xstrdup((const char *)stylesheet->URL);
    schematron->untrusted = trust == TRUST_NONE;
    schematron->stylesheet = session_parse_stylesheet(stylesheet, error);
    if (schematron->stylesheet)
        return schematron;
    schematron_free(schematron);
    return NULL;
}

Schematron *schematron_adopt(xmlDoc *stylesheet, char **error)
{
    session_prepare_library();
    return finish(stylesheet, TRUST_BUILT_IN, error);
}

static bool has_phase(xmlDoc *source, const char *phase)
{
    for (const xmlNode *node = xmlDocGetRootElement(source)->children; node; node = node->next)
        if (tree_is(node, NS_SCHEMATRON, "phase") && text_equal(tree_attribute(node, "id"), phase))
            return true;
    return text_equal(phase, "#ALL") || text_equal(phase, "#DEFAULT");
}

static void collect_ids(xmlDoc *source, Strings *ids)
{
    const xmlNode *root = xmlDocGetRootElement(source);
    for (const xmlNode *node = root; node; node = tree_following(node, root))
        if ((tree_is(node, NS_SCHEMATRON, "assert") || tree_is(node, NS_SCHEMATRON, "report")) &&
            tree_attribute(node, "id"))
            strings_add(ids, tree_attribute(node, "id"));
}

static xmlDoc *generate(xmlDoc *source, const SchematronOptions *options, const char *phase,
                        char **error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_compiler);
    const char *parameters[] = {"phase", phase, "svrl", options->svrl ? "yes" : "no", NULL};
    Session session = {.rules_path = (const char *)source->URL,
                       .untrusted = options->untrusted,
                       .is_compiler = true,
                       .run = &(SchematronRun){.document = source}};
    xmlDoc *stylesheet = session_transform(&session, compiler, parameters);
    session_release(&session);
    if (!stylesheet) {
        *error = session.error;
        return NULL;
    }
    xmlFree((xmlChar *)stylesheet->URL);
    stylesheet->URL = xmlStrdup(source->URL);
    return stylesheet;
}

Schematron *schematron_compile(const char *path, const SchematronOptions *options, char **error)
{
    session_prepare_library();
    libxml_silence();
    xmlDoc *source = source_load(path, options->untrusted, error);
    if (!source)
        return NULL;
    bool phase_found = options->phase && has_phase(source, options->phase);
    bool in_phase = options->phase && (phase_found || !options->phase_optional);
    xmlDoc *stylesheet = generate(source, options, in_phase ? options->phase : "#DEFAULT", error);
    Schematron *schematron =
        stylesheet ? finish(stylesheet, options->untrusted ? TRUST_NONE : TRUST_USER, error) : NULL;
    if (schematron) {
        schematron->svrl = options->svrl;
        schematron->has_phase = phase_found;
        collect_ids(source, &schematron->ids);
    }
    xmlFreeDoc(source);
    return schematron;
}

void schematron_free(Schematron *schematron)
{
    if (!schematron)
        return;
    xsltFreeStylesheet(schematron->stylesheet);
    strings_free(&schematron->ids);
    free(schematron->path);
    free(schematron);
}

bool schematron_has_phase(const Schematron *schematron)
{
    return schematron->has_phase;
}

const Strings *schematron_assertion_ids(const Schematron *schematron)
{
    return &schematron->ids;
}
