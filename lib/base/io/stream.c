#include "base/io/stream.h"

#include "base/io/gzip.h"
#include "base/io/mounts.h"
#include "base/prose.h"

/* One of the three. */
struct Stream {
    Blob *blob;
    Unpacker *unpacker;
    Span bytes;
    uint64_t offset; /* in the blob */
};

Stream *stream_open(const char *path, char **error)
{
    Stream opened = {0};
    if (!mounts_open(path, &opened.blob, &opened.unpacker, error))
        return NULL;
    if (opened.blob && gzip_starts_at(opened.blob, 0)) {
        opened.unpacker = unpacker_of_gzip(opened.blob, error);
        blob_drop(opened.blob);
        opened.blob = NULL;
        if (!opened.unpacker)
            return NULL;
    }
    return memcpy(xmalloc(sizeof opened), &opened, sizeof opened);
}

Stream *stream_of_bytes(const char *bytes, size_t length)
{
    Stream *stream = xmalloc(sizeof *stream);
    *stream = (Stream){.bytes = {bytes, length}};
    return stream;
}

ssize_t stream_read(Stream *stream, char *bytes, size_t size, char **error)
{
    if (stream->unpacker)
        return unpacker_read(stream->unpacker, bytes, size, error);
    if (stream->blob) {
        ssize_t count = blob_read(stream->blob, stream->offset, bytes, size, error);
        stream->offset += count < 0 ? 0 : (uint64_t)count;
        return count;
    }
    size_t count = size < stream->bytes.length ? size : stream->bytes.length;
    memcpy(bytes, stream->bytes.start, count);
    stream->bytes = (Span){stream->bytes.start + count, stream->bytes.length - count};
    return (ssize_t)count;
}

void stream_close(Stream *stream)
{
    if (!stream)
        return;
    blob_drop(stream->blob);
    unpacker_free(stream->unpacker);
    free(stream);
}

bool stream_exists(const char *path)
{
    return mounts_have(path);
}

bool stream_load(const char *path, size_t limit, Buffer *content, char **error)
{
    Stream *stream = stream_open(path, error);
    if (!stream)
        return false;
    char block[16384];
    ssize_t count;
    size_t total = 0;
    while ((count = stream_read(stream, block, sizeof block, error)) > 0) {
        buffer_append(content, block, (size_t)count);
        total += (size_t)count;
        if (total > limit) {
            error_set(error, "it is past the limit of %zu bytes", limit);
            break;
        }
    }
    stream_close(stream);
    return count == 0;
}
