#include "run/schema_findings.h"

#include "base/io/address.h"
#include "base/io/stream.h"
#include "xml/known_schemas.h"

/* Errors in a schema follow from each other, and are not the document's own. */
enum {
    MOST_ERRORS_FOR_DOCUMENT = 3
};

typedef struct Reporter {
    const SchemaNeeds *needs;
    const SchemaSet *set;
    Findings *findings;
    Strings settled; /* the addresses, or else namespaces, that have a finding */
} Reporter;

static const char *namespace_words(const char *uri)
{
    return uri ? uri : "elements without a namespace";
}

static bool settle(Reporter *reporter, const SchemaMiss *miss)
{
    const char *key = miss->address ? miss->address : namespace_words(miss->namespace_uri);
    bool is_new = !strings_contain(&reporter->settled, key);
    if (is_new)
        strings_add(&reporter->settled, key);
    return is_new;
}

static Place hint_place(const Reporter *reporter, const SchemaMiss *miss)
{
    for (size_t i = 0; i < reporter->needs->needs.count; i++)
        if (text_equal(reporter->needs->needs.items[i].request.address, miss->address))
            return reporter->needs->needs.items[i].place;
    return (Place){0};
}

static Finding *report_miss(Reporter *reporter, RuleId rule, const SchemaMiss *miss,
                            const char *sequel)
{
    const char *verb = miss->is_include ? "includes" : "imports";
    char *asker = miss->referrer ? xformat("%s %s", schema_document_name(miss->referrer), verb)
                                 : xstrdup("the document names");
    Finding *finding = findings_add(
        reporter->findings, rule, miss->referrer ? miss->place : hint_place(reporter, miss),
        "%s %s for %s, but %s%s", asker, miss->address ? miss->address : "a schema",
        namespace_words(miss->namespace_uri), miss->cause, sequel);
    finding->file = miss->referrer ? xstrdup(schema_document_name(miss->referrer)) : NULL;
    free(asker);
    return finding;
}

static void hint_how_to_get(Finding *finding, const char *address)
{
    if (address && url_after_web_scheme(address))
        finding_set_hint(finding,
                         "get it with --fetch or \"gmlconf schemas fetch '%s'\", or name a copy "
                         "with --schema or --catalog",
                         address);
    else
        finding_set_hint(finding, "name the schema with --schema FILE");
}

/* A renamed pair of files keeps the old hint, and ogr2ogr cuts its hint at a name's first dot. */
static bool hint_namesake(Finding *finding, const char *document)
{
    const char *dot = strrchr(document, '.');
    char *path = dot ? xformat("%.*s.xsd", (int)(dot - document), document) : NULL;
    bool exists = path && stream_exists(path);
    if (exists)
        finding_set_hint(
            finding, "if %s is meant, correct xsi:schemaLocation or name it with --schema", path);
    free(path);
    return exists;
}

static void report_needed(Reporter *reporter, const SchemaMiss *miss)
{
    if (!settle(reporter, miss))
        return;
    if (miss->is_broken_file) {
        report_miss(reporter, RULE_SCHEMA_INVALID, miss, "");
        return;
    }
    char *canonical = known_schema_for_namespace(miss->namespace_uri);
    bool has_url = miss->address && url_after_web_scheme(miss->address);
    Finding *finding = report_miss(reporter, RULE_SCHEMA_UNAVAILABLE, miss, "");
    if (miss->referrer || has_url || canonical || !miss->address || stream_exists(miss->address) ||
        !hint_namesake(finding, reporter->needs->base))
        hint_how_to_get(finding, has_url || miss->is_include ? miss->address : canonical);
    free(canonical);
}

/* When a missing schema explains one error, the others are likely its consequences. */
static void report_errors(Reporter *reporter, size_t most)
{
    const SchemaSet *set = reporter->set;
    for (size_t i = 0; i < set->errors.count; i++)
        if (set->errors.items[i].miss)
            report_needed(reporter, set->errors.items[i].miss);
    for (size_t i = 0; !reporter->settled.count && i < set->errors.count && i < most; i++) {
        const SchemaError *error = &set->errors.items[i];
        Finding *finding = findings_add(reporter->findings, RULE_SCHEMA_INVALID, error->place,
                                        "the schema does not compile: %s", error->message);
        finding->file = error->document ? xstrdup(schema_document_name(error->document)) : NULL;
    }
}

static void report_lack(Reporter *reporter, const Lack *lack)
{
    const ElementClass *class = lack->class;
    const char *uri = class->name.uri;
    const SchemaMiss *miss = schema_set_miss(reporter->set, uri);
    if (!miss && class->has_unknown_xsi_type && reporter->set->misses.count)
        miss = &reporter->set->misses.items[0];
    if (miss) {
        report_needed(reporter, miss);
        return;
    }
    char *address = lack->cause ? known_schema_for_namespace(uri) : NULL;
    Finding *finding;
    if (address)
        finding =
            findings_add(reporter->findings, RULE_SCHEMA_UNAVAILABLE, lack->place,
                         "%s needs the schema %s, but %s", class->written, address, lack->cause);
    else
        finding = findings_add(
            reporter->findings, RULE_SCHEMA_UNAVAILABLE, lack->place,
            schema_set_document(reporter->set, uri)
                ? "%s was not validated: the schemas at hand for %s do not declare it here"
                : "%s was not validated: no schema is named for %s",
            class->written, namespace_words(uri));
    finding->element = xstrdup(class->written);
    hint_how_to_get(finding, address);
    free(address);
}

/* What lies inside an element without a schema is noted as no lack, but needs its schema too. */
static void report_also_needed(Reporter *reporter, const Strings *used)
{
    for (size_t i = 0; i < used->count; i++) {
        const SchemaMiss *miss = schema_set_miss(reporter->set, used->items[i]);
        if (miss && miss->address && !miss->is_broken_file && !miss->is_include)
            report_needed(reporter, miss);
    }
}

static void report_unneeded(Reporter *reporter)
{
    for (size_t i = 0; i < reporter->set->misses.count; i++) {
        const SchemaMiss *miss = &reporter->set->misses.items[i];
        if (!miss->address || !settle(reporter, miss))
            continue;
        const SchemaDocument *other =
            miss->is_include ? NULL : schema_set_document(reporter->set, miss->namespace_uri);
        char *sequel =
            other ? xformat("; %s%s served instead",
                            other->origin.built_in ? "the built-in copy of " : "",
                            schema_document_name(other))
                  : xstrdup(reporter->needs->in_use->set == reporter->set && reporter->set->compiled
                                ? "; nothing needed it"
                                : "");
        report_miss(reporter, RULE_SCHEMA_LOCATION_BROKEN, miss, sequel);
        free(sequel);
    }
}

static void report_missing_location(const SchemaNeeds *needs, const Probe *probe,
                                    Findings *findings)
{
    if (text_trim(probe->schema_location).length ||
        (!probe->root_uri && probe->no_namespace_location))
        return;
    Finding *finding =
        findings_add(findings, RULE_SCHEMA_LOCATION_MISSING, probe->root_place,
                     "the root element %s has no xsi:schemaLocation", probe->root_local);
    finding->waived_by_default = schema_set_document(needs->named->set, probe->root_uri) ||
                                 schema_set_document(needs->in_use->set, probe->root_uri);
    char *known = known_schema_for_namespace(probe->root_uri);
    finding->waived_by_default |= known != NULL;
    free(known);
}

void schema_findings_for_document(const SchemaNeeds *needs, const Probe *probe,
                                  const Strings *used_namespaces, Findings *findings)
{
    Reporter reporter = {needs, needs->named->set, .findings = findings};
    report_missing_location(needs, probe, findings);
    findings_add_copies(findings, &needs->unpaired_hints);
    report_errors(&reporter, MOST_ERRORS_FOR_DOCUMENT);
    for (size_t i = 0; i < needs->lacks.count && !needs_have_failed(needs); i++)
        report_lack(&reporter, &needs->lacks.items[i]);
    if (reporter.settled.count)
        report_also_needed(&reporter, used_namespaces);
    report_unneeded(&reporter);
    strings_free(&reporter.settled);
}

void schema_findings_for_schema(const SchemaNeeds *needs, Findings *findings)
{
    Reporter reporter = {needs, needs->named->set, .findings = findings};
    report_errors(&reporter, SIZE_MAX);
    /* What a missing include declares cannot be checked. */
    for (size_t i = 0; i < reporter.set->misses.count; i++)
        if (reporter.set->misses.items[i].is_include)
            report_needed(&reporter, &reporter.set->misses.items[i]);
    report_unneeded(&reporter);
    strings_free(&reporter.settled);
}
