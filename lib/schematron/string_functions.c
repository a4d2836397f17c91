/* XPath 2.0's functions of strings. */
#include "base/buffer.h"
#include "schematron/character.h"
#include "schematron/functions.h"
#include "schematron/regex.h"

#include <libxml/xpathInternals.h>

enum {
    MOST_CACHED_REGEXES = 1000
};

static xmlXPathObject *string_from(Buffer *buffer)
{
    xmlXPathObject *result = xmlXPathNewCString(buffer_text(buffer));
    buffer_free(buffer);
    return result;
}

static xmlXPathObject *ends_with(Call *call)
{
    return xmlXPathNewBoolean(text_ends_with(call_text(call, 0), call_text(call, 1)));
}

static xmlXPathObject *change_case(Call *call, bool upper)
{
    Buffer changed = {0};
    for (const char *text = call_text(call, 0); *text;)
        character_add(&changed, character_in_case(character_next(&text), upper));
    return string_from(&changed);
}

static xmlXPathObject *upper_case(Call *call)
{
    return change_case(call, true);
}

static xmlXPathObject *lower_case(Call *call)
{
    return change_case(call, false);
}

static xmlXPathObject *string_join(Call *call)
{
    Items items = call_items(call, 0);
    const char *separator = call_text(call, 1);
    Buffer joined = {0};
    for (size_t i = 0; i < items.count && !session_stopped(call->session); i++) {
        buffer_add(&joined, i > 0 ? separator : "");
        buffer_add(&joined, items.items[i].text);
    }
    vec_free(&items);
    return string_from(&joined);
}

static bool is_stopped(const void *session)
{
    return session_stopped(session);
}

/* Prepares a search with the second argument and the flags at `flags_index`; false on failure. */
static bool search_of(Call *call, int flags_index, RegexSearch *search)
{
    Session *session = call->session;
    const char *pattern = call_text(call, 1), *flags = call_text(call, flags_index), *why = NULL;
    if (session->regexes.count >= MOST_CACHED_REGEXES)
        session_forget_regexes(session);
    char *key = xformat("%s %s", flags, pattern);
    void **slot = map_slot(&session->regexes, key);
    free(key);
    if (!*slot && !(*slot = regex_compile(pattern, flags, &why)))
        session_fail(session, "the regular expression \"%s\" %s", pattern, why);
    *search = (RegexSearch){.regex = *slot, .give_up = is_stopped, .context = session};
    return *slot != NULL;
}

/* As search_of(), for the functions that go on after a match. */
static bool repeated_search_of(Call *call, int flags_index, RegexSearch *search)
{
    if (search_of(call, flags_index, search) && regex_find(search, "", 0))
        session_fail(call->session, "the regular expression \"%s\" matches an empty string",
                     call_text(call, 1));
    return !call->session->error;
}

static xmlXPathObject *matches(Call *call)
{
    RegexSearch search;
    if (!search_of(call, 2, &search))
        return NULL;
    return xmlXPathNewBoolean(regex_find(&search, call_text(call, 0), 0));
}

static void add_replacement(Buffer *out, const char *with, const char *text,
                            const RegexSearch *search)
{
    for (; *with; with++) {
        if (with[0] == '$' && is_digit(with[1])) {
            const size_t *bounds = &search->bounds[2 * (size_t)(*++with - '0')];
            if (bounds[1] > bounds[0])
                buffer_append(out, text + bounds[0], bounds[1] - bounds[0]);
        } else {
            with += with[0] == '\\' && (with[1] == '\\' || with[1] == '$');
            buffer_add_char(out, *with);
        }
    }
}

static xmlXPathObject *replace(Call *call)
{
    RegexSearch search;
    if (!repeated_search_of(call, 3, &search))
        return NULL;
    const char *text = call_text(call, 0), *with = call_text(call, 2);
    Buffer out = {0};
    size_t done = 0;
    for (; regex_find(&search, text, done) && search.bounds[1] > done; done = search.bounds[1]) {
        buffer_append(&out, text + done, search.bounds[0] - done);
        add_replacement(&out, with, text, &search);
    }
    buffer_add(&out, text + done);
    return string_from(&out);
}

static void add_token(Call *call, Items *tokens, const char *start, size_t length)
{
    vec_push(tokens, (Item){arena_strndup(&call->texts, start, length), 0, XPATH_STRING});
}

static xmlXPathObject *tokenize(Call *call)
{
    const char *text = call_text(call, 0);
    Items tokens = {0};
    RegexSearch search;
    if (call->count == 1) {
        for (Span word; text_next_word(&text, &word);)
            add_token(call, &tokens, word.start, word.length);
    } else if (repeated_search_of(call, 2, &search) && *text) {
        size_t done = 0;
        for (; regex_find(&search, text, done) && search.bounds[1] > done; done = search.bounds[1])
            add_token(call, &tokens, text + done, search.bounds[0] - done);
        add_token(call, &tokens, text + done, strlen(text + done));
    }
    xmlXPathObject *result = call_sequence(call, &tokens);
    vec_free(&tokens);
    return result;
}

const Function string_functions[] = {
    {"ends-with", FOR_XPATH2, 2, 2, ends_with},   {"upper-case", FOR_XPATH2, 1, 1, upper_case},
    {"lower-case", FOR_XPATH2, 1, 1, lower_case}, {"string-join", FOR_XPATH2, 1, 2, string_join},
    {"matches", FOR_XPATH2, 2, 3, matches},       {"replace", FOR_XPATH2, 3, 4, replace},
    {"tokenize", FOR_XPATH2, 1, 3, tokenize},     {0},
};
