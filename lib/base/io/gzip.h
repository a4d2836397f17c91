/* Unpacking gzip with zlib, which checks its CRC and length as libarchive does not. Errors are as
 * in base/io/blob.h. */
#ifndef GMLCONF_BASE_IO_GZIP_H
#define GMLCONF_BASE_IO_GZIP_H

#include "base/io/blob.h"

#include <stdbool.h>

typedef struct Gzip Gzip;

bool gzip_starts_at(const Blob *blob, uint64_t offset);

/* Borrows the blob. */
NEVER_NULL Gzip *gzip_new(const Blob *blob);
/* NULL is allowed. */
void gzip_free(Gzip *gzip);

/* As a ByteSource. What it gives is known to be sound only once it has given 0. */
ssize_t gzip_read(Gzip *gzip, char *bytes, size_t size, char **error);
/* How much of the blob it has read. */
uint64_t gzip_position(const Gzip *gzip);
/* Did reading fail on wrong bytes, and not on missing ones? */
bool gzip_is_corrupt(const Gzip *gzip);

#endif
