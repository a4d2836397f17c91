/* What the parts of the text report share: colours, columns and the line of result. */
#ifndef GMLCONF_REPORT_TEXT_PAGE_H
#define GMLCONF_REPORT_TEXT_PAGE_H

#include "report/report.h"
#include "report/summary.h"

typedef struct TextPage {
    FILE *out;
    const Summary *summary;
    Verbosity verbosity;
    bool color;
    size_t columns; /* of the terminal; 0 for a file or a pipe */
} TextPage;

/* Borrows the stream and the summary. */
TextPage page_on(FILE *out, const Summary *summary, const ReportStyle *style);

typedef enum Ink {
    INK_PLAIN,
    INK_BOLD,
    INK_FAINT,
    INK_RED,
    INK_YELLOW,
    INK_GREEN,
    INK_CYAN
} Ink;

Ink outcome_ink(Outcome outcome);
Ink result_ink(Result result);

/* Writes text through put_plain(). */
void page_put(const TextPage *page, Ink ink, const char *text);
/* ... with blanks after it, or before it, to fill `width` columns. */
void page_put_left(const TextPage *page, Ink ink, const char *text, size_t width);
void page_put_right(const TextPage *page, Ink ink, const char *text, size_t width);
/* The greater of `width` and the columns that the text takes. */
size_t widened(size_t width, const char *text);

/* "parcels.gml: fails (2 errors)", and the end of the line. */
void page_put_result(const TextPage *page, const DocumentResult *document);

#endif
