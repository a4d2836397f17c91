#include "xml/excerpts.h"

#include "base/text.h"
#include "xml/decoder.h"

enum {
    BYTES_BEFORE = 24,
    BYTES_AFTER = 88
};

/* A stretch of the decoded document. */
typedef struct Window {
    Decoder *decoder;
    Buffer bytes;
    uint64_t start;   /* the offset of the first byte */
    uint64_t counted; /* the offset for which `column` holds */
    uint32_t column;
} Window;

static uint32_t characters_in(const char *start, const char *end)
{
    uint32_t count = 0;
    for (; start < end; start++)
        count += !is_continuation_byte(*start);
    return count;
}

static void count_columns_to(Window *window, uint64_t offset)
{
    if (offset <= window->counted)
        return;
    const char *from = window->bytes.text + (window->counted - window->start);
    const char *to = window->bytes.text + (offset - window->start);
    const char *newline = memrchr(from, '\n', (size_t)(to - from));
    window->column =
        (newline ? 1 : window->column) + characters_in(newline ? newline + 1 : from, to);
    window->counted = offset;
}

/* Brings the bytes around `offset` into the window. False if the document ends before it. */
static bool move_to(Window *window, uint64_t offset)
{
    Buffer *bytes = &window->bytes;
    while (window->start + bytes->length <= offset + BYTES_AFTER) {
        size_t kept = (size_t)BYTES_BEFORE + BYTES_AFTER;
        if (bytes->length > kept) {
            size_t dropped = bytes->length - kept;
            count_columns_to(window, window->start + dropped);
            memmove(bytes->text, bytes->text + dropped, kept);
            bytes->length = kept;
            window->start += dropped;
        }
        const char *more = NULL;
        size_t length = decoder_next(window->decoder, &more);
        buffer_append(bytes, more, length);
        if (!length)
            break;
    }
    if (offset > window->start + bytes->length)
        return false;
    count_columns_to(window, offset);
    return true;
}

static bool ends_line(char byte)
{
    return byte == '\n' || byte == '\r' || !byte;
}

static void cut_excerpt(const Window *window, Finding *finding)
{
    const char *first = buffer_text(&window->bytes);
    const char *spot = first + (finding->place.offset - window->start), *start = spot, *end = spot;
    while (start > first && spot - start < BYTES_BEFORE && !ends_line(start[-1]))
        start--;
    while (start < spot && (is_blank(*start) || is_continuation_byte(*start)))
        start++;
    while (end - spot < BYTES_AFTER && !ends_line(*end))
        end++;
    while (end > spot && is_continuation_byte(*end))
        end--;
    uint32_t before = characters_in(start, spot);
    const char *lead =
        before && window->column > BYTES_BEFORE + 1 && !is_blank(start[start > first ? -1 : 0])
            ? "..."
            : "";
    finding->column = window->column;
    finding->excerpt_column = before + (uint32_t)strlen(lead) + 1;
    if (end > start)
        finding->excerpt =
            xformat("%s%.*s%s", lead, (int)(end - start), start, ends_line(*end) ? "" : "...");
}

static int by_offset(const void *a, const void *b)
{
    uint64_t first = (*(Finding *const *)a)->place.offset,
             second = (*(Finding *const *)b)->place.offset;
    return (first > second) - (first < second);
}

void excerpts_fill(const char *path, Finding *findings, size_t count)
{
    VEC(Finding *) placed = {0};
    for (size_t i = 0; i < count; i++)
        if (findings[i].place.line && !findings[i].file)
            vec_push(&placed, &findings[i]);
    vec_sort(&placed, by_offset);
    char *error = NULL;
    Stream *stream = placed.count ? stream_open(path, &error) : NULL;
    if (stream) {
        Window window = {decoder_new(stream), .column = 1};
        for (size_t i = 0; i < placed.count && move_to(&window, placed.items[i]->place.offset); i++)
            cut_excerpt(&window, placed.items[i]);
        decoder_free(window.decoder);
        buffer_free(&window.bytes);
    }
    free(error);
    vec_free(&placed);
}
