#include "base/io/atomic_file.h"

#include "base/fatal.h"
#include "base/map.h"
#include "base/number.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
    MOST_NAME_TRIES = 100
};

struct AtomicFile {
    FILE *stream;
    char *path;      /* as the caller spelt it */
    char *target;    /* with links followed */
    char *temporary; /* NULL when writing in place */
    AtomicFile *next;
};

/* The files whose temporaries exist. A signal handler cannot take a mutex, so the lock is a flag,
 * and is only ever held with signals blocked. */
static AtomicFile *pending;
static atomic_flag pending_lock = ATOMIC_FLAG_INIT;

static sigset_t lock_pending(void)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    while (atomic_flag_test_and_set(&pending_lock))
        continue;
    return before;
}

static void unlock_pending(const sigset_t *before)
{
    atomic_flag_clear(&pending_lock);
    pthread_sigmask(SIG_SETMASK, before, NULL);
}

/* Keeps the lock, so that no other thread makes a new temporary before the end. */
void atomic_files_abandon(void)
{
    lock_pending();
    for (const AtomicFile *file = pending; file; file = file->next)
        unlink(file->temporary);
}

static void end_by_signal(int number)
{
    sigset_t only;
    atomic_files_abandon();
    signal(number, SIG_DFL);
    sigemptyset(&only);
    sigaddset(&only, number);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    raise(number);
    _exit(128 + number); /* process 1 of a container outlives its own signals */
}

static void replace_default_action(int number, void (*handler)(int))
{
    struct sigaction action;
    if (sigaction(number, NULL, &action) != 0 || action.sa_handler != SIG_DFL)
        return;
    action = (struct sigaction){.sa_handler = handler};
    sigfillset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void watch_for_the_end(void)
{
    static const int ending[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU};
    for (size_t i = 0; i < COUNT_OF(ending); i++)
        replace_default_action(ending[i], end_by_signal);
    /* A write past `ulimit -f` then fails like one to a full disk. */
    replace_default_action(SIGXFSZ, SIG_IGN);
    fatal_clean_up_with(atomic_files_abandon);
}

/* The open descriptor that the path stands for, or -1. */
static int descriptor_named(const char *path)
{
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    if (strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    if (strcmp(path, "/dev/stderr") == 0)
        return STDERR_FILENO;
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        long long number = 0;
        if (text_starts_with(path, folders[i]) &&
            integer_parse(path + strlen(folders[i]), &number) && number >= 0 && number <= INT_MAX)
            return (int)number;
    }
    return -1;
}

/* The length of the path up to and with its last slash. */
static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet. */
static char *follow_links(const char *path)
{
    char *name = xformat("%s", path);
    for (int i = 0; i < MOST_LINKS && descriptor_named(name) < 0; i++) {
        char link[PATH_MAX];
        ssize_t length = readlink(name, link, sizeof link);
        if (length <= 0)
            break;
        int kept = link[0] == '/' ? 0 : folder_length(name);
        char *next = xformat("%.*s%.*s", kept, name, (int)length, link);
        free(name);
        name = next;
    }
    return name;
}

static bool is_written_in_place(const char *target)
{
    struct stat status;
    return descriptor_named(target) >= 0 ||
           (stat(target, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

static int open_in_place(const char *target)
{
    int named = descriptor_named(target);
    if (named >= 0)
        return fcntl(named, F_DUPFD_CLOEXEC, 0);
    return open(target, O_WRONLY | O_CLOEXEC | O_NOCTTY);
}

/* The hash is seeded anew in each process; the process id alone repeats across containers. */
static char *temporary_name(const char *target)
{
    static atomic_long serial;
    long seed[] = {getpid(), ++serial};
    return xformat("%.*s.gmlconf-%016" PRIx64 ".tmp", folder_length(target), target,
                   hash_bytes(seed, sizeof seed));
}

static int create_temporary(AtomicFile *file)
{
    for (int i = 0; i < MOST_NAME_TRIES; i++) {
        char *name = temporary_name(file->target);
        sigset_t before = lock_pending();
        int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        int cause = errno;
        if (descriptor >= 0) {
            file->temporary = name;
            file->next = pending;
            pending = file;
        }
        unlock_pending(&before);
        if (descriptor >= 0)
            return descriptor;
        free(name);
        errno = cause;
        if (cause != EEXIST)
            break;
    }
    return -1;
}

/* A replacement keeps the permissions of what it replaces, and respects them. */
static int open_replacement(AtomicFile *file)
{
    struct stat old;
    if (stat(file->target, &old) != 0)
        return errno == ENOENT && *file->target ? create_temporary(file) : -1;
    if (S_ISDIR(old.st_mode)) {
        errno = EISDIR;
        return -1;
    }
    int descriptor = access(file->target, W_OK) == 0 ? create_temporary(file) : -1;
    if (descriptor >= 0)
        fchmod(descriptor, old.st_mode & 0777);
    return descriptor;
}

/* Gives the temporary the target's name, or removes it. Returns 0, or why the renaming failed. */
static int settle_temporary(AtomicFile *file, bool keep)
{
    sigset_t before = lock_pending();
    int cause = keep && rename(file->temporary, file->target) != 0 ? errno : 0;
    if (!keep || cause)
        unlink(file->temporary);
    AtomicFile **link = &pending;
    while (*link != file)
        link = &(*link)->next;
    *link = file->next;
    unlock_pending(&before);
    return cause;
}

/* Frees `file`. A `cause` other than 0 keeps the target as it was. */
static bool finish(AtomicFile *file, int cause, char **error)
{
    if (file->stream && fclose(file->stream) != 0 && !cause)
        cause = errno;
    int renaming = file->temporary ? settle_temporary(file, !cause) : 0;
    if (!cause)
        cause = renaming;
    if (cause && error)
        *error = xformat("cannot write %s: %s", file->path, strerror(cause));
    free(file->path);
    free(file->target);
    free(file->temporary);
    free(file);
    return !cause;
}

AtomicFile *atomic_file_open(const char *path, char **error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, watch_for_the_end);

    AtomicFile *file = xmalloc(sizeof *file);
    *file = (AtomicFile){.path = xstrdup(path), .target = follow_links(path)};
    int descriptor =
        is_written_in_place(file->target) ? open_in_place(file->target) : open_replacement(file);
    if (descriptor >= 0 && (file->stream = fdopen(descriptor, "w")))
        return file;
    int cause = errno;
    if (descriptor >= 0)
        close(descriptor);
    finish(file, cause, error);
    return NULL;
}

FILE *atomic_file_stream(const AtomicFile *file)
{
    return file->stream;
}

bool atomic_file_commit(AtomicFile *file, char **error)
{
    int cause = 0;
    if (fflush(file->stream) != 0 || ferror(file->stream))
        cause = errno ? errno : EIO;
    /* Network file systems tell of a full disk only now. EINVAL: this one has no fsync. */
    else if (file->temporary && fsync(fileno(file->stream)) != 0 && errno != EINVAL)
        cause = errno;
    return finish(file, cause, error);
}

void atomic_file_discard(AtomicFile *file)
{
    if (file)
        finish(file, ECANCELED, NULL);
}

bool atomic_file_write(const char *path, const void *bytes, size_t length, char **error)
{
    AtomicFile *file = atomic_file_open(path, error);
    if (!file)
        return false;
    if (length)
        fwrite(bytes, 1, length, file->stream);
    return atomic_file_commit(file, error);
}

bool atomic_file_probe(const char *path, char **error)
{
    /* Opening a pipe would wait for its reader, and closing it would end the reader's input. */
    char *target = follow_links(path);
    bool in_place = is_written_in_place(target);
    free(target);
    if (in_place)
        return true;
    AtomicFile *file = atomic_file_open(path, error);
    bool opened = file != NULL;
    atomic_file_discard(file);
    return opened;
}

char *atomic_file_target(const char *path)
{
    char *target = follow_links(path);
    int length = folder_length(target);
    char *folder = xformat("%.*s.", length, target);
    char *real = is_written_in_place(target) ? NULL : realpath(folder, NULL);
    char *name = real ? xformat("%s/%s", real[1] ? real : "", target + length) : NULL;
    free(real);
    free(folder);
    free(target);
    return name;
}

bool make_folders_for(const char *path, char **error)
{
    char *folder = xstrdup(path);
    bool made = true;
    for (char *slash = folder; made && *slash && (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        made = mkdir(folder, 0777) == 0 || errno == EEXIST;
        if (!made)
            *error = xformat("cannot make the folder %s: %s", folder, strerror(errno));
    }
    free(folder);
    return made;
}

bool atomic_file_write_with_folders(const char *path, const void *bytes, size_t length,
                                    char **error)
{
    return make_folders_for(path, error) && atomic_file_write(path, bytes, length, error);
}
