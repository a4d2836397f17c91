#include "report/text_page.h"

#include "report/escape.h"
#include "report/wording.h"

Ink outcome_ink(Outcome outcome)
{
    static const Ink inks[] = {INK_FAINT, INK_GREEN, INK_CYAN, INK_YELLOW, INK_RED};
    return inks[outcome];
}

Ink result_ink(Result result)
{
    static const Ink inks[] = {INK_GREEN, INK_YELLOW, INK_RED, INK_RED};
    return inks[result];
}

void page_put(const TextPage *page, Ink ink, const char *text)
{
    static const char *const codes[] = {NULL, "1", "2", "1;31", "1;33", "1;32", "36"};
    bool inked = page->color && ink != INK_PLAIN;
    if (inked)
        fprintf(page->out, "\033[%sm", codes[ink]);
    put_plain(page->out, text);
    if (inked)
        fputs("\033[0m", page->out);
}

static void put_padding(const TextPage *page, const char *text, size_t width)
{
    for (size_t taken = widened(0, text); taken < width; taken++)
        fputc(' ', page->out);
}

void page_put_left(const TextPage *page, Ink ink, const char *text, size_t width)
{
    page_put(page, ink, text);
    put_padding(page, text, width);
}

void page_put_right(const TextPage *page, Ink ink, const char *text, size_t width)
{
    put_padding(page, text, width);
    page_put(page, ink, text);
}

size_t widened(size_t width, const char *text)
{
    size_t taken = plain_width(text, SIZE_MAX);
    return taken > width ? taken : width;
}

void page_put_result(const TextPage *page, const DocumentResult *document)
{
    char *grounds = document_grounds(document);
    page_put(page, INK_BOLD, document->path);
    fputs(": ", page->out);
    page_put(page, result_ink(document->result), result_name(document->result));
    if (*grounds)
        put_plain_format(page->out, document->error ? ": %s" : " (%s)", grounds);
    fputc('\n', page->out);
    free(grounds);
}
