/* Paths that the file system cannot open for us: "delivery.zip/data/a.gml", and pipes, which are
 * copied because a document is read more than once. Thread-safe. Errors are as in blob.h. */
#ifndef GMLCONF_BASE_IO_MOUNTS_H
#define GMLCONF_BASE_IO_MOUNTS_H

#include "base/io/unpacker.h"

/* What was mounted is forgotten when the last run that began has ended. */
void mounts_begin(void);
void mounts_end(void);

/* Reads the descriptor to its end; `name` then opens as a file with those bytes. */
bool mounts_add_pipe(const char *name, int descriptor, char **error);

/* Sets one of `*blob` and `*unpacker`, for any file or member; the caller gives it up. */
bool mounts_open(const char *path, Blob **blob, Unpacker **unpacker, char **error);
bool mounts_have(const char *path);

/* Calls `visit` on each member of the archive at `path`, in order, with the member's whole path.
 * False if the archive could not be read to its end. */
typedef void MemberVisitor(void *context, const char *path, uint64_t size);
bool mounts_list(const char *path, MemberVisitor *visit, void *context, char **error);

#endif
