/* The findings, grouped by rule, each group with the rule's explanation. */
#include "report/html/page.h"

#include "base/number.h"
#include "base/text.h"

#include <math.h>

enum {
    FIRST_FINDINGS = 3,
    MOST_FINDINGS = 20000 /* beyond this a browser is slow to open the page */
};

/* Is it among the first `quota` findings of its rule and document? They stand together. */
static bool is_within(const RuleSummary *rule, size_t at, size_t quota)
{
    return at < quota || rule->listed.items[at - quota].document != rule->listed.items[at].document;
}

static size_t count_within(const Summary *summary, size_t quota)
{
    size_t count = 0;
    for (size_t r = 0; r < summary->rules.count; r++)
        for (size_t i = 0; i < summary->rules.items[r]->listed.count; i++)
            count += is_within(summary->rules.items[r], i, quota);
    return count;
}

/* The most findings per rule and document that fit the page; at least one. */
static size_t find_quota(const Summary *summary)
{
    size_t fits = 1, too_many = MOST_FINDINGS + 1;
    while (too_many - fits > 1) {
        size_t middle = (fits + too_many) / 2;
        *(count_within(summary, middle) <= MOST_FINDINGS ? &fits : &too_many) = middle;
    }
    return fits;
}

/* Marks the start tag's name, or else the word at the place. */
static void put_excerpt(FILE *out, const Finding *finding)
{
    const char *excerpt = finding->excerpt;
    if (!finding->excerpt_column) {
        put_template(out, "<pre>%s</pre>\n", excerpt);
        return;
    }
    const char *start = skip_characters(excerpt, finding->excerpt_column - 1);
    const char *end = skip_characters(start, 1);
    end += strcspn(end, " \t<>/");
    end += *end == '>';
    char *before = xstrndup(excerpt, (size_t)(start - excerpt));
    char *marked = xstrndup(start, (size_t)(end - start));
    put_template(out, "<pre>%s<mark>%s</mark>%s</pre>\n", before, marked, end);
    free(before);
    free(marked);
}

static void put_position(FILE *out, const Finding *finding)
{
    fputs("<span>at", out);
    for (int axis = 0; axis < finding->dimension; axis++)
        put_template(out, " %s",
                     isfinite(finding->position[axis]) ? number_text(finding->position[axis]).text
                                                       : "?");
    put_template(out, finding->crs ? " in %s</span>" : "%s</span>", finding->crs);
}

static void put_finding(const HtmlPage *page, ListedFinding listed, const char *shared_hint,
                        bool is_later)
{
    FILE *out = page->out;
    const Finding *finding = listed.finding;
    char *location = finding_location(listed.document, finding);
    char *subject = finding_subject(finding);
    fprintf(out,
            "<li class=\"item%s\" data-kind=\"%s\" data-file=\"%td\"><div>\n<p class=\"where\">",
            is_later ? " later" : "", finding_standing(finding),
            listed.document - page->report->documents.items);
    html_put_badge(out, finding_standing(finding));
    put_template(out, " <span class=\"path\">%s</span></p>\n<p class=\"message\">%s</p>\n",
                 location, finding->message);
    if (finding->excerpt)
        put_excerpt(out, finding);
    if (finding->hint && !text_equal(finding->hint, shared_hint))
        put_template(out, "<p class=\"note\"><b>To mend:</b> %s</p>\n", finding->hint);
    if (finding->waiver)
        put_template(out, "<p class=\"note\"><b>Waived:</b> %s</p>\n", finding->waiver);
    fputs("<p class=\"about\">", out);
    if (*subject)
        put_template(out, "<span>%s</span> ", subject);
    if (finding->file)
        put_template(out, "<span>reached from %s</span> ", listed.document->path);
    if (finding->dimension)
        put_position(out, finding);
    fputs("</p>\n</div>", out);
    if (finding->sketch)
        html_put_sketch(out, finding->sketch);
    fputs("</li>\n", out);
    free(location);
    free(subject);
}

static void put_explanation(FILE *out, const Rule *rule)
{
    put_template(out, "<div class=\"explanation\">\n<p>%s <cite>%s</cite></p>\n", rule->reason,
                 rule->clause);
    if (rule->hint)
        put_template(out, "<p><b>To mend:</b> %s</p>\n", rule->hint);
    fputs("</div>\n", out);
}

static void put_rule(const HtmlPage *page, const RuleSummary *summary, size_t quota)
{
    FILE *out = page->out;
    const Rule *rule = summary->rule;
    const char *worst = summary->tally.errors     ? "error"
                        : summary->tally.warnings ? "warning"
                                                  : "waived";
    put_template(out,
                 "<details class=\"group card rule %s\" data-first=\"%s\" open>\n<summary>"
                 "<h3>%s</h3> <span>%s in %s</span></summary>\n",
                 worst, digits_phrase(FIRST_FINDINGS).text, summary->id,
                 tally_phrase(summary->tally).text, plural_phrase(summary->documents, "file").text);
    if (rule)
        put_explanation(out, rule);
    size_t shown = 0, total = tally_total(summary->tally) - summary->repeats;
    fputs("<ol>\n", out);
    for (size_t i = 0; i < summary->listed.count; i++)
        if (is_within(summary, i, quota))
            put_finding(page, summary->listed.items[i], rule ? rule->hint : NULL,
                        shown++ >= FIRST_FINDINGS);
    fputs("</ol>\n", out);
    if (summary->repeats)
        fputs("<p class=\"unlisted\">A fault in a schema is listed once, and counted for each "
              "file.</p>\n",
              out);
    if (shown < total)
        put_template(out,
                     shown ? "<p class=\"unlisted\">Counted but not listed: %s more.</p>\n"
                           : "<p class=\"unlisted\">Ignored in this run: %s.</p>\n",
                     count_phrase(total - shown).text);
    fputs("</details>\n", out);
}

static void put_filters(const HtmlPage *page)
{
    const Summary *summary = &page->summary;
    fputs("<form class=\"filters\">\n<input type=\"search\" name=\"text\" placeholder=\"Filter by "
          "file, id or message\" aria-label=\"Filter by file, id or message\">\n"
          "<select name=\"rule\" aria-label=\"Rule\"><option value=\"\">All rules</option>\n",
          page->out);
    for (size_t i = 0; i < summary->rules.count; i++)
        put_template(page->out, "<option value=\"%s\">%s (%s)</option>\n", digits_phrase(i).text,
                     summary->rules.items[i]->id,
                     count_phrase(tally_total(summary->rules.items[i]->tally)).text);
    fputs("</select>\n", page->out);
    html_put_checkbox(page->out, "error", "errors", summary->tally.errors);
    html_put_checkbox(page->out, "warning", "warnings", summary->tally.warnings);
    html_put_checkbox(page->out, "waived", "waived", summary->tally.waived);
    fputs("<input type=\"hidden\" name=\"file\">\n</form>\n"
          "<p class=\"status\" role=\"status\"></p>\n",
          page->out);
}

void html_put_findings(const HtmlPage *page)
{
    const Summary *summary = &page->summary;
    size_t quota = find_quota(summary);
    fputs("<section id=\"findings\">\n<h2>Findings</h2>\n", page->out);
    if (summary->rules.count)
        put_filters(page);
    else
        fputs("<p>None.</p>\n", page->out);
    if (count_within(summary, quota) < count_within(summary, SIZE_MAX))
        put_template(page->out,
                     "<p>To stay small enough to open, this page lists at most %s per rule and "
                     "file. The JSON report has the others.</p>\n",
                     plural_phrase(quota, "finding").text);
    for (size_t i = 0; i < summary->rules.count; i++)
        put_rule(page, summary->rules.items[i], quota);
    fputs("</section>\n", page->out);
}
