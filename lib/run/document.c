#include "run/document.h"

#include "run/first_pass.h"
#include "run/later_passes.h"
#include "run/provenance.h"
#include "run/schema_findings.h"
#include "run/schema_input.h"
#include "run/user_rules.h"
#include "xml/excerpts.h"

#include <sys/stat.h>

void document_take_yield(Document *document, Yield *yield)
{
    IdTable *ids = &document->links.ids;
    for (size_t i = 0; i < yield->findings.list.count && !document->past_limit; i++) {
        const Finding *finding = &yield->findings.list.items[i];
        if (finding->is_past_limit)
            document->past_limit = xformat("line %u: %s", finding->place.line, finding->message);
    }
    ledger_enter(document->ledger, &yield->findings);
    for (size_t i = 0; i < yield->records.count; i++) {
        yield->records.items[i].sequence = document->records.count;
        vec_push(&document->records, yield->records.items[i]);
    }
    for (size_t i = 0; i < yield->wanted.count; i++) {
        uint32_t index =
            id_table_intern(ids, yield->wanted.items[i], id_hash(yield->wanted.items[i]));
        ids->entries.items[index].is_wanted = true;
    }
    yield->records.count = yield->wanted.count = 0;
}

static void start_ledger(Document *document)
{
    ledger_free(document->ledger);
    document->ledger = ledger_new(document->run->settings->policy, document->input->path);
}

static void forget_reading(Document *document)
{
    for (size_t i = 0; i < document->records.count; i++)
        free(document->records.items[i].value);
    vec_free(&document->records);
    vec_free(&document->deferred);
    vec_free(&document->invalid);
    links_release(&document->links);
    strings_free(&document->facts.used_namespaces);
    strings_free(&document->infra_elements);
    class_table_free(document->classes);
    free(document->past_limit);
    document->classes = NULL;
    document->past_limit = NULL;
    document->has_reference_systems = false;
}

/* Takes the message. */
static void note_parse_result(Document *document, ParseResult result)
{
    document->facts.read_whole = result.status == PARSE_COMPLETE;
    if (result.status == PARSE_REFUSED) {
        document->error = result.place.line > 1
                              ? xformat("line %u: %s", result.place.line, result.message)
                              : xstrdup(result.message);
    } else if (result.status == PARSE_MALFORMED) {
        Findings findings = {0};
        findings_add(&findings, RULE_XML_MALFORMED, result.place, "%s", result.message)->hint =
            xstrdup(result.hint);
        ledger_enter(document->ledger, &findings);
        findings_free(&findings);
    }
    free(result.message);
}

static void add_options(Document *document)
{
    const Strings *options = &document->run->settings->schemas;
    for (size_t i = 0; i < options->count; i++)
        needs_add(&document->needs, REQUEST_OPTION, NULL, options->items[i], (Place){0});
}

static bool resolve_schemas(Document *document)
{
    needs_resolve(&document->needs);
    document->facts.loaded_schemas = document->needs.in_use->loaded;
    document->error = xstrdup(document->needs.named->set->refusal);
    return !document->error;
}

/* A hint or namespace met on the way may call for more schemas, and so for another reading. */
static void read_with_schemas(Document *document)
{
    const Probe *probe = &document->probe;
    SchemaNeeds *needs = &document->needs;
    add_options(document);
    needs_add_hints(needs, probe->schema_location, true, probe->root_uri, probe->root_place);
    needs_add_hints(needs, probe->no_namespace_location, false, NULL, probe->root_place);
    if (!needs->needs.count)
        needs_add_namespace(needs, probe->root_uri);
    for (unsigned attempt = 0; resolve_schemas(document); attempt++) {
        ParseResult result = first_pass_run(document, attempt);
        if (!needs->has_grown || result.status == PARSE_REFUSED) {
            note_parse_result(document, result);
            return;
        }
        free(result.message);
        forget_reading(document);
        start_ledger(document);
    }
}

static bool is_gml(const Document *document)
{
    const Strings *used = &document->facts.used_namespaces;
    const SchemaSet *set = document->needs.named->set;
    for (size_t i = 0; i < used->count; i++)
        if (vocabulary_is_standard(vocabulary_of(used->items[i])))
            return true;
    if (document->probe.exception)
        return false;
    /* A schema that is missing may well import the GML that the root declares. */
    if (document->needs.lacks.count)
        return document->probe.declares_gml;
    return schema_set_document(set, NS_GML32) || schema_set_document(set, NS_GML31);
}

static void report_not_gml(Document *document, Findings *findings)
{
    const Probe *probe = &document->probe;
    if (probe->exception)
        finding_set_hint(findings_add(findings, RULE_NOT_GML, probe->root_place,
                                      "this is a service's exception report, not data: \"%s\"",
                                      probe->exception),
                         "correct the request, and download the data again");
    else
        findings_add(findings, RULE_NOT_GML, probe->root_place,
                     "nothing in this document is GML; its root is %s%s%s", probe->root_local,
                     probe->root_uri ? " of " : "", probe->root_uri ? probe->root_uri : "");
}

static void check_whole(Document *document, Findings *findings)
{
    const Probe *probe = &document->probe;
    const Schemas *schemas = document->needs.in_use;
    if (is_gml(document)) {
        while (links_finish_some(&document->links, findings))
            ledger_enter(document->ledger, findings);
        later_passes_run(document);
        schema_findings_for_document(&document->needs, probe, &document->facts.used_namespaces,
                                     findings);
        if (!needs_have_failed(&document->needs))
            schema_cache_add_faults(schemas, schema_set_document(schemas->set, probe->root_uri),
                                    findings);
    } else {
        document->links.foreign.count = 0;
        bool is_accepted = ledger_accepts_any_xml(document->ledger, &document->facts);
        document->is_skipped = !document->input->is_named && !is_accepted;
        if (!is_accepted)
            start_ledger(document);
        report_not_gml(document, findings);
    }
}

/* Loading a schema tells only that it failed. The parser of documents tells malformed XML, which
 * is a finding, from a file that is unreadable. */
static void check_schema(Document *document, Findings *findings)
{
    document->facts.is_schema = true;
    note_parse_result(document, parse_only(document->input->path));
    if (!document->facts.read_whole)
        return;
    needs_add(&document->needs, REQUEST_INPUT, NULL, document->input->path, (Place){0});
    add_options(document);
    if (resolve_schemas(document))
        schema_input_check(&document->needs, &document->facts, findings, &document->error);
}

/* False if there is nothing to read. */
static bool open_document(Document *document)
{
    const Input *input = document->input;
    RunContext *run = document->run;
    const char *slash = strrchr(input->path, '/');
    document->own_name = slash ? slash + 1 : input->path;
    document->needs = (SchemaNeeds){run->cache, run->lookup, .base = input->path};
    start_ledger(document);
    if (input->error) {
        document->error = xstrdup(input->error);
        return false;
    }
    ParseResult result = probe_document(input->path, &document->probe);
    if (document->probe.root_local)
        free(result.message);
    else
        note_parse_result(document, result);
    return document->probe.root_local != NULL;
}

Document *document_check(RunContext *run, const Input *input)
{
    Document *document = xmalloc(sizeof *document);
    *document = (Document){run, .input = input};
    if (!open_document(document))
        return document;
    const Probe *probe = &document->probe;
    Findings findings = {0};
    document->facts.has_user_rules =
        user_rules_apply(run->settings->user_rules, &probe->xml_models);
    if (probe_is_schema(probe)) {
        document->is_skipped = !input->is_named;
        if (input->is_named)
            check_schema(document, &findings);
    } else {
        read_with_schemas(document);
        if (document->facts.read_whole)
            check_whole(document, &findings);
    }
    if (document->facts.read_whole && !document->error && !document->is_skipped)
        document->error = user_rules_check(run->settings->user_rules, input->path,
                                           &probe->xml_models, &findings, &document->svrl);
    ledger_enter(document->ledger, &findings);
    findings_free(&findings);
    links_release_local(&document->links);
    return document;
}

Document *document_index(RunContext *run, const Input *input)
{
    Document *document = xmalloc(sizeof *document);
    *document = (Document){run, input, .wants_only_ids = true};
    if (open_document(document))
        read_with_schemas(document);
    return document;
}

/* False, with `document->error` set, if there can be none. */
static bool come_to_verdict(Document *document, DocumentResult *result)
{
    const Schemas *schemas =
        document->facts.is_schema ? document->needs.named : document->needs.in_use;
    if (document->error ||
        !provenance_record(document->input->path, schemas ? schemas->set : NULL,
                           document->run->settings->policy->certify, result, &document->error))
        return false;
    ledger_close(document->ledger, &document->facts, result);
    if (result->result != RESULT_FAILS)
        document->error = xstrdup(document->past_limit);
    return !document->error;
}

/* A symbolic link in a stranger's folder may name any file, such as a key. */
static bool may_quote(const Document *document)
{
    struct stat status;
    return document->probe.root_local || document->input->is_named ||
           lstat(document->input->path, &status) != 0 || !S_ISLNK(status.st_mode);
}

void document_close(Document *document, DocumentResult *result)
{
    const char *path = document->input->path;
    if (!come_to_verdict(document, result)) {
        document_result_release(result);
        *result = (DocumentResult){xstrdup(path), .result = RESULT_UNREADABLE,
                                   .error = xstrdup(document->error)};
        return;
    }
    result->path = xstrdup(path);
    if (may_quote(document))
        excerpts_fill(path, result->findings.items, result->findings.count);
    result->infra_elements = document->infra_elements;
    result->svrl = document->svrl;
    document->infra_elements = (Strings){0};
    document->svrl = NULL;
}

void document_free(Document *document)
{
    forget_reading(document);
    ledger_free(document->ledger);
    needs_release(&document->needs);
    probe_release(&document->probe);
    strings_free(&document->facts.defined_kinds);
    free(document->error);
    free(document->svrl);
    free(document);
}
