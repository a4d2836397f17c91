/* Reading gzip, zip and tar, front to back. Errors are as in base/io/blob.h. */
#ifndef GMLCONF_BASE_IO_UNPACKER_H
#define GMLCONF_BASE_IO_UNPACKER_H

#include "base/io/blob.h"

#include <stdbool.h>

typedef struct Unpacker Unpacker;

typedef struct PackedEntry {
    char *name; /* in UTF-8; the caller frees it */
    uint64_t size;
    bool is_file, is_link;
} PackedEntry;

/* Each shares the blob, and gives NULL on failure. A gzip unpacker is ready to be read. */
Unpacker *unpacker_of_archive(Blob *blob, char **error);
Unpacker *unpacker_of_gzip(Blob *blob, char **error);
/* NULL is allowed. */
void unpacker_free(Unpacker *unpacker);

/* Goes to the next entry. False at the end, or with `*error`. `entry` may be NULL. */
bool unpacker_next(Unpacker *unpacker, PackedEntry *entry, char **error);
/* A ByteSource for the present entry, whose context is the unpacker. */
ByteSource unpacker_read;
/* Can it pass over entries without unpacking them? Known after the first entry. */
bool unpacker_can_skip(const Unpacker *unpacker);
/* After an error: may the entries before it be damaged too? */
bool unpacker_doubts_all(const Unpacker *unpacker);

/* May `packed` bytes give `unpacked`? If not, sets `*error`. */
bool expansion_is_allowed(uint64_t packed, uint64_t unpacked, char **error);

#endif
