/* The HTML report: one file that loads nothing, with the verdict first. */
#include "report/html/page.h"

#include "base/embedded.h"
#include "base/number.h"
#include "report/formats.h"

void html_put_badge(FILE *out, const char *name)
{
    put_template(out, "<span class=\"badge %s\">%s</span>", name, name);
}

void html_put_checkbox(FILE *out, const char *kind, const char *label, size_t count)
{
    if (count)
        put_template(out,
                     "<label><input type=\"checkbox\" name=\"kind\" value=\"%s\" checked> "
                     "%s <small>%s</small></label>\n",
                     kind, label, count_phrase(count).text);
}

static const DocumentResult *only_document(const HtmlPage *page)
{
    return page->report->documents.count == 1 ? page->report->documents.items : NULL;
}

static void put_head(const HtmlPage *page)
{
    const DocumentResult *only = only_document(page);
    Phrase files = plural_phrase(page->report->documents.count, "file");
    put_template(page->out,
                 "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                 "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                 "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                 "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                 "<title>GML conformance of %s: %s</title>\n",
                 only ? only->path : files.text, result_name(page->summary.result));
    fprintf(page->out, "<style>\n%s</style>\n<script>\n%s</script>\n</head>\n",
            embedded_find("lib/report/html/page.css")->text,
            embedded_find("lib/report/html/page.js")->text);
}

static const char *meaning(const HtmlPage *page)
{
    static const char *const meanings[] = {
        "No error stands, and no test is undecided.",
        "No error stands, but not all could be checked.",
        "Errors must be mended before this data conforms.",
        "Some input could not be read, so it was not checked.",
    };
    if (page->summary.result == RESULT_CONFORMS && page->summary.tally.errors)
        return "The standards' tests are met. The errors below count toward none of them.";
    if (page->summary.result == RESULT_FAILS && !page->summary.tally.errors)
        return "A test has failed.";
    return meanings[page->summary.result];
}

static void put_share_bar(const HtmlPage *page)
{
    fputs("<div class=\"shares\" aria-hidden=\"true\">", page->out);
    for (int result = RESULT_COUNT - 1; result >= 0; result--)
        if (page->summary.documents[result])
            fprintf(page->out, "<span class=\"%s\" style=\"flex-grow:%zu\"></span>",
                    result_name(result), page->summary.documents[result]);
    fputs("</div>\n", page->out);
}

static void put_figure(const HtmlPage *page, const char *kind, size_t count, const char *label)
{
    put_template(page->out, "<div class=\"%s\"><dt>%s</dt><dd>%s</dd></div>\n",
                 count ? kind : "none", label, count_phrase(count).text);
}

static void put_verdict(const HtmlPage *page)
{
    static const char *const titles[] = {"Conforms", "Incomplete", "Fails", "Unreadable"};
    const Report *report = page->report;
    const DocumentResult *only = only_document(page);
    put_template(page->out,
                 "<header class=\"verdict %s\">\n<div>\n"
                 "<p class=\"kicker\">GML conformance report%s</p>\n<h1>%s</h1>\n"
                 "<p class=\"subject\">%s</p>\n<p>%s</p>\n",
                 result_name(page->summary.result), report->certify ? " for certification" : "",
                 titles[page->summary.result],
                 only ? only->path : files_phrase(&page->summary).text,
                 only && only->error ? only->error : meaning(page));
    /* A record needs its date. Other reports stay the same from run to run. */
    if (report->certify && report->started)
        put_template(page->out, "<p>Checked at %s</p>\n", report->started);
    if (report->shard_count)
        fprintf(page->out, "<p><strong>This is only shard %u of %u of the run.</strong></p>\n",
                report->shard, report->shard_count);
    fputs("</div>\n<dl class=\"figures\">\n", page->out);
    put_figure(page, "error", page->summary.tally.errors, "Errors");
    put_figure(page, "warning", page->summary.tally.warnings, "Warnings");
    put_figure(page, "waived", page->summary.tally.waived, "Waived");
    fputs("</dl>\n", page->out);
    if (report->documents.count > 1)
        put_share_bar(page);
    fputs("</header>\n", page->out);
}

static void put_contents(const HtmlPage *page)
{
    fputs("<nav><a href=\"#files\">Files</a> <a href=\"#findings\">Findings</a> ", page->out);
    if (page->summary.classes.count)
        fputs("<a href=\"#tests\">Classes and tests</a> ", page->out);
    if (page->summary.infra_shown_count)
        fputs("<a href=\"#infragml\">InfraGML</a> ", page->out);
    fputs("<a href=\"#basis\">Basis</a></nav>\n", page->out);
}

static void put_infra_elements(const HtmlPage *page)
{
    fprintf(page->out,
            "<section id=\"infragml\">\n<h2>InfraGML elements</h2>\n<p>The files together show "
            "%zu of the %d elements in Table 1 of InfraGML Part 0.</p>\n<ul class=\"elements\">\n",
            page->summary.infra_shown_count, INFRA_ELEMENT_COUNT);
    for (size_t i = 0; i < INFRA_ELEMENT_COUNT; i++)
        put_template(page->out, "<li class=\"badge %s\">%s</li>\n",
                     page->summary.infra_shown[i] ? "passed" : "inapplicable",
                     infra_element_names[i]);
    fputs("</ul>\n</section>\n", page->out);
}

static void put_basis(const HtmlPage *page)
{
    const Report *report = page->report;
    put_template(page->out,
                 "<section id=\"basis\">\n<h2>Basis</h2>\n<dl class=\"facts\">\n"
                 "<dt>Checked with</dt><dd>gmlconf %s</dd>\n<dt>Verdict set by</dt><dd>%s</dd>\n"
                 "<dt>Tolerance</dt><dd>%s m; %s m from a plane</dd>\n",
                 report_tool_version(report),
                 report->certify ? "the standards' own tests, with no waiver (--certify)"
                                 : "the standards' tests and all other errors that are not waived",
                 number_text(report->tolerance).text, number_text(report->planarity).text);
    fputs("</dl>\n", page->out);
    html_put_schemas(page);
    fputs("</section>\n", page->out);
}

void write_html_report(FILE *out, const Report *report, const ReportStyle *style)
{
    (void)style;
    HtmlPage page = {out, report, summary_of(report)};
    put_head(&page);
    fputs("<body>\n", out);
    put_verdict(&page);
    put_contents(&page);
    fputs("<main>\n", out);
    html_put_files(&page);
    html_put_findings(&page);
    if (page.summary.classes.count)
        html_put_tests(&page);
    if (page.summary.infra_shown_count)
        put_infra_elements(&page);
    put_basis(&page);
    fputs("</main>\n</body>\n</html>\n", out);
    summary_release(&page.summary);
}
