/* The usual causes of malformed XML, and their cures, in place of libxml2's wording. */
#ifndef GMLCONF_XML_MALFORMED_H
#define GMLCONF_XML_MALFORMED_H

#include "base/text.h"
#include "xml/libxml.h"

#include <stdint.h>

/* How far a parse has come. A zeroed one is at the start. */
typedef struct ParseProgress {
    char opening[128]; /* the first bytes, terminated */
    uint64_t bytes;
    int depth;
    bool has_root;
} ParseProgress;

void progress_note_bytes(ParseProgress *progress, Span bytes);

/* The caller frees each result. */

/* For a document that goes on after its root element. */
char *malformed_ending(char next_byte, const char **hint);
/* `at_end`: the input ran out inside the construct at fault. */
char *malformed_explain(LibxmlError error, const ParseProgress *progress, bool at_end,
                        const char **hint);

#endif
