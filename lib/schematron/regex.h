/* The regular expressions of XPath 2.0, but for back-references. A search takes time linear in the
 * text and can be stopped, as rules may come from a stranger.
 *
 * No library at hand has them. libxml2's are those of XML Schema, without anchors, searching,
 * captured groups or reluctant quantifiers. POSIX's take the longest alternative and not the first,
 * lack reluctant quantifiers, \p{...} and subtraction, and depend on the locale. */
#ifndef GMLCONF_SCHEMATRON_REGEX_H
#define GMLCONF_SCHEMATRON_REGEX_H

#include <stdbool.h>
#include <stddef.h>

typedef struct Regex Regex;

/* NULL on failure; `*why` then completes the words "the regular expression". */
Regex *regex_compile(const char *pattern, const char *flags, const char **why);
/* NULL is fine. */
void regex_free(Regex *regex);

enum {
    REGEX_BOUNDS = 20
};

typedef struct RegexSearch {
    const Regex *regex;
    bool (*give_up)(const void *context); /* asked at each character, unless NULL */
    const void *context;
    size_t bounds[REGEX_BOUNDS]; /* the start and end of the match, and of groups 1 to 9 */
} RegexSearch;

/* Finds the first match that starts at or after the byte `from`. */
bool regex_find(RegexSearch *search, const char *text, size_t from);

#endif
