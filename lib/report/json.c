/* Our own JSON report. It holds all that any other format shows: json_read.c is its inverse, and
 * docs/report.schema.json describes it. */
#include "report/formats.h"

#include "report/json_parts.h"
#include "report/wording.h"

#include <inttypes.h>
#include <math.h>

static void put_schema(JsonWriter *writer, const SchemaUse *schema)
{
    json_open_object(writer, NULL, JSON_ONE_LINE);
    json_put_text(writer, "namespace", schema->namespace_uri ? schema->namespace_uri : "");
    json_put_text(writer, "version", schema->version);
    json_put_text(writer, "source", schema->source);
    json_put_text(writer, "location", schema->location);
    json_put_text(writer, "sha256", schema->sha256);
    json_close(writer);
}

static void put_class(JsonWriter *writer, const ClassResult *class)
{
    json_open_object(writer, class->uri, JSON_LINES);
    json_put_text(writer, "name", class->name);
    json_put_text(writer, "outcome", outcome_name(class->outcome));
    json_put_text(writer, "reason", class->reason);
    json_open_object(writer, "tests", JSON_LINES);
    for (size_t i = 0; i < class->tests.count; i++) {
        const TestResult *test = &class->tests.items[i];
        json_open_object(writer, test->uri, JSON_ONE_LINE);
        json_put_text(writer, "outcome", outcome_name(test->outcome));
        json_put_text(writer, "reason", test->reason);
        if (test->attested)
            json_put_flag(writer, "attested", true);
        json_close(writer);
    }
    json_close(writer);
    json_close(writer);
}

static void put_tallies(JsonWriter *writer, const DocumentResult *document)
{
    json_open_object(writer, "tallies", JSON_LINES);
    for (size_t i = 0; i < document->counts.count; i++) {
        const RuleCount *count = &document->counts.items[i];
        json_open_object(writer, count->rule, JSON_ONE_LINE);
        json_put_count(writer, "errors", count->errors);
        json_put_count(writer, "warnings", count->warnings);
        json_put_count(writer, "waived", count->waived);
        json_close(writer);
    }
    json_close(writer);
}

static void put_sketch(JsonWriter *writer, const Sketch *sketch)
{
    json_open_object(writer, "sketch", JSON_ONE_LINE);
    json_put_numbers(writer, "spot", sketch->spot, 2);
    json_open_array(writer, "lines", JSON_ONE_LINE);
    for (size_t line = 0, point = 0; line < sketch->line_ends.count; line++) {
        json_open_array(writer, NULL, JSON_ONE_LINE);
        for (; point < sketch->line_ends.items[line]; point++)
            json_put_numbers(writer, NULL, &sketch->xy.items[2 * point], 2);
        json_close(writer);
    }
    json_close(writer);
    json_close(writer);
}

static void put_findings(JsonWriter *writer, const DocumentResult *document)
{
    json_open_array(writer, "findings", JSON_LINES);
    for (size_t i = 0; i < document->findings.count; i++) {
        const Finding *finding = &document->findings.items[i];
        json_open_object(writer, NULL, JSON_ONE_LINE);
        json_put_finding_members(writer, finding);
        if (finding->sketch)
            put_sketch(writer, finding->sketch);
        json_close(writer);
    }
    json_close(writer);
}

static void put_document(JsonWriter *writer, const DocumentResult *document)
{
    json_open_object(writer, NULL, JSON_LINES);
    json_put_path(writer, "path", document->path);
    json_put_count(writer, "index", document->input_index);
    json_put_text(writer, "result", result_name(document->result));
    json_put_text(writer, "error", document->error);
    json_put_text(writer, "sha256", document->sha256);
    json_open_array(writer, "schemas", JSON_LINES);
    for (size_t i = 0; i < document->schemas.count; i++)
        put_schema(writer, &document->schemas.items[i]);
    json_close(writer);
    json_open_object(writer, "classes", JSON_LINES);
    for (size_t i = 0; i < document->classes.count; i++)
        put_class(writer, &document->classes.items[i]);
    json_close(writer);
    json_put_rule_counts(writer, document, JSON_LINES);
    put_tallies(writer, document);
    put_findings(writer, document);
    if (document->infra_elements.count) {
        json_open_array(writer, "infragml_elements", JSON_ONE_LINE);
        for (size_t i = 0; i < document->infra_elements.count; i++)
            json_put_text(writer, NULL, document->infra_elements.items[i]);
        json_close(writer);
    }
    json_put_text(writer, "svrl", document->svrl);
    json_close(writer);
}

/* All that differs between runs on the same input. */
static void put_run(JsonWriter *writer, const Report *report)
{
    json_open_object(writer, "run", JSON_ONE_LINE);
    json_put_text(writer, "started", report->started);
    json_put_number(writer, "seconds", round(report->seconds * 1e3) / 1e3);
    if (report->shard_count) {
        char fingerprint[17];
        snprintf(fingerprint, sizeof fingerprint, "%016" PRIx64, report->fingerprint);
        json_put_count(writer, "shard", report->shard);
        json_put_count(writer, "shards", report->shard_count);
        json_put_text(writer, "fingerprint", fingerprint);
    }
    json_close(writer);
}

static void put_skipped(JsonWriter *writer, const Report *report)
{
    Summary summary = summary_of(report);
    json_put_count(writer, "skipped", report->skipped_paths.count);
    json_open_array(writer, "skipped_paths", JSON_LINES);
    for (size_t i = 0; i < summary.skipped_paths.count; i++)
        json_put_text(writer, NULL, summary.skipped_paths.items[i]);
    json_close(writer);
    summary_release(&summary);
}

void write_json_report(FILE *out, const Report *report, const ReportStyle *style)
{
    (void)style;
    JsonWriter *writer = &(JsonWriter){.out = out};
    json_open_object(writer, NULL, JSON_LINES);
    json_put_count(writer, "report", JSON_REPORT_VERSION);
    json_open_object(writer, "tool", JSON_ONE_LINE);
    json_put_text(writer, "name", "gmlconf");
    json_put_text(writer, "version", report_tool_version(report));
    json_close(writer);
    put_run(writer, report);
    json_open_object(writer, "options", JSON_ONE_LINE);
    json_put_flag(writer, "certify", report->certify);
    json_put_number(writer, "tolerance", report->tolerance);
    json_put_number(writer, "planarity", report->planarity);
    json_close(writer);
    json_put_text(writer, "result", result_name(report_result(report)));
    put_skipped(writer, report);
    json_open_array(writer, "documents", JSON_LINES);
    for (size_t i = 0; i < report->documents.count; i++)
        put_document(writer, &report->documents.items[i]);
    json_close(writer);
    json_close(writer);
}
