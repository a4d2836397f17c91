#include "base/io/mounts.h"

#include "base/io/members.h"
#include "base/io/path.h"
#include "base/limits.h"
#include "base/prose.h"

#include <errno.h>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_BUSY_ARCHIVES = 4
};

typedef struct Mount {
    Members *members;
    Expansion own_expansion, *expansion; /* the outermost archive's */
    int depth;
} Mount;

static struct {
    pthread_mutex_t lock;
    size_t runs;
    Map pipes;    /* to Blob */
    Map archives; /* to Mount */
    Members *busy[MOST_BUSY_ARCHIVES];
    size_t busy_count;
} table = {.lock = PTHREAD_MUTEX_INITIALIZER};

static void free_pipe(void *blob)
{
    blob_drop(blob);
}

static void free_mount(void *mount)
{
    members_free(((Mount *)mount)->members);
    free(mount);
}

void mounts_begin(void)
{
    pthread_mutex_lock(&table.lock);
    table.runs++;
    pthread_mutex_unlock(&table.lock);
}

void mounts_end(void)
{
    pthread_mutex_lock(&table.lock);
    if (!--table.runs) {
        map_free(&table.pipes, free_pipe);
        map_free(&table.archives, free_mount);
        memset(table.busy, 0, sizeof table.busy);
    }
    pthread_mutex_unlock(&table.lock);
}

static ssize_t read_descriptor(void *descriptor, char *bytes, size_t size, char **error)
{
    ssize_t count;
    do
        count = read(*(int *)descriptor, bytes, size);
    while (count < 0 && errno == EINTR);
    if (count < 0)
        error_set(error, "%s", strerror(errno));
    return count;
}

bool mounts_add_pipe(const char *name, int descriptor, char **error)
{
    Blob *blob = blob_collect(read_descriptor, &descriptor, error);
    pthread_mutex_lock(&table.lock);
    void **slot = map_slot(&table.pipes, name);
    if (*slot)
        blob_drop(blob);
    else
        *slot = blob;
    pthread_mutex_unlock(&table.lock);
    return blob != NULL;
}

static Blob *extract(Members *members, ArchiveMember *member, char **error)
{
    size_t at = 0;
    while (at < MOST_BUSY_ARCHIVES && table.busy[at] != members)
        at++;
    if (at == MOST_BUSY_ARCHIVES) {
        Members **slot = &table.busy[table.busy_count++ % MOST_BUSY_ARCHIVES];
        if (*slot)
            members_rest(*slot);
        *slot = members;
    }
    return members_extract(members, member, error);
}

/* A file or pipe if `outer` is NULL, else a member of it. */
typedef struct Location {
    Mount *outer;
    ArchiveMember *member;
} Location;

static bool is_plain_file(const char *path)
{
    struct stat status;
    return map_get(&table.pipes, path) || (stat(path, &status) == 0 && S_ISREG(status.st_mode));
}

static Blob *blob_at(const char *path, Location at, char **error)
{
    if (at.outer)
        return extract(at.outer->members, at.member, error);
    Blob *pipe = map_get(&table.pipes, path);
    return pipe ? blob_share(pipe) : blob_open(path, error);
}

static Mount *mount_at(const char *path, Location at, char **error)
{
    Mount *mount = map_get(&table.archives, path);
    if (mount)
        return mount;
    if (at.outer && at.outer->depth == LIMIT_ARCHIVE_DEPTH) {
        error_set(error, "archives are nested past the limit of %d levels", LIMIT_ARCHIVE_DEPTH);
        return NULL;
    }
    Blob *blob = blob_at(path, at, error);
    if (!blob)
        return NULL;
    mount = xmalloc(sizeof *mount);
    *mount =
        (Mount){.own_expansion = {blob_size(blob), 0}, .depth = at.outer ? at.outer->depth + 1 : 1};
    mount->expansion = at.outer ? at.outer->expansion : &mount->own_expansion;
    mount->members = members_read(blob, mount->expansion);
    blob_drop(blob);
    *map_slot(&table.archives, path) = mount;
    return mount;
}

/* Follows a normalized path from the left, into each archive on it. `outer` stays NULL unless it
 * names a member. */
static Location locate(char *path)
{
    Location at = {0};
    const char *inner = path;
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        if (at.outer && map_get(&at.outer->members->by_name, inner))
            break;
        *slash = '\0';
        at.member = at.outer ? map_get(&at.outer->members->by_name, inner) : NULL;
        if (at.outer ? at.member != NULL : map_get(&table.archives, path) || is_plain_file(path)) {
            char *error = NULL;
            at.outer = mount_at(path, at, &error);
            inner = slash + 1;
            free(error);
        }
        *slash = '/';
    }
    at.member = at.outer ? map_get(&at.outer->members->by_name, inner) : NULL;
    return at.member ? at : (Location){0};
}

/* With the lock held. The caller frees `*normal`. */
static Location locate_any(const char *path, char **normal)
{
    if (is_plain_file(path)) {
        *normal = NULL;
        return (Location){0};
    }
    return locate(*normal = path_normalized_on_disk(path));
}

bool mounts_open(const char *path, Blob **blob, Unpacker **unpacker, char **error)
{
    char *normal;
    pthread_mutex_lock(&table.lock);
    Location at = locate_any(path, &normal);
    bool streams = at.outer && members_should_stream(at.outer->members, at.member);
    *blob = streams ? NULL : blob_at(path, at, error);
    /* Under the lock, because libarchive calls tzset() for each header that it reads. */
    *unpacker = streams ? members_unpack(at.outer->members, at.member, error) : NULL;
    pthread_mutex_unlock(&table.lock);
    free(normal);
    return *blob || *unpacker;
}

bool mounts_have(const char *path)
{
    char *normal;
    pthread_mutex_lock(&table.lock);
    bool found = locate_any(path, &normal).outer || !normal;
    pthread_mutex_unlock(&table.lock);
    free(normal);
    return found;
}

bool mounts_list(const char *path, MemberVisitor *visit, void *context, char **error)
{
    char *normal = path_normalized_on_disk(path);
    pthread_mutex_lock(&table.lock);
    const Mount *mount = mount_at(normal, locate(normal), error);
    pthread_mutex_unlock(&table.lock);
    for (size_t i = 0; mount && i < mount->members->list.count; i++) {
        const ArchiveMember *member = mount->members->list.items[i];
        char *whole = xformat("%s/%s", path, member->name);
        visit(context, whole, member->size);
        free(whole);
    }
    free(normal);
    if (mount && mount->members->error)
        *error = xstrdup(mount->members->error);
    return mount && !mount->members->error;
}
