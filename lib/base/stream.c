#include "base/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct Stream {
    int descriptor; /* -1 for bytes in memory */
    const char *bytes;
    size_t length;
};

Stream *stream_open(const char *path, char **error)
{
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        *error = xstrdup("not a regular file");
        return NULL;
    }
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) {
        *error = xstrdup(strerror(errno));
        return NULL;
    }
    Stream *stream = xmalloc(sizeof *stream);
    *stream = (Stream){.descriptor = descriptor};
    return stream;
}

Stream *stream_of_bytes(const char *bytes, size_t length)
{
    Stream *stream = xmalloc(sizeof *stream);
    *stream = (Stream){-1, bytes, length};
    return stream;
}

ssize_t stream_read(Stream *stream, char *bytes, size_t size, char **error)
{
    if (stream->descriptor < 0) {
        size_t count = size < stream->length ? size : stream->length;
        memcpy(bytes, stream->bytes, count);
        stream->bytes += count;
        stream->length -= count;
        return (ssize_t)count;
    }
    ssize_t count;
    do
        count = read(stream->descriptor, bytes, size);
    while (count < 0 && errno == EINTR);
    if (count < 0)
        *error = xstrdup(strerror(errno));
    return count;
}

void stream_close(Stream *stream)
{
    if (stream && stream->descriptor >= 0)
        close(stream->descriptor);
    free(stream);
}

bool stream_exists(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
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
        total += (size_t)count;
        if (total > limit) {
            *error = xformat("larger than the limit of %zu bytes", limit);
            break;
        }
        buffer_append(content, block, (size_t)count);
    }
    stream_close(stream);
    return count == 0;
}
