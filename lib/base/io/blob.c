#include "base/io/blob.h"

#include "base/buffer.h"
#include "base/environment.h"
#include "base/limits.h"
#include "base/prose.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_IN_MEMORY = 8 * MEBIBYTE
};

struct Blob {
    atomic_size_t users;
    int descriptor; /* -1 while it is in memory */
    Buffer memory;
    uint64_t size;
};

static Blob *blob_new(int descriptor, uint64_t size)
{
    Blob *blob = xmalloc(sizeof *blob);
    *blob = (Blob){1, descriptor, .size = size};
    return blob;
}

Blob *blob_open(const char *path, char **error)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        error_set(error, "not a regular file");
        return NULL;
    }
    int descriptor = exists ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
    if (descriptor < 0) {
        error_set(error, "%s", strerror(errno));
        return NULL;
    }
    return blob_new(descriptor, (uint64_t)status.st_size);
}

static const char *temporary_folder(void)
{
    const char *folder = environment_text("TMPDIR");
    return folder ? folder : "/tmp";
}

static bool move_to_file(Blob *blob, char **error)
{
    if (blob->descriptor < 0) {
        char *name = xformat("%s/gmlconf-XXXXXX", temporary_folder());
        blob->descriptor = mkostemp(name, O_CLOEXEC);
        if (blob->descriptor >= 0)
            unlink(name);
        free(name);
    }
    for (size_t done = 0; done < blob->memory.length;) {
        ssize_t count = blob->descriptor < 0 ? -1
                                             : write(blob->descriptor, blob->memory.text + done,
                                                     blob->memory.length - done);
        if (count < 0 && errno != EINTR)
            return error_set(error, "cannot keep a temporary copy in %s: %s", temporary_folder(),
                             strerror(errno));
        done += count < 0 ? 0 : (size_t)count;
    }
    buffer_clear(&blob->memory);
    return true;
}

Blob *blob_collect(ByteSource *source, void *context, char **error)
{
    Blob *blob = blob_new(-1, 0);
    char block[32768];
    ssize_t count;
    do {
        count = source(context, block, sizeof block, error);
        buffer_append(&blob->memory, block, count < 0 ? 0 : (size_t)count);
        blob->size += count < 0 ? 0 : (uint64_t)count;
        if (count >= 0 && blob->size > MOST_IN_MEMORY && !move_to_file(blob, error))
            count = -1;
    } while (count > 0);
    if (blob->descriptor >= 0)
        buffer_free(&blob->memory);
    if (count == 0)
        return blob;
    blob_drop(blob);
    return NULL;
}

Blob *blob_share(Blob *blob)
{
    atomic_fetch_add(&blob->users, 1);
    return blob;
}

void blob_drop(Blob *blob)
{
    if (!blob || atomic_fetch_sub(&blob->users, 1) > 1)
        return;
    if (blob->descriptor >= 0)
        close(blob->descriptor);
    buffer_free(&blob->memory);
    free(blob);
}

uint64_t blob_size(const Blob *blob)
{
    return blob->size;
}

ssize_t blob_read(const Blob *blob, uint64_t offset, char *bytes, size_t size, char **error)
{
    if (offset >= blob->size)
        return 0;
    if (size > blob->size - offset)
        size = (size_t)(blob->size - offset);
    if (blob->descriptor < 0) {
        memcpy(bytes, blob->memory.text + offset, size);
        return (ssize_t)size;
    }
    ssize_t count;
    do
        count = pread(blob->descriptor, bytes, size, (off_t)offset);
    while (count < 0 && errno == EINTR);
    if (count < 0)
        error_set(error, "%s", strerror(errno));
    return count;
}
