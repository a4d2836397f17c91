#include "report/escape.h"

#include "base/buffer.h"
#include "base/io/address.h"
#include "base/text.h"

#include <stdint.h>

typedef struct Character {
    uint32_t code; /* the byte itself when not `valid` */
    size_t length;
    bool valid;
} Character;

typedef struct Range {
    uint32_t first, last;
} Range;

typedef struct Spelling {
    char text[16];
} Spelling;

/* RFC 3629: no overlong forms, no surrogates, nothing past U+10FFFF. */
static Character character_at(const char *text)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    Character stray = {bytes[0], 1, bytes[0] < 0x80};
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return stray;
    size_t length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return stray;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < least[length] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return stray;
    return (Character){code, length, true};
}

/* The ranges ascend. */
static bool is_in(uint32_t code, const Range *ranges, size_t count)
{
    for (size_t i = 0; i < count && code >= ranges[i].first; i++)
        if (code <= ranges[i].last)
            return true;
    return false;
}

/* Controls, marks of writing direction, line separators, and what XML cannot hold. */
static bool is_harmful(Character character)
{
    static const Range harmful[] = {{0, 0x1F},        {0x7F, 0x9F},     {0x061C, 0x061C},
                                    {0x200E, 0x200F}, {0x2028, 0x202E}, {0x2066, 0x2069},
                                    {0xFEFF, 0xFEFF}, {0xFFFE, 0xFFFF}};
    return !character.valid || is_in(character.code, harmful, COUNT_OF(harmful));
}

static Spelling spelt_out(Character character)
{
    Spelling spelling;
    if (character.code == '\t')
        return (Spelling){" "};
    if (character.code == '\n')
        return (Spelling){"\\n"};
    if (character.code == '\r')
        return (Spelling){"\\r"};
    snprintf(spelling.text, sizeof spelling.text, character.length == 1 ? "\\x%02x" : "\\u%04x",
             (unsigned)character.code);
    return spelling;
}

/* XML allows two of the harmful characters in names, which a backslash would break. */
static Spelling spelt_within_xml(Character character)
{
    switch (character.code) {
    case '\n':
        return (Spelling){"\n"};
    case 0x061C:
        return (Spelling){"\xD8\x9C"};
    case 0xFEFF:
        return (Spelling){"\xEF\xBB\xBF"};
    default:
        return spelt_out(character);
    }
}

static Spelling spelt_for_markup(Character character)
{
    switch (character.code) {
    case '&':
        return (Spelling){"&amp;"};
    case '<':
        return (Spelling){"&lt;"};
    case '>':
        return (Spelling){"&gt;"};
    case '"':
        return (Spelling){"&quot;"};
    default:
        return spelt_out(character);
    }
}

static Spelling spelt_for_json(Character character)
{
    Spelling spelling = {{'\\', (char)character.code}};
    if (character.code == '\n' || character.code == '\r')
        return spelt_out(character);
    if (is_harmful(character))
        snprintf(spelling.text, sizeof spelling.text, character.valid ? "\\u%04x" : "\\\\x%02x",
                 (unsigned)character.code);
    return spelling;
}

/* Harmful characters, and those in `special`, are written as `spell` has them. */
static void put_escaped(FILE *out, const char *text, const char *special,
                        Spelling (*spell)(Character))
{
    if (!text)
        return;
    const char *unwritten = text;
    while (*text) {
        Character character = character_at(text);
        if (is_harmful(character) || (character.code <= '\\' && strchr(special, *text))) {
            fwrite(unwritten, 1, (size_t)(text - unwritten), out);
            fputs(spell(character).text, out);
            unwritten = text + character.length;
        }
        text += character.length;
    }
    fputs(unwritten, out);
}

void put_plain(FILE *out, const char *text)
{
    put_escaped(out, text, "", spelt_out);
}

void put_serialised_xml(FILE *out, const char *text)
{
    put_escaped(out, text, "", spelt_within_xml);
}

void put_markup(FILE *out, const char *text)
{
    put_escaped(out, text, "&<>\"", spelt_for_markup);
}

void put_json_string(FILE *out, const char *text)
{
    fputc('"', out);
    put_escaped(out, text, "\"\\", spelt_for_json);
    fputc('"', out);
}

void put_plain_format(FILE *out, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    char *text = xvformat(pattern, arguments);
    va_end(arguments);
    put_plain(out, text);
    free(text);
}

void put_template(FILE *out, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    for (const char *gap; (gap = strstr(pattern, "%s")); pattern = gap + 2) {
        fwrite(pattern, 1, (size_t)(gap - pattern), out);
        put_markup(out, va_arg(arguments, const char *));
    }
    va_end(arguments);
    fputs(pattern, out);
}

/* wcwidth() needs a locale. These are the large blocks of combining and of East Asian wide
 * characters, which is enough to put a caret in its place. */
static size_t character_width(Character character)
{
    static const Range combining[] = {{0x0300, 0x036F}, {0x1AB0, 0x1AFF}, {0x1DC0, 0x1DFF},
                                      {0x200B, 0x200D}, {0x20D0, 0x20FF}, {0x3099, 0x309A},
                                      {0xFE00, 0xFE0F}, {0xFE20, 0xFE2F}};
    static const Range wide[] = {{0x1100, 0x115F},   {0x2E80, 0x303E},  {0x3041, 0xA4CF},
                                 {0xAC00, 0xD7A3},   {0xF900, 0xFAFF},  {0xFE30, 0xFE6F},
                                 {0xFF01, 0xFF60},   {0xFFE0, 0xFFE6},  {0x1F300, 0x1F64F},
                                 {0x1F900, 0x1F9FF}, {0x20000, 0x3FFFD}};
    if (is_harmful(character))
        return strlen(spelt_out(character).text);
    if (is_in(character.code, combining, COUNT_OF(combining)))
        return 0;
    return is_in(character.code, wide, COUNT_OF(wide)) ? 2 : 1;
}

size_t plain_width(const char *text, size_t characters)
{
    size_t width = 0;
    for (; text && *text && characters; characters--) {
        Character character = character_at(text);
        width += character_width(character);
        text += character.length;
    }
    return width;
}

const char *skip_characters(const char *text, size_t characters)
{
    for (; *text && characters; characters--)
        text += character_at(text).length;
    return text;
}

bool is_utf8(const char *text)
{
    while (text && *text) {
        Character character = character_at(text);
        if (!character.valid)
            return false;
        text += character.length;
    }
    return true;
}

char *percent_encoded(const char *text, const char *kept)
{
    static const char hex_digits[] = "0123456789ABCDEF";
    Buffer encoded = {0};
    for (; text && *text; text++) {
        unsigned char byte = (unsigned char)*text;
        char escape[] = {'%', hex_digits[byte >> 4], hex_digits[byte & 15]};
        if (is_letter(*text) || is_digit(*text) || strchr("-._~", byte) || strchr(kept, byte))
            buffer_add_char(&encoded, *text);
        else
            buffer_append(&encoded, escape, sizeof escape);
    }
    return buffer_take(&encoded);
}

char *path_uri(const char *path)
{
    if (url_after_web_scheme(path))
        return percent_encoded(path, ":/?&=%+,;@");
    char *encoded = percent_encoded(path, "/");
    char *uri = xformat("%s%s", *path == '/' ? "file://" : "", encoded);
    free(encoded);
    return uri;
}
