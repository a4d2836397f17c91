/* The matrix of files by class, the worst files first. */
#include "report/html/page.h"

#include "base/text.h"

enum {
    FIRST_ROWS = 12,
    FEWEST_TO_FILTER = 6,
    MOST_PRINTED_COLUMNS = 5
};

static void put_filters(const HtmlPage *page)
{
    fputs("<form class=\"filters\">\n<input type=\"search\" name=\"text\" "
          "placeholder=\"Filter by file name\" aria-label=\"Filter by file name\">\n",
          page->out);
    for (int result = RESULT_COUNT - 1; result >= 0; result--)
        html_put_checkbox(page->out, result_name(result), result_name(result),
                          page->summary.documents[result]);
    fputs("</form>\n<p class=\"status\" role=\"status\"></p>\n", page->out);
}

/* "A.3.5" for ...#clause-A.3.5, "valid" for .../valid. */
static const char *short_name(const char *uri)
{
    const char *name = uri;
    for (const char *at = uri; *at; at++)
        if (strchr("/#:", *at) && at[1])
            name = at + 1;
    return text_starts_with(name, "clause-") ? name + strlen("clause-") : name;
}

/* Beside the outcome stand the tests that set it. */
static void put_cell(FILE *out, const ClassResult *class)
{
    if (!class) {
        fputs("<td></td>", out);
        return;
    }
    put_template(out, "<td data-class=\"%s\">", class->name);
    html_put_badge(out, outcome_name(class->outcome));
    size_t named = 0;
    for (size_t i = 0; class->outcome > OUTCOME_PASSED && i < class->tests.count; i++)
        if (class->tests.items[i].outcome == class->outcome)
            put_template(out, named++ ? ", %s" : "<small>%s",
                         short_name(class->tests.items[i].uri));
    if (named)
        fputs("</small>", out);
    else if (class->reason)
        put_template(out, "<small>%s</small>", class->reason);
    fputs("</td>", out);
}

static void put_row(const HtmlPage *page, const DocumentResult *document, bool is_later)
{
    FILE *out = page->out;
    char *grounds = document_grounds(document);
    fprintf(out, "<tr class=\"item%s\" data-kind=\"%s\" data-file=\"%td\"><th scope=\"row\">",
            is_later ? " later" : "", result_name(document->result),
            document - page->report->documents.items);
    put_template(out, "<span class=\"path\">%s</span>", document->path);
    if (*grounds)
        put_template(out,
                     document->findings.count ? "<small><a href=\"#findings\">%s</a></small>"
                                              : "<small>%s</small>",
                     grounds);
    if (document->sha256)
        put_template(out, "<small class=\"hash\">SHA-256 %s</small>", document->sha256);
    fputs("</th><td>", out);
    html_put_badge(out, result_name(document->result));
    fputs("</td>", out);

    const ClassResult **cells = xcalloc(page->summary.classes.count, sizeof *cells);
    for (size_t i = 0; i < document->classes.count; i++) {
        const ClassResult *class = &document->classes.items[i];
        const ClassSummary *column = map_get(&page->summary.class_by_uri, class->uri);
        cells[column->index] = class;
    }
    for (size_t i = 0; i < page->summary.classes.count; i++)
        put_cell(out, cells[i]);
    fputs("</tr>\n", out);
    free(cells);
    free(grounds);
}

static void put_skipped(const HtmlPage *page)
{
    put_template(page->out, "<details class=\"skipped\"><summary>%s</summary>\n<ul>\n",
                 skipped_phrase(page->summary.skipped_paths.count).text);
    for (size_t i = 0; i < page->summary.skipped_paths.count; i++)
        put_template(page->out, "<li class=\"path\">%s</li>\n",
                     page->summary.skipped_paths.items[i]);
    fputs("</ul>\n</details>\n", page->out);
}

void html_put_files(const HtmlPage *page)
{
    const Report *report = page->report;
    fputs("<section id=\"files\">\n<h2>Files</h2>\n", page->out);
    if (report->documents.count >= FEWEST_TO_FILTER)
        put_filters(page);
    fprintf(page->out,
            "<div class=\"group card\" data-first=\"%d\">\n<div class=\"scroll\">"
            "<table class=\"matrix%s\">\n<thead><tr><th>File</th><th>Result</th>",
            FIRST_ROWS, page->summary.classes.count > MOST_PRINTED_COLUMNS ? " wide" : "");
    for (size_t i = 0; i < page->summary.classes.count; i++)
        put_template(page->out, "<th title=\"%s\">%s</th>", page->summary.classes.items[i]->uri,
                     page->summary.classes.items[i]->name);
    fputs("</tr></thead>\n<tbody>\n", page->out);
    size_t rows = 0;
    for (int result = RESULT_COUNT - 1; result >= 0; result--)
        for (size_t i = 0; i < report->documents.count; i++)
            if (report->documents.items[i].result == (Result)result)
                put_row(page, &report->documents.items[i], rows++ >= FIRST_ROWS);
    fputs("</tbody>\n</table></div>\n</div>\n", page->out);
    if (report->skipped_paths.count)
        put_skipped(page);
    fputs("</section>\n", page->out);
}
