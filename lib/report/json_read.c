/* Reads a JSON report back. Unknown members are ignored, as later releases may add some. */
#include "report/formats.h"

#include "base/io/address.h"
#include "base/text.h"
#include "report/summary.h"

#include <errno.h>
#include <jansson.h>
#include <limits.h>
#include <math.h>

/* Reading goes on after a fault, with empty values; only the first fault is told. */
typedef struct Reader {
    char *fault;
} Reader;

typedef enum Need {
    OPTIONAL,
    REQUIRED
} Need;

static void fail(Reader *reader, const char *key, const char *problem)
{
    if (!reader->fault)
        reader->fault = xformat("\"%s\" %s", key, problem);
}

/* NULL if it is absent or of another type. All numbers are reals, and JSON_TRUE is any flag. */
static json_t *member(Reader *reader, const json_t *object, const char *key, json_type type,
                      Need need)
{
    json_t *value = json_object_get(object, key);
    if (value && (json_is_false(value) ? JSON_TRUE : json_typeof(value)) == type)
        return value;
    if (value || need == REQUIRED)
        fail(reader, key, value ? "is of the wrong type" : "is missing");
    return NULL;
}

static const char *peek_text(Reader *reader, const json_t *object, const char *key, Need need)
{
    return json_string_value(member(reader, object, key, JSON_STRING, need));
}

static char *read_text(Reader *reader, const json_t *object, const char *key, Need need)
{
    const char *text = peek_text(reader, object, key, need);
    return xstrdup(text || need == OPTIONAL ? text : "");
}

static char *read_path(Reader *reader, const json_t *object, const char *key, Need need)
{
    char *bytes_key = xformat("%s_bytes", key);
    const char *bytes = peek_text(reader, object, bytes_key, OPTIONAL);
    free(bytes_key);
    return bytes ? percent_decoded(bytes) : read_text(reader, object, key, need);
}

static void read_texts(Reader *reader, const json_t *object, const char *key, Strings *texts)
{
    const json_t *array = member(reader, object, key, JSON_ARRAY, OPTIONAL);
    for (size_t i = 0; i < json_array_size(array); i++) {
        const char *text = json_string_value(json_array_get(array, i));
        if (text)
            strings_add(texts, text);
        else
            fail(reader, key, "holds something other than text");
    }
}

static bool read_flag(Reader *reader, const json_t *object, const char *key)
{
    const json_t *flag = member(reader, object, key, JSON_TRUE, OPTIONAL);
    return json_is_true(flag);
}

static double read_number(Reader *reader, const json_t *object, const char *key)
{
    return json_real_value(member(reader, object, key, JSON_REAL, OPTIONAL));
}

static size_t read_count(Reader *reader, const json_t *object, const char *key, double most)
{
    double count = read_number(reader, object, key);
    if (count >= 0 && count <= most && count == floor(count))
        return (size_t)count;
    fail(reader, key, "is out of range");
    return 0;
}

static size_t read_size(Reader *reader, const json_t *object, const char *key)
{
    return read_count(reader, object, key, fmin(0x1p53, (double)SIZE_MAX));
}

/* Returns how many there are: from `least` to `most`, or none after a fault. */
static size_t read_ordinates(Reader *reader, const json_t *array, double *ordinates, size_t least,
                             size_t most)
{
    size_t count = json_array_size(array);
    if (count < least || count > most) {
        fail(reader, "position", "has too few or too many ordinates");
        return 0;
    }
    for (size_t i = 0; i < count; i++) {
        const json_t *ordinate = json_array_get(array, i);
        if (!json_is_real(ordinate) && !json_is_null(ordinate))
            fail(reader, "position", "holds something other than numbers");
        ordinates[i] = json_is_real(ordinate) ? json_real_value(ordinate) : NAN;
    }
    return count;
}

static Outcome read_outcome(Reader *reader, const json_t *object)
{
    const char *name = peek_text(reader, object, "outcome", REQUIRED);
    for (int outcome = 0; outcome < OUTCOME_COUNT; outcome++)
        if (text_equal(name, outcome_name(outcome)))
            return outcome;
    fail(reader, "outcome", "has an unknown value");
    return OUTCOME_FAILED;
}

static Result read_result(Reader *reader, const json_t *object)
{
    const char *name = peek_text(reader, object, "result", REQUIRED);
    for (int result = 0; result < RESULT_COUNT; result++)
        if (text_equal(name, result_name(result)))
            return result;
    fail(reader, "result", "has an unknown value");
    return RESULT_UNREADABLE;
}

static Severity read_severity(Reader *reader, const json_t *object)
{
    const char *name = peek_text(reader, object, "severity", REQUIRED);
    if (text_equal(name, severity_name(SEVERITY_WARNING)))
        return SEVERITY_WARNING;
    if (!text_equal(name, severity_name(SEVERITY_ERROR)))
        fail(reader, "severity", "has an unknown value");
    return SEVERITY_ERROR;
}

static Sketch *read_sketch(Reader *reader, const json_t *object)
{
    if (!object)
        return NULL;
    Sketch *sketch = xcalloc(1, sizeof *sketch);
    read_ordinates(reader, member(reader, object, "spot", JSON_ARRAY, REQUIRED), sketch->spot, 2,
                   2);
    const json_t *lines = member(reader, object, "lines", JSON_ARRAY, REQUIRED);
    for (size_t i = 0; i < json_array_size(lines); i++) {
        const json_t *line = json_array_get(lines, i);
        for (size_t j = 0; j < json_array_size(line); j++) {
            double point[2] = {0};
            read_ordinates(reader, json_array_get(line, j), point, 2, 2);
            vec_push(&sketch->xy, point[0]);
            vec_push(&sketch->xy, point[1]);
        }
        vec_push(&sketch->line_ends, sketch->xy.count / 2);
    }
    return sketch;
}

static Finding read_finding(Reader *reader, const json_t *object)
{
    Finding finding = {.rule = read_text(reader, object, "rule", REQUIRED)};
    finding.severity = read_severity(reader, object);
    finding.waived = read_flag(reader, object, "waived");
    finding.waiver = read_text(reader, object, "waiver", OPTIONAL);
    finding.test = read_text(reader, object, "test", OPTIONAL);
    finding.users_own = read_flag(reader, object, "custom");
    finding.file = read_path(reader, object, "file", OPTIONAL);
    finding.place.line = (uint32_t)read_count(reader, object, "line", UINT32_MAX);
    finding.column = (uint32_t)read_count(reader, object, "column", UINT32_MAX);
    finding.element = read_text(reader, object, "element", OPTIONAL);
    finding.id = read_text(reader, object, "id", OPTIONAL);
    finding.feature = read_text(reader, object, "feature", OPTIONAL);
    const json_t *position = member(reader, object, "position", JSON_ARRAY, OPTIONAL);
    finding.dimension = (int)read_ordinates(reader, position, finding.position, 0, 3);
    finding.crs = read_text(reader, object, "crs", OPTIONAL);
    finding.message = read_text(reader, object, "message", REQUIRED);
    finding.hint = read_text(reader, object, "hint", OPTIONAL);
    finding.excerpt = read_text(reader, object, "excerpt", OPTIONAL);
    finding.excerpt_column = (uint32_t)read_count(reader, object, "excerpt_column", UINT32_MAX);
    finding.sketch = read_sketch(reader, member(reader, object, "sketch", JSON_OBJECT, OPTIONAL));
    return finding;
}

static SchemaUse read_schema(Reader *reader, const json_t *object)
{
    SchemaUse schema = {.namespace_uri = read_text(reader, object, "namespace", REQUIRED)};
    schema.version = read_text(reader, object, "version", OPTIONAL);
    schema.source = read_text(reader, object, "source", REQUIRED);
    schema.location = read_text(reader, object, "location", OPTIONAL);
    schema.sha256 = read_text(reader, object, "sha256", OPTIONAL);
    return schema;
}

static ClassResult read_class(Reader *reader, const char *uri, const json_t *object)
{
    ClassResult class = {.uri = xstrdup(uri), .name = read_text(reader, object, "name", REQUIRED)};
    class.outcome = read_outcome(reader, object);
    class.reason = read_text(reader, object, "reason", OPTIONAL);
    json_t *tests = member(reader, object, "tests", JSON_OBJECT, REQUIRED);
    for (void *at = json_object_iter(tests); at; at = json_object_iter_next(tests, at)) {
        const json_t *entry = json_object_iter_value(at);
        TestResult test = {.uri = xstrdup(json_object_iter_key(at))};
        test.outcome = read_outcome(reader, entry);
        test.reason = read_text(reader, entry, "reason", OPTIONAL);
        test.attested = read_flag(reader, entry, "attested");
        vec_push(&class.tests, test);
    }
    return class;
}

/* For a report without "tallies": the findings not listed are taken to be like the worst listed. */
static Tally estimate_tally(const DocumentResult *document, const char *rule, size_t total)
{
    Tally tally = {0};
    for (size_t i = 0; i < document->findings.count; i++)
        if (text_equal(document->findings.items[i].rule, rule))
            tally_add(&tally, finding_tally(&document->findings.items[i]));
    size_t *worst = tally.errors ? &tally.errors : tally.waived ? &tally.waived : &tally.warnings;
    if (total > tally_total(tally))
        *worst += total - tally_total(tally);
    return tally;
}

static void read_counts(Reader *reader, const json_t *object, DocumentResult *document)
{
    json_t *counts = member(reader, object, "counts", JSON_OBJECT, OPTIONAL);
    const json_t *tallies = member(reader, object, "tallies", JSON_OBJECT, OPTIONAL);
    for (void *at = json_object_iter(counts); at; at = json_object_iter_next(counts, at)) {
        const char *rule = json_object_iter_key(at);
        const json_t *parts = member(reader, tallies, rule, JSON_OBJECT, OPTIONAL);
        Tally tally = parts ? (Tally){read_size(reader, parts, "errors"),
                                      read_size(reader, parts, "warnings"),
                                      read_size(reader, parts, "waived")}
                            : estimate_tally(document, rule, read_size(reader, counts, rule));
        vec_push(&document->counts,
                 (RuleCount){xstrdup(rule), tally.errors, tally.warnings, tally.waived});
    }
}

static DocumentResult read_document(Reader *reader, const json_t *object, size_t position)
{
    DocumentResult document = {.path = read_path(reader, object, "path", REQUIRED)};
    document.input_index =
        json_object_get(object, "index") ? read_size(reader, object, "index") : position;
    document.result = read_result(reader, object);
    document.error = read_text(reader, object, "error", OPTIONAL);
    document.sha256 = read_text(reader, object, "sha256", OPTIONAL);
    const json_t *schemas = member(reader, object, "schemas", JSON_ARRAY, OPTIONAL);
    for (size_t i = 0; i < json_array_size(schemas); i++)
        vec_push(&document.schemas, read_schema(reader, json_array_get(schemas, i)));
    json_t *classes = member(reader, object, "classes", JSON_OBJECT, OPTIONAL);
    for (void *at = json_object_iter(classes); at; at = json_object_iter_next(classes, at))
        vec_push(&document.classes,
                 read_class(reader, json_object_iter_key(at), json_object_iter_value(at)));
    const json_t *findings = member(reader, object, "findings", JSON_ARRAY, OPTIONAL);
    for (size_t i = 0; i < json_array_size(findings); i++)
        vec_push(&document.findings, read_finding(reader, json_array_get(findings, i)));
    read_counts(reader, object, &document);
    read_texts(reader, object, "infragml_elements", &document.infra_elements);
    document.svrl = read_text(reader, object, "svrl", OPTIONAL);
    return document;
}

static void read_run(Reader *reader, const json_t *run, Report *report)
{
    report->started = read_text(reader, run, "started", OPTIONAL);
    report->seconds = read_number(reader, run, "seconds");
    report->shard_count = (unsigned)read_count(reader, run, "shards", UINT_MAX);
    report->shard = (unsigned)read_count(reader, run, "shard", report->shard_count);
    if (report->shard_count && !report->shard)
        fail(reader, "shard", "is out of range");
    const char *fingerprint = peek_text(reader, run, "fingerprint", OPTIONAL);
    report->fingerprint = fingerprint ? strtoull(fingerprint, NULL, 16) : 0;
}

static void read_root(Reader *reader, const json_t *root, Report *report)
{
    const json_t *version = member(reader, root, "report", JSON_REAL, REQUIRED);
    if (json_real_value(version) != JSON_REPORT_VERSION)
        fail(reader, "report", "names a version of the format that this release does not know");
    const json_t *tool = member(reader, root, "tool", JSON_OBJECT, OPTIONAL);
    report->tool_version = read_text(reader, tool, "version", OPTIONAL);
    read_run(reader, member(reader, root, "run", JSON_OBJECT, OPTIONAL), report);
    const json_t *options = member(reader, root, "options", JSON_OBJECT, OPTIONAL);
    report->certify = read_flag(reader, options, "certify");
    report->tolerance = read_number(reader, options, "tolerance");
    report->planarity = read_number(reader, options, "planarity");
    read_texts(reader, root, "skipped_paths", &report->skipped_paths);

    const json_t *documents = member(reader, root, "documents", JSON_ARRAY, REQUIRED);
    for (size_t i = 0; i < json_array_size(documents) && !reader->fault; i++) {
        vec_push(&report->documents, read_document(reader, json_array_get(documents, i), i));
        if (reader->fault) {
            char *fault = reader->fault;
            reader->fault = xformat("in document %zu, %s", i + 1, fault);
            free(fault);
        }
    }
}

/* Windows editors and shells put a byte-order mark first. False if it is that of UTF-16. */
static bool skip_utf8_mark(FILE *file)
{
    for (const char *mark = "\xEF\xBB\xBF"; *mark; mark++) {
        int byte = getc(file);
        if (byte != (unsigned char)*mark) {
            ungetc(byte, file);
            return byte != 0xFF && byte != 0xFE;
        }
    }
    return true;
}

static json_t *parse(FILE *file, const char *path, char **error)
{
    if (!skip_utf8_mark(file)) {
        *error = xformat("%s is in UTF-16, as PowerShell's > writes it; save it as UTF-8, or write "
                         "the report with -o",
                         path);
        return NULL;
    }
    json_error_t fault;
    json_t *root = json_loadf(file, JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES, &fault);
    if (!root && ferror(file))
        *error = xformat("cannot read %s: %s", path, strerror(errno));
    else if (!root)
        *error = xformat("%s is not a JSON report: line %d: %s", path, fault.line, fault.text);
    return root;
}

static json_t *load(const char *path, char **error)
{
    FILE *file = text_equal(path, "-") ? stdin : fopen(path, "re");
    if (!file) {
        *error = xformat("cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    json_t *root = parse(file, path, error);
    if (file != stdin)
        fclose(file);
    return root;
}

bool report_read(const char *path, Report *report, char **error)
{
    json_t *root = load(path, error);
    if (!root)
        return false;
    Reader reader = {0};
    read_root(&reader, root, report);
    json_decref(root);
    if (!reader.fault)
        return true;
    *error = xformat("%s is not a JSON report of gmlconf: %s", path, reader.fault);
    free(reader.fault);
    report_release(report);
    return false;
}
