/* The header of a schema that builds on InfraGML: InfraGML Part 0, 7.2.2. */
#include "rules/application/application.h"

#include "base/io/address.h"
#include "xml/known_schemas.h"

typedef struct InfraClass {
    const char *uri, *prefix;
} InfraClass;

#define INFRA(name) "http://www.opengis.net/infragml/" name "/1.0"

/* Figure 5. */
static const InfraClass classes[] = {
    {INFRA("core"), "li"},
    {INFRA("landfeature"), "lilf"},
    {INFRA("facility"), "lif"},
    {INFRA("project"), "lip"},
    {INFRA("alignment"), "lia"},
    {INFRA("road"), "lifr"},
    {INFRA("roadcrosssection"), "lifrcs"},
    {INFRA("railway"), "lifrw"},
    {INFRA("survey"), "lis"},
    {INFRA("equipment"), "lise"},
    {INFRA("observations"), "liso"},
    {INFRA("sampling"), "liss"},
    {INFRA("surveyresults"), "lisr"},
    {INFRA("landdivision"), "lild"},
    {INFRA("condominium"), "lic"},
};

/* Does one of the application's headers bind `prefix` (any, for NULL) to the namespace? */
static bool declares_prefix(const Application *app, const char *uri, const char *prefix)
{
    for (size_t i = 0; i < app->documents.count; i++)
        for (const xmlNs *space = app->documents.items[i]->root->nsDef; space; space = space->next)
            if (space->prefix && text_equal((const char *)space->href, uri) &&
                (!prefix || text_equal((const char *)space->prefix, prefix)))
                return true;
    return false;
}

/* http and https name the same schema. */
static bool is_official(const char *location, const char *address)
{
    const char *rest = location ? url_after_web_scheme(text_trim(location).start) : NULL;
    return rest && span_is(text_trim(rest), url_after_web_scheme(address));
}

/* Returns whether it is imported at all. */
static bool check_import(Application *app, const InfraClass *class, const char *address)
{
    bool imported = false;
    for (size_t i = 0; i < app->documents.count; i++) {
        const SchemaDocument *document = app->documents.items[i];
        for (size_t r = 0; r < document->references.count; r++) {
            const SchemaReference *import = &document->references.items[r];
            if (!text_equal(import->namespace_uri, class->uri))
                continue;
            imported = true;
            if (is_official(import->location, address))
                continue;
            Finding *finding =
                application_report(app, RULE_INFRA_HEADER, (Definition){document, import->node},
                                   NULL, "%s is imported from %s, not from its official address",
                                   class->uri, import->location ? import->location : "no location");
            finding_set_hint(finding, "write schemaLocation=\"%s\"", address);
        }
    }
    return imported;
}

static void check_class(Application *app, const InfraClass *class)
{
    char *address = known_schema_for_namespace(class->uri);
    if (!text_equal(class->uri, app->top->target_namespace) && !check_import(app, class, address)) {
        Finding *finding = application_report(
            app, RULE_INFRA_HEADER, app->header, NULL,
            "the schema depends on %s through another schema, but does not import it", class->uri);
        finding_set_hint(finding, "import it from %s, with the prefix %s", address, class->prefix);
    } else if (!declares_prefix(app, class->uri, class->prefix)) {
        Finding *finding = application_report(app, RULE_INFRA_HEADER, app->header, NULL,
                                              "the header does not give %s its prefix, %s",
                                              class->uri, class->prefix);
        finding_set_hint(finding, "add xmlns:%s=\"%s\"", class->prefix, class->uri);
    }
    free(address);
}

static bool builds_on_infragml(const Application *app)
{
    for (size_t i = 0; i < app->reached.count; i++)
        if (vocabulary_is_infra(vocabulary_of(app->reached.items[i]->target_namespace)))
            return true;
    return false;
}

static bool has_xsd_as_default(const xmlNode *schema)
{
    for (const xmlNs *space = schema->nsDef; space; space = space->next)
        if (!space->prefix)
            return text_equal((const char *)space->href, NS_XSD);
    return false;
}

void check_infra_header(Application *app)
{
    if (!builds_on_infragml(app))
        return;
    if (!has_xsd_as_default(app->header.node)) {
        Finding *finding =
            application_report(app, RULE_INFRA_HEADER, app->header, NULL,
                               "the schema's default namespace is not that of XML Schema");
        finding_set_hint(finding, "write xmlns=\"" NS_XSD "\" on the schema element");
    }
    const char *target = app->top->target_namespace;
    bool is_infra_class = false;
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        is_infra_class |= text_equal(target, classes[i].uri);
        if (application_reaches(app, classes[i].uri))
            check_class(app, &classes[i]);
    }
    if (vocabulary_of(target) == VOC_INFRA_PART && !text_ends_with(target, "/1.0"))
        application_report(app, RULE_INFRA_HEADER, app->header, NULL,
                           "the target namespace is not of the form "
                           "http://www.opengis.net/infragml/NAME/1.0");
    if (target && !is_infra_class && !declares_prefix(app, target, NULL))
        application_report(app, RULE_INFRA_HEADER, app->header, NULL,
                           "the header gives the target namespace, %s, no prefix", target);
}
