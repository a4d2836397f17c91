#include "rules/application/schema_checks.h"

#include "base/io/address.h"
#include "rules/application/application.h"

/* `is_subject`: it is the input, or the schema of the document's root. */
static void check_against_gml(Application *app, bool is_subject)
{
    bool on_gml32 = application_reaches(app, NS_GML32);
    if (!on_gml32 && !is_subject)
        return;
    check_namespace(app);
    check_gml_import(app);
    if (!on_gml32)
        return;
    if (is_subject)
        check_has_objects(app);
    check_objects(app);
    check_properties(app);
}

static void check_input(Application *app, const bool wanted[RULE_COUNT])
{
    if (namespace_is_gml(app->top->target_namespace)) {
        check_namespace(app);
        return;
    }
    check_against_gml(app, true);
    if (application_reaches(app, NS_GML32))
        check_naming(app);
    if (wanted[RULE_INFRA_HEADER])
        check_infra_header(app);
    if (wanted[RULE_APP_CODELIST])
        check_code_lists(app);
    if (wanted[RULE_APP_UML_MAPPING])
        check_uml_mapping(app);
    /* Only the class exr lists that rule, so it is wanted when that class is claimed. */
    check_encoding_rule(app, wanted[RULE_APP_ENCODING_RULE_UNREAD]);
}

/* Is it one of the standards' own schemas, which no deliverer can mend? */
static bool is_published(const SchemaDocument *document)
{
    static const char *const namespaces[] = {"http://www.opengis.net/", "http://www.isotc211.org/",
                                             "http://standards.iso.org/", "http://www.w3.org/"};
    for (size_t i = 0; document->target_namespace && i < COUNT_OF(namespaces); i++)
        if (text_starts_with(document->target_namespace, namespaces[i]))
            return true;
    const char *address = url_after_web_scheme(document->origin.address);
    return address && text_starts_with(address, "schemas.opengis.net/");
}

/* Adds the first fault of each rule to `findings`, with the number of the others. */
static void summarise(const Findings *faults, Findings *findings)
{
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        const Finding *first = NULL;
        size_t count = 0;
        for (size_t i = 0; i < faults->list.count; i++)
            if (text_equal(faults->list.items[i].rule, rules[rule].id) && !count++)
                first = &faults->list.items[i];
        if (!first)
            continue;
        char *others = count > 1 ? xformat(" (and %zu more in the schemas)", count - 1) : NULL;
        Finding *summary = findings_add(findings, (RuleId)rule, first->place, "%s%s",
                                        first->message, others ? others : "");
        summary->file = xstrdup(first->file);
        summary->waived_by_default = true;
        finding_set_hint(summary, "this is for the schema's author to mend; gmlconf check on the "
                                  "schema lists each fault");
        free(others);
    }
}

static void check_for_document(const SchemaSet *set, const SchemaDocument *subject,
                               const bool wanted[RULE_COUNT], Findings *findings)
{
    Findings faults = {0};
    for (size_t i = 0; i < set->namespaces.count; i++) {
        const SchemaNamespace *space = set->namespaces.items[i];
        bool is_subject = subject && text_equal(subject->target_namespace, space->uri);
        const SchemaDocument *top = is_subject ? subject : schema_set_document(set, space->uri);
        if (!top || is_published(top))
            continue;
        Application app;
        application_init(&app, set, top, &faults);
        check_against_gml(&app, is_subject);
        app.findings = findings;
        if (wanted[RULE_INFRA_HEADER])
            check_infra_header(&app);
        application_release(&app);
    }
    summarise(&faults, findings);
    findings_free(&faults);
}

void schema_checks_run(const SchemaSet *set, const SchemaDocument *subject, bool is_input,
                       const bool wanted[RULE_COUNT], Findings *findings)
{
    if (!set->compiled)
        return;
    if (!is_input) {
        check_for_document(set, subject, wanted, findings);
        return;
    }
    Application app;
    application_init(&app, set, subject, findings);
    check_input(&app, wanted);
    application_release(&app);
}

void schema_checks_facts(const SchemaSet *set, const SchemaDocument *subject,
                         Strings *defined_kinds, Strings *used_namespaces)
{
    Application app;
    application_init(&app, set, subject, NULL);
    application_facts(&app, defined_kinds, used_namespaces);
    application_release(&app);
}
