/* The text report: for each document its findings, its classes and its result. */
#include "report/formats.h"

#include "base/text.h"
#include "report/escape.h"
#include "report/text_batch.h"
#include "report/wording.h"

#define ELLIPSIS "..."

enum {
    LEAST_MARGIN = 5,  /* for a line number */
    LEAST_COLUMNS = 40 /* of a terminal worth fitting an excerpt to */
};

static Ink finding_ink(const Finding *finding)
{
    return finding->severity == SEVERITY_ERROR ? INK_RED : INK_YELLOW;
}

static void put_headline(const TextPage *page, const DocumentResult *document,
                         const Finding *finding)
{
    char *location = finding_location(document, finding), *tag = xformat("[%s]", finding->rule);
    page_put(page, INK_BOLD, location);
    fputs(": ", page->out);
    page_put(page, finding_ink(finding), severity_name(finding->severity));
    put_plain_format(page->out, ": %s ", finding->message);
    page_put(page, INK_FAINT, tag);
    fputc('\n', page->out);
    free(location);
    free(tag);
}

/* Cuts the excerpt to `room` columns around the place, as a line that wraps would lose its caret.
 * `*before` counts the characters before the place. The caller frees the result. */
static char *fitted_excerpt(const char *excerpt, size_t *before, size_t room)
{
    const size_t dots = strlen(ELLIPSIS);
    const char *start = excerpt, *place = skip_characters(excerpt, *before);
    size_t width = widened(0, excerpt), lead = width - widened(0, place);
    if (width <= room)
        return xformat("%s", excerpt);
    for (; lead > room / 2 && width + dots > room; start = skip_characters(start, 1), --*before) {
        lead -= plain_width(start, 1);
        width -= plain_width(start, 1);
    }
    if (start != excerpt) {
        room -= dots;
        *before += dots;
    }
    const char *end = start;
    for (size_t left = width <= room ? room : room - dots; *end && plain_width(end, 1) <= left;
         end = skip_characters(end, 1))
        left -= plain_width(end, 1);
    return xformat("%s%.*s%s", start != excerpt ? ELLIPSIS : "", (int)(end - start), start,
                   *end ? ELLIPSIS : "");
}

static void put_excerpt(const TextPage *page, const Finding *finding, size_t margin)
{
    size_t before = finding->excerpt_column ? finding->excerpt_column - 1 : 0;
    size_t room = page->columns >= LEAST_COLUMNS ? page->columns - margin - 3 : SIZE_MAX;
    char *excerpt = fitted_excerpt(finding->excerpt, &before, room);
    Phrase line = digits_phrase(finding->place.line);
    page_put_right(page, INK_FAINT, finding->place.line ? line.text : "", margin);
    page_put(page, INK_FAINT, " | ");
    put_plain(page->out, excerpt);
    fputc('\n', page->out);
    if (finding->excerpt_column) {
        page_put_right(page, INK_FAINT, " | ", margin + 3);
        page_put_right(page, finding_ink(finding), "^", plain_width(excerpt, before) + 1);
        fputc('\n', page->out);
    }
    free(excerpt);
}

static void put_note(const TextPage *page, size_t margin, const char *label, const char *text)
{
    page_put_right(page, INK_FAINT, " = ", margin + 3);
    page_put(page, INK_CYAN, label);
    put_plain_format(page->out, " %s", text);
    fputc('\n', page->out);
}

/* A hint that the same rule gave before in this document is not repeated. */
static bool is_new_hint(const Finding *finding, Map *hints_given)
{
    if (!finding->hint)
        return false;
    void **last = map_slot(hints_given, finding->rule);
    bool is_new = !text_equal(*last, finding->hint);
    *last = finding->hint;
    return is_new;
}

static void put_details(const TextPage *page, const DocumentResult *document,
                        const Finding *finding, Map *hints_given)
{
    size_t margin = widened(LEAST_MARGIN, digits_phrase(finding->place.line).text);
    char *subject = finding_subject(finding);
    if (finding->excerpt)
        put_excerpt(page, finding, margin);
    if (*subject)
        put_note(page, margin, "at:", subject);
    if (finding->file && !text_equal(finding->file, document->path))
        put_note(page, margin, "reached from:", document->path);
    if (finding->waived)
        put_note(page, margin, "waived:", finding->waiver ? finding->waiver : "yes");
    if (finding->test && page->verbosity == VERBOSITY_VERBOSE)
        put_note(page, margin, "test:", finding->test);
    if (is_new_hint(finding, hints_given))
        put_note(page, margin, "hint:", finding->hint);
    fputc('\n', page->out);
    free(subject);
}

static void put_unlisted(const TextPage *page, const DocumentResult *document)
{
    Tally *unlisted = document_unlisted(document);
    bool any = false;
    for (size_t i = 0; i < document->counts.count; i++) {
        Tally more = unlisted[i];
        if (page->verbosity == VERBOSITY_QUIET)
            more = (Tally){.errors = more.errors};
        if (!tally_total(more))
            continue;
        char *words = unlisted_words(&document->counts.items[i], more);
        page_put(page, INK_BOLD, document->path);
        put_plain_format(page->out, ": %s", words);
        free(words);
        fputc('\n', page->out);
        any = true;
    }
    if (any && page->verbosity != VERBOSITY_QUIET)
        fputc('\n', page->out);
    free(unlisted);
}

static void put_findings(const TextPage *page, const DocumentResult *document)
{
    Map hints_given = {0};
    for (size_t i = 0; i < document->findings.count; i++) {
        const Finding *finding = &document->findings.items[i];
        if (summary_is_repeat(page->summary, document, finding))
            continue;
        if (page->verbosity != VERBOSITY_QUIET || finding->severity == SEVERITY_ERROR)
            put_headline(page, document, finding);
        if (page->verbosity != VERBOSITY_QUIET)
            put_details(page, document, finding, &hints_given);
    }
    map_free(&hints_given, NULL);
    put_unlisted(page, document);
}

static void put_schemas(const TextPage *page, const DocumentResult *document)
{
    for (size_t i = 0; i < document->schemas.count; i++) {
        const SchemaUse *schema = &document->schemas.items[i];
        const char *uri = schema->namespace_uri;
        page_put(page, INK_FAINT, "schema  ");
        put_plain(page->out, uri && *uri ? uri : "(no namespace)");
        if (schema->version)
            put_plain_format(page->out, " %s", schema->version);
        put_plain_format(page->out, ": %s", schema->source);
        if (schema->location)
            put_plain_format(page->out, ", %s", schema->location);
        if (schema->sha256)
            put_plain_format(page->out, ", SHA-256 %s", schema->sha256);
        fputc('\n', page->out);
    }
}

static bool is_test_shown(const TextPage *page, const TestResult *test)
{
    return page->verbosity == VERBOSITY_VERBOSE || test->attested ||
           (test->reason && test->outcome != OUTCOME_INAPPLICABLE) ||
           test->outcome == OUTCOME_UNDECIDED || test->outcome == OUTCOME_WAIVED;
}

static void put_reason(const TextPage *page, const char *reason, size_t indent)
{
    if (!reason)
        return;
    fprintf(page->out, "%*s", (int)indent, "");
    put_plain(page->out, reason);
    fputc('\n', page->out);
}

/* Tests in a row that share a reason have it once, below the last of them. */
static void put_tests(const TextPage *page, const ClassResult *class, size_t indent)
{
    const char *reason = NULL;
    for (size_t i = 0; i < class->tests.count; i++) {
        const TestResult *test = &class->tests.items[i];
        if (!is_test_shown(page, test))
            continue;
        if (!text_equal(reason, test->reason))
            put_reason(page, reason, indent + 2);
        reason = test->reason;
        fprintf(page->out, "%*s", (int)indent, "");
        page_put(page, outcome_ink(test->outcome), outcome_name(test->outcome));
        put_plain_format(page->out, " %s%s", test->uri, test->attested ? " (attested)" : "");
        fputc('\n', page->out);
    }
    put_reason(page, reason, indent + 2);
}

static void put_classes(const TextPage *page, const DocumentResult *document)
{
    size_t outcome_width = 0, name_width = 0;
    for (size_t i = 0; i < document->classes.count; i++) {
        outcome_width = widened(outcome_width, outcome_name(document->classes.items[i].outcome));
        name_width = widened(name_width, document->classes.items[i].name);
    }
    for (size_t i = 0; i < document->classes.count; i++) {
        const ClassResult *class = &document->classes.items[i];
        page_put_left(page, outcome_ink(class->outcome), outcome_name(class->outcome),
                      outcome_width + 2);
        page_put_left(page, INK_BOLD, class->name, name_width + 2);
        put_plain(page->out, class->uri);
        fputc('\n', page->out);
        put_reason(page, class->reason, 4);
        put_tests(page, class, 4);
    }
}

/* All but the line of result. */
static void put_document(const TextPage *page, const DocumentResult *document)
{
    put_findings(page, document);
    if (page->verbosity == VERBOSITY_VERBOSE)
        put_schemas(page, document);
    put_classes(page, document);
    if (document->sha256) {
        put_plain_format(page->out, "SHA-256 %s", document->sha256);
        fputc('\n', page->out);
    }
}

static bool has_more_than_a_result(const TextPage *page, const DocumentResult *document)
{
    size_t repeats = 0;
    for (size_t i = 0; i < document->findings.count; i++)
        repeats += summary_is_repeat(page->summary, document, &document->findings.items[i]);
    return page->verbosity == VERBOSITY_VERBOSE || document->sha256 ||
           tally_total(document_tally(document)) > repeats ||
           (document->result != RESULT_CONFORMS && document->classes.count);
}

static void put_quietly(const TextPage *page, const Report *report)
{
    for (size_t i = 0; i < report->documents.count; i++) {
        const DocumentResult *document = &report->documents.items[i];
        if (document->result == RESULT_CONFORMS)
            continue;
        put_findings(page, document);
        page_put_result(page, document);
    }
}

/* A document with nothing to tell takes one line; blank lines set off the others. */
static void put_several(const TextPage *page, const Report *report)
{
    bool was_long = false;
    for (size_t i = 0; i < report->documents.count; i++) {
        const DocumentResult *document = &report->documents.items[i];
        bool is_long = has_more_than_a_result(page, document);
        if (i && (is_long || was_long))
            fputc('\n', page->out);
        if (is_long)
            put_document(page, document);
        page_put_result(page, document);
        was_long = is_long;
    }
}

void write_text_report(FILE *out, const Report *report, const ReportStyle *style)
{
    Summary summary = summary_of(report);
    TextPage page = page_on(out, &summary, style);
    if (page.verbosity == VERBOSITY_QUIET) {
        put_quietly(&page, report);
    } else if (report->documents.count == 1 && !report->shard_count) {
        put_document(&page, report->documents.items);
        page_put_run_notes(&page, report);
        page_put_result(&page, report->documents.items);
    } else {
        put_several(&page, report);
        page_put_batch(&page, report);
    }
    summary_release(&summary);
}
