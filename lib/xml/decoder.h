/* A document's bytes as UTF-8, by its byte-order mark and declaration (XML 1.0, appendix F).
 * libxml2 could do this, but then no offset that it gives would lead back to an excerpt. */
#ifndef GMLCONF_XML_DECODER_H
#define GMLCONF_XML_DECODER_H

#include "base/io/stream.h"

typedef struct Decoder Decoder;

typedef struct DecoderFault {
    char *message; /* NULL while all is well */
    const char *hint;
    bool unreadable; /* the file could not be read, as opposed to being wrongly encoded */
} DecoderFault;

/* Takes the stream. */
NEVER_NULL Decoder *decoder_new(Stream *stream);
/* Lends the next piece until the next call; 0 at the end and after a fault. */
size_t decoder_next(Decoder *decoder, const char **bytes);
const DecoderFault *decoder_fault(const Decoder *decoder);
void decoder_free(Decoder *decoder);

#endif
