/* SHA-256 (FIPS 180-4), which ties a certificate to the files that were checked. */
#ifndef GMLCONF_BASE_IO_SHA256_H
#define GMLCONF_BASE_IO_SHA256_H

#include "base/io/stream.h"

/* The digest in hexadecimal, for the caller to free. */
char *sha256_of_bytes(const char *bytes, size_t length);
/* Of what stream_open() gives. NULL, with its `*error`, if that cannot be read to its end. */
char *sha256_of_file(const char *path, char **error);

#endif
