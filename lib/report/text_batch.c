#include "report/text_batch.h"

#include "base/buffer.h"
#include "base/prose.h"
#include "report/escape.h"
#include "report/wording.h"

enum {
    MOST_FILES = 10, /* of each result; -v lifts these limits */
    MOST_RULES = 10,
    MOST_SKIPPED = 3,
    GAP = 2
};

/* The columns of the table of classes. */
static const Outcome outcome_columns[] = {OUTCOME_PASSED, OUTCOME_FAILED, OUTCOME_WAIVED,
                                          OUTCOME_UNDECIDED, OUTCOME_INAPPLICABLE};

static size_t shown_of(const TextPage *page, size_t count, size_t most)
{
    return page->verbosity == VERBOSITY_VERBOSE || count <= most + 1 ? count : most;
}

static void put_remainder(const TextPage *page, size_t count, size_t shown)
{
    if (shown < count)
        fprintf(page->out, "  and %s more; -v lists all\n", count_phrase(count - shown).text);
}

/* A zero is a dash, so that the other numbers stand out. */
static void put_cell(const TextPage *page, Ink ink, size_t count, size_t width)
{
    Phrase number = count_phrase(count);
    page_put_right(page, count ? ink : INK_FAINT, count ? number.text : "-", width + GAP);
}

static void put_class_table(const TextPage *page)
{
    const Summary *summary = page->summary;
    size_t name_width = widened(0, "Class"), widths[OUTCOME_COUNT] = {0};
    for (size_t i = 0; i < summary->classes.count; i++) {
        const ClassSummary *class = summary->classes.items[i];
        name_width = widened(name_width, class->name);
        for (int outcome = 0; outcome < OUTCOME_COUNT; outcome++)
            if (class->documents[outcome] || outcome != OUTCOME_INAPPLICABLE)
                widths[outcome] = widened(widened(widths[outcome], outcome_name(outcome)),
                                          count_phrase(class->documents[outcome]).text);
    }
    fputc('\n', page->out);
    page_put_left(page, INK_BOLD, "Class", name_width);
    for (size_t c = 0; c < COUNT_OF(outcome_columns); c++)
        if (widths[outcome_columns[c]])
            page_put_right(page, INK_BOLD, outcome_name(outcome_columns[c]),
                           widths[outcome_columns[c]] + GAP);
    fputc('\n', page->out);
    for (size_t i = 0; i < summary->classes.count; i++) {
        const ClassSummary *class = summary->classes.items[i];
        page_put_left(page, INK_PLAIN, class->name, name_width);
        for (size_t c = 0; c < COUNT_OF(outcome_columns); c++) {
            Outcome outcome = outcome_columns[c];
            if (widths[outcome])
                put_cell(page, outcome_ink(outcome), class->documents[outcome], widths[outcome]);
        }
        fputs("  ", page->out);
        page_put(page, INK_FAINT, class->uri);
        fputc('\n', page->out);
    }
}

static void put_files_with(const TextPage *page, const Report *report, Result result, size_t count)
{
    size_t shown = shown_of(page, count, MOST_FILES);
    for (size_t i = 0, left = shown; i < report->documents.count && left; i++) {
        if (report->documents.items[i].result != result)
            continue;
        fputs("  ", page->out);
        page_put_result(page, &report->documents.items[i]);
        left--;
    }
    put_remainder(page, count, shown);
}

static void put_failing_files(const TextPage *page, const Report *report)
{
    const Summary *summary = page->summary;
    fputc('\n', page->out);
    page_put(page, INK_BOLD, "Files that do not conform");
    fputc('\n', page->out);
    for (Result result = RESULT_UNREADABLE; result != RESULT_CONFORMS; result--)
        put_files_with(page, report, result, summary->documents[result]);
}

static void put_rule_table(const TextPage *page, const Report *report)
{
    const Summary *summary = page->summary;
    static const char *const titles[] = {"errors", "warnings", "waived", "files"};
    static const Ink inks[] = {INK_RED, INK_YELLOW, INK_CYAN, INK_PLAIN};
    const size_t greatest[] = {summary->tally.errors, summary->tally.warnings,
                               summary->tally.waived, report->documents.count};
    size_t shown = shown_of(page, summary->rules.count, MOST_RULES);
    size_t id_width = widened(0, "Commonest rules"), widths[COUNT_OF(titles)];
    for (size_t i = 0; i < shown; i++)
        id_width = widened(id_width, summary->rules.items[i]->id);

    fputc('\n', page->out);
    page_put_left(page, INK_BOLD, "Commonest rules", id_width);
    for (size_t c = 0; c < COUNT_OF(titles); c++) {
        widths[c] = widened(widened(0, titles[c]), count_phrase(greatest[c]).text);
        page_put_right(page, INK_BOLD, titles[c], widths[c] + GAP);
    }
    fputc('\n', page->out);
    for (size_t i = 0; i < shown; i++) {
        const RuleSummary *rule = summary->rules.items[i];
        const size_t cells[] = {rule->tally.errors, rule->tally.warnings, rule->tally.waived,
                                rule->documents};
        page_put_left(page, INK_PLAIN, rule->id, id_width);
        for (size_t c = 0; c < COUNT_OF(cells); c++)
            put_cell(page, inks[c], cells[c], widths[c]);
        fputc('\n', page->out);
    }
    put_remainder(page, summary->rules.count, shown);
}

static void put_skipped(const TextPage *page)
{
    const Summary *summary = page->summary;
    size_t count = summary->skipped_paths.count, shown = shown_of(page, count, MOST_SKIPPED);
    fprintf(page->out, "%s\n", skipped_phrase(count).text);
    for (size_t i = 0; i < shown; i++) {
        put_plain_format(page->out, "  %s", summary->skipped_paths.items[i]);
        fputc('\n', page->out);
    }
    put_remainder(page, count, shown);
}

static void put_infra_list(const TextPage *page, bool shown)
{
    const char *label = shown ? "  shown: " : "  not shown: ";
    Buffer names = {0};
    for (size_t i = 0; i < INFRA_ELEMENT_COUNT; i++)
        if (page->summary->infra_shown[i] == shown)
            buffer_format(&names, "%s ", infra_element_names[i]);
    fputs(label, page->out);
    print_wrapped(page->out, buffer_text(&names), (int)strlen(label));
    buffer_free(&names);
}

void page_put_run_notes(const TextPage *page, const Report *report)
{
    const Summary *summary = page->summary;
    if (report->skipped_paths.count)
        put_skipped(page);
    if (!summary->infra_shown_count)
        return;
    fprintf(page->out, "InfraGML Table 1: %zu of %d elements\n", summary->infra_shown_count,
            INFRA_ELEMENT_COUNT);
    put_infra_list(page, true);
    if (summary->infra_shown_count < INFRA_ELEMENT_COUNT &&
        (report->documents.count > 1 || page->verbosity == VERBOSITY_VERBOSE))
        put_infra_list(page, false);
}

void page_put_batch(const TextPage *page, const Report *report)
{
    const Summary *summary = page->summary;
    if (summary->classes.count)
        put_class_table(page);
    if (summary->result != RESULT_CONFORMS)
        put_failing_files(page, report);
    if (summary->rules.count)
        put_rule_table(page, report);
    if (report->skipped_paths.count || summary->infra_shown_count) {
        fputc('\n', page->out);
        page_put_run_notes(page, report);
    }
    if (report->documents.count)
        fputc('\n', page->out);
    if (report->shard_count)
        fprintf(page->out, "Shard %u/%u: ", report->shard, report->shard_count);
    else
        fputs("Result: ", page->out);
    page_put(page, result_ink(summary->result), result_name(summary->result));
    fprintf(page->out, " (%s%s%s)\n", files_phrase(summary).text,
            tally_total(summary->tally) ? "; " : "", tally_phrase(summary->tally).text);
}
