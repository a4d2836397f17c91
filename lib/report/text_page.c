#include "report/text_page.h"

#include "base/environment.h"
#include "base/prose.h"
#include "report/escape.h"
#include "report/wording.h"

#include <sys/ioctl.h>
#include <unistd.h>

bool color_choice_parse(const char *word, ColorChoice *choice, char **error)
{
    static const char *const words[] = {
        [COLOR_AUTO] = "auto", [COLOR_ALWAYS] = "always", [COLOR_NEVER] = "never"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (text_equal(word, words[i])) {
            *choice = (ColorChoice)i;
            return true;
        }
    }
    return error_set(error, "--color takes auto, always or never, not '%s'", word);
}

static bool color_wanted(ColorChoice choice, FILE *stream)
{
    if (choice != COLOR_AUTO)
        return choice == COLOR_ALWAYS;
    return !environment_text("NO_COLOR") && !text_equal(getenv("TERM"), "dumb") &&
           isatty(fileno(stream));
}

static size_t terminal_columns(FILE *out)
{
    struct winsize size;
    return ioctl(fileno(out), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

TextPage page_on(FILE *out, const Summary *summary, const ReportStyle *style)
{
    return (TextPage){out, summary, style->verbosity, color_wanted(style->color, out),
                      terminal_columns(out)};
}

Ink outcome_ink(Outcome outcome)
{
    static const Ink inks[] = {[OUTCOME_INAPPLICABLE] = INK_FAINT,
                               [OUTCOME_PASSED] = INK_GREEN,
                               [OUTCOME_WAIVED] = INK_CYAN,
                               [OUTCOME_UNDECIDED] = INK_YELLOW,
                               [OUTCOME_FAILED] = INK_RED};
    return inks[outcome];
}

Ink result_ink(Result result)
{
    static const Ink inks[] = {[RESULT_CONFORMS] = INK_GREEN,
                               [RESULT_INCOMPLETE] = INK_YELLOW,
                               [RESULT_FAILS] = INK_RED,
                               [RESULT_UNREADABLE] = INK_RED};
    return inks[result];
}

void page_put(const TextPage *page, Ink ink, const char *text)
{
    static const char *const codes[] = {
        [INK_BOLD] = "1",      [INK_FAINT] = "2",    [INK_RED] = "1;31",
        [INK_YELLOW] = "1;33", [INK_GREEN] = "1;32", [INK_CYAN] = "36"};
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
