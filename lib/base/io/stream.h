/* Reading a file from its start, unpacked if it is gzip. The path may lead into an archive: see
 * base/io/mounts.h. Nothing blocks on a device or pipe. */
#ifndef GMLCONF_BASE_IO_STREAM_H
#define GMLCONF_BASE_IO_STREAM_H

#include "base/buffer.h"

#include <stdbool.h>
#include <sys/types.h>

typedef struct Stream Stream;

/* NULL on failure, with the cause, which does not repeat the path, in `*error` (caller frees). */
Stream *stream_open(const char *path, char **error);
/* Borrows the bytes. */
NEVER_NULL Stream *stream_of_bytes(const char *bytes, size_t length);
/* The count of bytes read, 0 at the end, or -1 with the cause in `*error`. */
ssize_t stream_read(Stream *stream, char *bytes, size_t size, char **error);
void stream_close(Stream *stream);

bool stream_exists(const char *path);
/* Appends the whole file to `content`; fails as soon as that is more than `limit` bytes. */
bool stream_load(const char *path, size_t limit, Buffer *content, char **error);

#endif
