#include "xml/decoder.h"

#include "base/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <strings.h>

enum {
    BLOCK_SIZE = 64 * 1024,
    DECLARATION_SIZE = 256,
    LONGEST_NAME = 47 /* of an encoding; a longer one is cut, and so unknown */
};

struct Decoder {
    Stream *stream;
    DecoderFault fault;
    iconv_t converter;
    bool converts;
    bool has_begun, ends_lines_with_cr;
    char encoding[LONGEST_NAME + 1];
    size_t start, end; /* the bytes of `raw` not yet handed out */
    char raw[BLOCK_SIZE];
    char decoded[BLOCK_SIZE];
};

typedef struct Signature {
    const char *bytes;
    size_t length;
    const char *encoding;
    bool is_mark;
} Signature;

static const Signature signatures[] = {
    {"\xEF\xBB\xBF", 3, "UTF-8", true},    {"\xFF\xFE\0\0", 4, "UTF-32LE", true},
    {"\0\0\xFE\xFF", 4, "UTF-32BE", true}, {"\xFF\xFE", 2, "UTF-16LE", true},
    {"\xFE\xFF", 2, "UTF-16BE", true},     {"<\0\0\0", 4, "UTF-32LE", false},
    {"\0\0\0<", 4, "UTF-32BE", false},     {"<\0", 2, "UTF-16LE", false},
    {"\0<", 2, "UTF-16BE", false},
};

static bool read_more(Decoder *decoder)
{
    memmove(decoder->raw, decoder->raw + decoder->start, decoder->end - decoder->start);
    decoder->end -= decoder->start;
    decoder->start = 0;
    ssize_t count = stream_read(decoder->stream, decoder->raw + decoder->end,
                                BLOCK_SIZE - decoder->end, &decoder->fault.message);
    decoder->fault.unreadable = count < 0;
    decoder->end += count > 0 ? (size_t)count : 0;
    return count > 0;
}

/* Sets `encoding` to the name in the XML declaration, if there is one. */
static void read_declared_encoding(Decoder *decoder)
{
    char text[DECLARATION_SIZE + 1];
    size_t length = 0;
    for (size_t i = decoder->start; i < decoder->end && length < DECLARATION_SIZE; i++)
        if (decoder->raw[i])
            text[length++] = decoder->raw[i];
    text[length] = '\0';
    text[strcspn(text, ">")] = '\0';
    bool is_declaration = text_starts_with(text, "<?xml") && is_blank(text[strlen("<?xml")]);
    const char *name = is_declaration ? strstr(text, "encoding") : NULL;
    if (!name || !(name = strpbrk(name, "\"'")))
        return;
    length = strcspn(++name, "\"'/");
    memcpy(decoder->encoding, name, span_head((Span){name, length}, LONGEST_NAME).length);
}

/* The bits in a code unit that the name of a Unicode encoding implies; 0 for any other name. */
static int unit_bits(const char *encoding)
{
    static const struct {
        const char *prefix;
        int bits;
    } names[] = {{"UTF-8", 8},
                 {"UTF8", 8},
                 {"UTF-16", 16},
                 {"UTF16", 16},
                 {"UCS-2", 16},
                 {"unicode", 16},
                 {"ISO-10646-UCS-2", 16},
                 {"UTF-32", 32},
                 {"UCS-4", 32},
                 {"ISO-10646-UCS-4", 32}};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strncasecmp(encoding, names[i].prefix, strlen(names[i].prefix)) == 0)
            return names[i].bits;
    return 0;
}

/* iconv reads 0x5C in Shift_JIS as a yen sign, and lacks characters that Windows saves under that
 * name. Those who write such files mean Windows' code page. */
static const char *iconv_name(const char *encoding)
{
    static const char *const shift_jis[] = {"Shift_JIS", "Shift-JIS", "SJIS", "MS_Kanji",
                                            "csShiftJIS"};
    for (size_t i = 0; i < COUNT_OF(shift_jis); i++)
        if (strcasecmp(encoding, shift_jis[i]) == 0)
            return "CP932";
    return encoding;
}

/* iconv answers alike for an unknown name and for a module that it could not load. */
static bool iconv_loads_modules(void)
{
    iconv_t rare = iconv_open("UTF-8", "IBM037");
    return (intptr_t)rare != -1 && iconv_close(rare) == 0;
}

static void open_converter(Decoder *decoder, const char *encoding)
{
    decoder->converter = iconv_open("UTF-8", iconv_name(encoding));
    decoder->converts = (intptr_t)decoder->converter != -1;
    if (decoder->converts)
        return;
    if (errno == EINVAL && iconv_loads_modules()) {
        decoder->fault.message = xformat("the declared encoding \"%s\" is unknown", encoding);
        decoder->fault.hint = "declare a registered name, such as UTF-8 or windows-1252";
    } else {
        decoder->fault.message = xformat("iconv cannot load a converter from %s", encoding);
        decoder->fault.unreadable = true;
    }
}

static void choose_encoding(Decoder *decoder)
{
    const Signature *found = NULL;
    for (size_t i = 0; i < COUNT_OF(signatures) && !found; i++)
        if (decoder->end >= signatures[i].length &&
            memcmp(decoder->raw, signatures[i].bytes, signatures[i].length) == 0)
            found = &signatures[i];
    decoder->start = found && found->is_mark ? found->length : 0;
    read_declared_encoding(decoder);

    const char *declared = decoder->encoding;
    const char *actual = found ? found->encoding : *declared ? declared : "UTF-8";
    if (*declared && (found ? unit_bits(declared) != unit_bits(actual) : unit_bits(declared) > 8)) {
        decoder->fault.message =
            xformat("the file declares the encoding %s but is saved %s%s", declared,
                    found ? "as " : "in ", found ? actual : "an 8-bit encoding such as UTF-8");
        decoder->fault.hint = "save the file as UTF-8 and declare encoding=\"UTF-8\"";
    } else if (unit_bits(actual) != 8) {
        open_converter(decoder, actual);
    }
    if (found)
        memcpy(decoder->encoding, found->encoding, strlen(found->encoding) + 1);
}

Decoder *decoder_new(Stream *stream)
{
    Decoder *decoder = xmalloc(sizeof *decoder);
    memset(decoder, 0, offsetof(Decoder, raw));
    decoder->stream = stream;
    while (decoder->end < (size_t)4 * DECLARATION_SIZE && read_more(decoder))
        continue;
    if (!decoder->fault.message)
        choose_encoding(decoder);
    return decoder;
}

static size_t convert(Decoder *decoder)
{
    for (;;) {
        char *in = decoder->raw + decoder->start, *out = decoder->decoded;
        size_t left = decoder->end - decoder->start, room = BLOCK_SIZE;
        bool illegal =
            iconv(decoder->converter, &in, &left, &out, &room) == (size_t)-1 && errno == EILSEQ;
        decoder->start = decoder->end - left;
        if (room < BLOCK_SIZE)
            return BLOCK_SIZE - room;
        if (!illegal && read_more(decoder))
            continue;
        if (left && !decoder->fault.message) {
            decoder->fault.message =
                xformat("the byte 0x%02X is no character in %s, the file's stated encoding",
                        (unsigned char)decoder->raw[decoder->start], decoder->encoding);
            decoder->fault.hint = "declare the encoding that the file is really saved in";
        }
        return 0;
    }
}

static size_t next_piece(Decoder *decoder, char **bytes)
{
    if (decoder->fault.message)
        return 0;
    if (decoder->converts) {
        *bytes = decoder->decoded;
        return convert(decoder);
    }
    if (decoder->start == decoder->end && !read_more(decoder))
        return 0;
    size_t length = decoder->end - decoder->start;
    *bytes = decoder->raw + decoder->start;
    decoder->start = decoder->end;
    return length;
}

/* libxml2 does not count the lines of a file that ends them with CR alone. */
size_t decoder_next(Decoder *decoder, const char **bytes)
{
    char *piece = decoder->raw;
    size_t length = next_piece(decoder, &piece);
    if (!decoder->has_begun && length)
        decoder->ends_lines_with_cr =
            memchr(piece, '\r', length - 1) && !memchr(piece, '\n', length);
    decoder->has_begun = true;
    for (size_t i = 0; decoder->ends_lines_with_cr && i < length; i++)
        if (piece[i] == '\r')
            piece[i] = '\n';
    *bytes = piece;
    return length;
}

const DecoderFault *decoder_fault(const Decoder *decoder)
{
    return &decoder->fault;
}

void decoder_free(Decoder *decoder)
{
    if (decoder->converts)
        iconv_close(decoder->converter);
    stream_close(decoder->stream);
    free(decoder->fault.message);
    free(decoder);
}
