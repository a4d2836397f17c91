/* Bytes that can be read at any offset: a regular file, or a copy of something that cannot.
 * A blob is shared by counting its users. A function that fails sets `*error`, which does not
 * repeat the path, for the caller to free. */
#ifndef GMLCONF_BASE_IO_BLOB_H
#define GMLCONF_BASE_IO_BLOB_H

#include "base/memory.h"

#include <stdint.h>
#include <sys/types.h>

typedef struct Blob Blob;

/* Gives the count of bytes read, 0 at the end, or -1. */
typedef ssize_t ByteSource(void *context, char *bytes, size_t size, char **error);

/* NULL on failure. Nothing but a regular file is opened, so it cannot block. */
Blob *blob_open(const char *path, char **error);
/* All that the source gives: in memory if it is small, else in a nameless file in $TMPDIR. */
Blob *blob_collect(ByteSource *source, void *context, char **error);
NEVER_NULL Blob *blob_share(Blob *blob);
/* NULL is allowed. */
void blob_drop(Blob *blob);

uint64_t blob_size(const Blob *blob);
ssize_t blob_read(const Blob *blob, uint64_t offset, char *bytes, size_t size, char **error);

#endif
