/* SHA-256 (FIPS 180-4), which ties a certificate to the files that were checked. */
#ifndef GMLCONF_BASE_SHA256_H
#define GMLCONF_BASE_SHA256_H

#include "base/stream.h"

/* Takes the stream. The digest in hexadecimal, for the caller to free; NULL if reading fails. */
char *sha256_of_stream(Stream *stream);

#endif
