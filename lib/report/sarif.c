/* SARIF 2.1.0: a result per finding, and an artifact per document with its verdicts. */
#include "report/formats.h"

#include "base/buffer.h"
#include "report/escape.h"
#include "report/json_parts.h"
#include "report/wording.h"

#include <string.h>

#define SARIF_SCHEMA                                                                               \
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

typedef struct Sarif {
    JsonWriter writer;
    Summary summary;
    Strings notice_rules; /* the ids that document_notice() gave; they follow the others */
} Sarif;

/* Braces would be placeholders (3.11.5), and "[text](target)" a link (3.11.6). */
static void put_message(JsonWriter *writer, const char *key, const char *text)
{
    Buffer literal = {0};
    bool looks_linked = strstr(text, "](") != NULL;
    for (; *text; text++) {
        if (*text == '{' || *text == '}')
            buffer_add_char(&literal, *text);
        else if (looks_linked && strchr("[]\\", *text))
            buffer_add_char(&literal, '\\');
        buffer_add_char(&literal, *text);
    }
    json_open_object(writer, key, JSON_ONE_LINE);
    json_put_text(writer, "text", buffer_text(&literal));
    json_close(writer);
    buffer_free(&literal);
}

static void put_rule(JsonWriter *writer, const char *id, const Rule *rule)
{
    json_open_object(writer, NULL, JSON_ONE_LINE);
    json_put_text(writer, "id", id);
    if (rule) {
        char *sentence = xformat("%.*s", SPAN_ARGS(rule_first_sentence(rule)));
        char *help = xformat(
            "%s%s%s See %s, or run: gmlconf explain %s", rule->hint ? "To mend it: " : "",
            rule->hint ? rule->hint : rule->reason, rule->hint ? "." : "", rule->clause, id);
        put_message(writer, "shortDescription", sentence);
        put_message(writer, "fullDescription", rule->reason);
        put_message(writer, "help", help);
        json_open_object(writer, "defaultConfiguration", JSON_ONE_LINE);
        json_put_text(writer, "level", rule->level == LEVEL_ERROR ? "error" : "warning");
        json_close(writer);
        free(sentence);
        free(help);
    }
    json_close(writer);
}

static void put_tool(Sarif *sarif, const Report *report)
{
    JsonWriter *writer = &sarif->writer;
    json_open_object(writer, "tool", JSON_LINES);
    json_open_object(writer, "driver", JSON_LINES);
    json_put_text(writer, "name", "gmlconf");
    json_put_text(writer, "version", report_tool_version(report));
    json_open_array(writer, "rules", JSON_LINES);
    for (size_t i = 0; i < sarif->summary.rules.count; i++)
        put_rule(writer, sarif->summary.rules.items[i]->id, sarif->summary.rules.items[i]->rule);
    for (size_t i = 0; i < sarif->notice_rules.count; i++)
        put_rule(writer, sarif->notice_rules.items[i], NULL);
    json_close(writer);
    json_close(writer);
    json_close(writer);
}

static void put_file(JsonWriter *writer, const char *key, const char *path)
{
    char *uri = path_uri(path);
    json_open_object(writer, key, JSON_ONE_LINE);
    json_put_text(writer, "uri", uri);
    json_close(writer);
    free(uri);
}

static void put_location(JsonWriter *writer, const DocumentResult *document, const Finding *finding)
{
    json_open_array(writer, "locations", JSON_ONE_LINE);
    json_open_object(writer, NULL, JSON_ONE_LINE);
    json_open_object(writer, "physicalLocation", JSON_ONE_LINE);
    put_file(writer, "artifactLocation", finding_file(document, finding));
    /* Code scanning wants a line also for a finding on the whole file. */
    json_open_object(writer, "region", JSON_ONE_LINE);
    json_put_count(writer, "startLine", finding->place.line ? finding->place.line : 1);
    if (finding->column)
        json_put_count(writer, "startColumn", finding->column);
    json_close(writer);
    json_close(writer);
    if (finding->feature || finding->id) {
        json_open_array(writer, "logicalLocations", JSON_ONE_LINE);
        json_open_object(writer, NULL, JSON_ONE_LINE);
        json_put_text(writer, "name", finding->feature ? finding->feature : finding->id);
        json_put_text(writer, "kind", "element");
        json_close(writer);
        json_close(writer);
    }
    json_close(writer);
    json_close(writer);
}

static void put_result(Sarif *sarif, const DocumentResult *document, const Finding *finding)
{
    JsonWriter *writer = &sarif->writer;
    const RuleSummary *rule = map_get(&sarif->summary.rule_by_id, finding->rule);
    json_open_object(writer, NULL, JSON_ONE_LINE);
    json_put_text(writer, "ruleId", finding->rule);
    if (rule)
        json_put_count(writer, "ruleIndex", rule->index);
    json_put_text(writer, "level", severity_name(finding->severity));
    put_message(writer, "message", finding->message);
    put_location(writer, document, finding);
    if (finding->file)
        put_file(writer, "analysisTarget", document->path);
    /* 3.27.23: either all results of a run have this array, or none. */
    json_open_array(writer, "suppressions", JSON_ONE_LINE);
    if (finding->waived) {
        json_open_object(writer, NULL, JSON_ONE_LINE);
        json_put_text(writer, "kind", "external");
        json_put_text(writer, "justification", finding->waiver);
        json_close(writer);
    }
    json_close(writer);
    json_open_object(writer, "properties", JSON_ONE_LINE);
    json_put_text(writer, "test", finding->test);
    json_put_text(writer, "element", finding->element);
    json_put_text(writer, "id", finding->id);
    json_put_text(writer, "feature", finding->feature);
    json_put_text(writer, "hint", finding->hint);
    json_close(writer);
    json_close(writer);
}

static void put_results(Sarif *sarif, const DocumentResult *document)
{
    for (size_t i = 0; i < document->findings.count; i++)
        if (!summary_is_repeat(&sarif->summary, document, &document->findings.items[i]))
            put_result(sarif, document, &document->findings.items[i]);
    Finding notice;
    if (document_notice(document, &notice)) {
        put_result(sarif, document, &notice);
        finding_release(&notice);
    }
}

static void put_verdicts(JsonWriter *writer, const DocumentResult *document)
{
    json_open_object(writer, "properties", JSON_ONE_LINE);
    json_put_text(writer, "result", result_name(document->result));
    json_put_count(writer, "index", document->input_index); /* keeps namesakes distinct */
    json_open_object(writer, "classes", JSON_ONE_LINE);
    for (size_t i = 0; i < document->classes.count; i++)
        json_put_text(writer, document->classes.items[i].uri,
                      outcome_name(document->classes.items[i].outcome));
    json_close(writer);
    json_put_rule_counts(writer, document, JSON_ONE_LINE);
    json_close(writer);
}

static void put_artifact(JsonWriter *writer, const DocumentResult *document)
{
    json_open_object(writer, NULL, JSON_ONE_LINE);
    put_file(writer, "location", document->path);
    if (document->sha256) {
        json_open_object(writer, "hashes", JSON_ONE_LINE);
        json_put_text(writer, "sha-256", document->sha256);
        json_close(writer);
    }
    put_verdicts(writer, document);
    json_close(writer);
}

static void put_run(Sarif *sarif, const Report *report)
{
    JsonWriter *writer = &sarif->writer;
    json_open_object(writer, NULL, JSON_LINES);
    put_tool(sarif, report);
    json_open_array(writer, "invocations", JSON_ONE_LINE);
    json_open_object(writer, NULL, JSON_ONE_LINE);
    json_put_flag(writer, "executionSuccessful", sarif->summary.result != RESULT_UNREADABLE);
    json_put_count(writer, "exitCode", (size_t)result_exit_status(sarif->summary.result));
    json_put_text(writer, "exitCodeDescription", result_name(sarif->summary.result));
    json_close(writer);
    json_close(writer);
    json_put_text(writer, "columnKind", "unicodeCodePoints");
    json_open_array(writer, "artifacts", JSON_LINES);
    for (size_t i = 0; i < report->documents.count; i++)
        put_artifact(writer, &report->documents.items[i]);
    json_close(writer);
    json_open_array(writer, "results", JSON_LINES);
    for (size_t i = 0; i < report->documents.count; i++)
        put_results(sarif, &report->documents.items[i]);
    json_close(writer);
    json_close(writer);
}

void write_sarif_report(FILE *out, const Report *report, const ReportStyle *style)
{
    (void)style;
    Sarif sarif = {.writer = {.out = out}, .summary = summary_of(report)};
    for (size_t i = 0; i < report->documents.count; i++) {
        Finding notice;
        if (!document_notice(&report->documents.items[i], &notice))
            continue;
        if (!map_get(&sarif.summary.rule_by_id, notice.rule))
            strings_add_once(&sarif.notice_rules, notice.rule);
        finding_release(&notice);
    }
    json_open_object(&sarif.writer, NULL, JSON_LINES);
    json_put_text(&sarif.writer, "$schema", SARIF_SCHEMA);
    json_put_text(&sarif.writer, "version", "2.1.0");
    json_open_array(&sarif.writer, "runs", JSON_LINES);
    put_run(&sarif, report);
    json_close(&sarif.writer);
    json_close(&sarif.writer);
    strings_free(&sarif.notice_rules);
    summary_release(&sarif.summary);
}
