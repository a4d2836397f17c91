/* Text from documents and file names, made safe to show. Control characters, bidirectional
 * overrides and bytes that are not UTF-8 are spelt out, as in \x1b and \u202e. NULL is empty. */
#ifndef GMLCONF_REPORT_ESCAPE_H
#define GMLCONF_REPORT_ESCAPE_H

#include "base/memory.h"

#include <stdbool.h>
#include <stdio.h>

/* For a terminal. The text stays on one line, and a tab becomes a space. */
void put_plain(FILE *out, const char *text);
/* For XML that libxml2 wrote: its markup and its newlines stay. */
void put_serialised_xml(FILE *out, const char *text);
/* For XML and HTML content and quoted attributes. */
void put_markup(FILE *out, const char *text);
/* A JSON string with its quotes. Only bytes that are not UTF-8 read back spelt out. */
void put_json_string(FILE *out, const char *text);

/* As fprintf(), with the whole result passed through put_plain(). */
void put_plain_format(FILE *out, const char *pattern, ...) PRINTF_LIKE(2, 3);
/* Writes `pattern` as it is, with each "%s" replaced by a string passed through put_markup().
 * It knows no other conversion. */
void put_template(FILE *out, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* The terminal columns that put_plain() takes for the first `characters` of the text. */
size_t plain_width(const char *text, size_t characters);
/* The rest of the text after that many characters. */
const char *skip_characters(const char *text, size_t characters);
bool is_utf8(const char *text);

/* Percent-encodes all but unreserved characters and those in `kept`. The caller frees it. */
NEVER_NULL char *percent_encoded(const char *text, const char *kept);
/* A path as a URI reference. The caller frees it. */
NEVER_NULL char *path_uri(const char *path);

#endif
