/* How many bytes of a document's text a message quotes. */
#ifndef GMLCONF_GML_QUOTING_H
#define GMLCONF_GML_QUOTING_H

#include "base/text.h"

enum {
    QUOTED_WORD = 40,  /* a number or a keyword */
    QUOTED_VALUE = 60, /* a name, a date or a short list */
    QUOTED_UNIT = 80,
    QUOTED_URI = 200,
    QUOTED_PROSE = 300
};

/* The start of `text`, which may be NULL, without the blanks around it. */
static inline Span quote(const char *text, size_t most)
{
    return span_head(text_trim(text), most);
}

#endif
