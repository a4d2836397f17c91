/* The sections of the HTML report. The page is whole without its script, which adds filters and
 * hides what is marked `later` until the reader asks for more. */
#ifndef GMLCONF_REPORT_HTML_PAGE_H
#define GMLCONF_REPORT_HTML_PAGE_H

#include "report/escape.h"
#include "report/wording.h"

typedef struct HtmlPage {
    FILE *out;
    const Report *report;
    Summary summary;
} HtmlPage;

/* A coloured label for the name of an outcome, a result or a severity. */
void html_put_badge(FILE *out, const char *name);
/* A filter on the items of that kind; nothing if there are none. */
void html_put_checkbox(FILE *out, const char *kind, const char *label, size_t count);

/* The matrix of files by class. */
void html_put_files(const HtmlPage *page);
void html_put_findings(const HtmlPage *page);
void html_put_tests(const HtmlPage *page);
void html_put_schemas(const HtmlPage *page);
/* Inline SVG; nothing for a sketch that cannot be drawn. */
void html_put_sketch(FILE *out, const Sketch *sketch);

#endif
