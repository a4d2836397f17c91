/* Three lines: a regular expression, a text, and flags. Plain ones are held against POSIX's. */
#include "fuzz.h"

#include "schematron/regex.h"
#include "xml/libxml.h"

#include <libxml/chvalid.h>
#include <libxml/parserInternals.h>
#include <regex.h>

static bool is_text(const char *line)
{
    if (!xmlCheckUTF8((const xmlChar *)line))
        return false;
    for (int length, character; *line; line += length) {
        length = (int)strnlen(line, 4);
        character = xmlGetUTF8Char((const xmlChar *)line, &length);
        xmlChar shortest[4];
        if (!xmlIsCharQ(character) || xmlCopyCharMultiByte(shortest, character) != length)
            return false;
    }
    return true;
}

static bool consists_of(const char *text, const char *characters)
{
    return !text[strspn(text, characters)];
}

/* The two dialects may end a match in different places, but must start it in the same. */
static void compare_with_posix(const char *pattern, const char *text, const size_t *start)
{
    regex_t posix;
    regmatch_t match;
    if (strlen(pattern) > 16 || !consists_of(pattern, "abc.|()*+?") || strstr(pattern, "+?") ||
        !consists_of(text, "abc") || regcomp(&posix, pattern, REG_EXTENDED) != 0)
        return;
    bool found = regexec(&posix, text, 1, &match, 0) == 0;
    require(found == (start != NULL));
    require(!found || (size_t)match.rm_so == *start);
    regfree(&posix);
}

static void check_match(const RegexSearch *search, const char *text)
{
    size_t start = search->bounds[0], end = search->bounds[1];
    require(start <= end && end <= strlen(text));
    require(!is_continuation_byte(text[start]) && !is_continuation_byte(text[end]));
    RegexSearch again = {.regex = search->regex};
    require(regex_find(&again, text, start));
    require(again.bounds[0] == start && again.bounds[1] == end);
}

static void check_search(const char *pattern, const char *text, const char *flags)
{
    const char *why = NULL;
    Regex *regex = regex_compile(pattern, flags, &why);
    require(regex || why);
    if (!regex)
        return;
    RegexSearch search = {.regex = regex};
    bool found = regex_find(&search, text, 0);
    if (found)
        check_match(&search, text);
    if (!*flags)
        compare_with_posix(pattern, text, found ? search.bounds : NULL);
    regex_free(regex);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Strings lines = {0};
    libxml_set_up();
    libxml_silence();
    input_lines(data, size, 3, &lines);
    if (is_text(lines.items[0]) && is_text(lines.items[1]) && is_text(lines.items[2]))
        check_search(lines.items[0], lines.items[1], lines.items[2]);
    strings_free(&lines);
    return 0;
}
