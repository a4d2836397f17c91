#include "base/io/walk.h"

#include "base/io/mounts.h"
#include "base/io/path.h"
#include "base/io/stream.h"
#include "base/text.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

enum {
    TAR_MAGIC_AT = 257
};

/* The folders on the way down, which a symbolic link must not lead back to. */
typedef struct Trail {
    dev_t device;
    ino_t inode;
    const struct Trail *outer;
} Trail;

static bool is_named_as_archive(const char *path)
{
    static const char *const endings[] = {".zip",     ".tar",    ".tgz",    ".tar.gz",
                                          ".tar.bz2", ".tar.xz", ".tar.zst"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (path_has_ending(path, endings[i]))
            return true;
    return false;
}

static bool starts_as_archive(const char *path)
{
    /* Of zip, and of what compresses only tar: bzip2, xz and zstd. Streams unpack gzip. */
    static const char *const signatures[] = {"PK\3\4", "BZh", "\3757zXZ", "\x28\xB5\x2F\xFD"};
    char start[TAR_MAGIC_AT + 5] = {0}, *error = NULL;
    Stream *stream = stream_open(path, &error);
    if (stream)
        stream_read(stream, start, sizeof start, &error);
    stream_close(stream);
    free(error);
    for (size_t i = 0; i < COUNT_OF(signatures); i++)
        if (text_starts_with(start, signatures[i]))
            return true;
    return memcmp(start + TAR_MAGIC_AT, "ustar", 5) == 0 && memchr(start, 0, TAR_MAGIC_AT) &&
           start[0] != '<';
}

static void walk_archive(const char *path, const Walker *walker);

static void visit_file(void *context, const char *path, uint64_t size)
{
    const Walker *walker = context;
    const char *slash = strrchr(path, '/');
    /* macOS keeps a file's attributes beside it, as "._NAME". */
    if (slash && text_starts_with(slash, "/._"))
        return;
    if (is_named_as_archive(path))
        walk_archive(path, walker);
    else
        walker->file(walker->context, path, size);
}

static void walk_archive(const char *path, const Walker *walker)
{
    char *error = NULL;
    if (!mounts_list(path, visit_file, (void *)walker, &error))
        walker->failure(walker->context, path, error);
    free(error);
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static void walk_folder(const char *path, const struct stat *folder, const Trail *outer,
                        const Walker *walker)
{
    for (const Trail *step = outer; step; step = step->outer)
        if (step->device == folder->st_dev && step->inode == folder->st_ino)
            return;
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, NULL, by_name);
    if (count < 0)
        walker->failure(walker->context, path, strerror(errno));
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        char *inner = xformat("%s%s%s", path, text_ends_with(path, "/") ? "" : "/", name);
        struct stat status;
        bool is_known = stat(inner, &status) == 0;
        if (!is_known || !S_ISDIR(status.st_mode))
            visit_file((void *)walker, inner, is_known ? (uint64_t)status.st_size : 0);
        else if (!text_equal(name, ".") && !text_equal(name, ".."))
            walk_folder(inner, &status, &(Trail){folder->st_dev, folder->st_ino, outer}, walker);
        free(inner);
        free(entries[i]);
    }
    free(entries);
}

bool walk(const char *path, const Walker *walker)
{
    struct stat status;
    bool is_named_as_document = path_has_ending(path, ".gml") || path_has_ending(path, ".xml");
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        walk_folder(path, &status, NULL, walker);
    else if (is_named_as_archive(path) || (!is_named_as_document && starts_as_archive(path)))
        walk_archive(path, walker);
    else
        return false;
    return true;
}
