#include "unit.h"

#include "base/io/atomic_file.h"
#include "base/memory.h"

#include <dirent.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    LONG_TEXT = 100000
};

static char folder[] = "/tmp/gmlconf-atomic-XXXXXX";

/* Each test runs in a process of its own. */
static void enter_folder(void)
{
    ck_assert_ptr_nonnull(mkdtemp(folder));
    ck_assert_int_eq(chdir(folder), 0);
}

/* Removes the folder, which must hold exactly that many entries. */
static void leave_folder(int expected)
{
    DIR *listing = opendir(".");
    if (!listing)
        abort();
    int count = 0;
    for (const struct dirent *entry; (entry = readdir(listing));)
        count += unlink(entry->d_name) == 0;
    closedir(listing);
    ck_assert_int_eq(rmdir(folder), 0);
    ck_assert_int_eq(count, expected);
}

static void assert_holds(const char *path, const char *expected)
{
    char text[64] = "";
    int descriptor = open(path, O_RDONLY);
    ck_assert_int_ge(read(descriptor, text, sizeof text - 1), 0);
    close(descriptor);
    ck_assert_str_eq(text, expected);
}

static void put(const char *path, const char *text)
{
    char *error = NULL;
    ck_assert_msg(atomic_file_write(path, text, strlen(text), &error), "%s", error);
}

static void assert_refused(const char *path, const char *expected)
{
    char *error = NULL;
    ck_assert(!atomic_file_probe(path, &error));
    ck_assert_str_eq(error, expected);
    free(error);
}

START_TEST(the_old_text_stands_until_the_commit)
{
    enter_folder();
    put("a", "old");
    ck_assert_int_eq(chmod("a", 0640), 0);
    char *error = NULL;
    AtomicFile *kept = atomic_file_open("a", &error), *dropped = atomic_file_open("a", &error);
    fputs("new", atomic_file_stream(kept));
    fputs("dropped", atomic_file_stream(dropped));
    fflush(atomic_file_stream(kept));
    assert_holds("a", "old");
    ck_assert(atomic_file_commit(kept, &error));
    atomic_file_discard(dropped);
    assert_holds("a", "new");
    struct stat status;
    ck_assert_int_eq(stat("a", &status), 0);
    ck_assert_int_eq(status.st_mode & 0777, 0640);
    leave_folder(1);
}
END_TEST

START_TEST(a_link_stays_a_link)
{
    enter_folder();
    ck_assert_int_eq(symlink("second", "first") | symlink("real", "second"), 0);
    put("first", "made");
    assert_holds("real", "made");
    put("first", "replaced");
    assert_holds("real", "replaced");
    char *by_link = atomic_file_target("first"), *by_name = atomic_file_target("./real");
    ck_assert_str_eq(by_link, by_name);
    free(by_link);
    free(by_name);
    leave_folder(3);
}
END_TEST

START_TEST(a_descriptor_is_appended_to)
{
    enter_folder();
    put("log", "one ");
    int descriptor = open("log", O_WRONLY | O_APPEND);
    char *path = xformat("/dev/fd/%d", descriptor);
    put(path, "two");
    assert_holds("log", "one two");
    free(path);
    leave_folder(1);
}
END_TEST

START_TEST(bad_places_are_named)
{
    enter_folder();
    ck_assert_int_eq(symlink("loop", "loop"), 0);
    assert_refused("no/such", "cannot write no/such: No such file or directory");
    assert_refused(".", "cannot write .: Is a directory");
    assert_refused("", "cannot write : No such file or directory");
    assert_refused("loop", "cannot write loop: Too many levels of symbolic links");
    ck_assert(atomic_file_probe("fine", NULL));
    leave_folder(1);
}
END_TEST

START_TEST(a_write_that_does_not_fit_keeps_the_old_text)
{
    enter_folder();
    put("a", "old");
    struct rlimit limit;
    ck_assert_int_eq(getrlimit(RLIMIT_FSIZE, &limit), 0);
    limit.rlim_cur = LONG_TEXT / 2;
    ck_assert_int_eq(setrlimit(RLIMIT_FSIZE, &limit), 0);
    static const char text[LONG_TEXT];
    char *error = NULL;
    ck_assert(!atomic_file_write("a", text, sizeof text, &error));
    ck_assert_str_eq(error, "cannot write a: File too large");
    free(error);
    assert_holds("a", "old");
    leave_folder(1);
}
END_TEST

static _Noreturn void die_while_writing(int number)
{
    signal(number, SIG_DFL);
    const char *paths[] = {"a", "b"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        FILE *stream = atomic_file_stream(atomic_file_open(paths[i], NULL));
        fputs("half", stream);
        fflush(stream);
    }
    raise(number);
    _exit(0);
}

START_TEST(a_signal_leaves_nothing_behind)
{
    enter_folder();
    const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        pid_t child = fork();
        if (!child)
            die_while_writing(numbers[i]);
        int status = 0;
        ck_assert_int_eq(waitpid(child, &status, 0), child);
        ck_assert(WIFSIGNALED(status) && WTERMSIG(status) == numbers[i]);
    }
    leave_folder(0);
}
END_TEST

/* Returns NULL if each reading found one writer's text, whole. */
static void *write_and_read(void *letter)
{
    char *mine = xmalloc(LONG_TEXT), *seen = xmalloc(LONG_TEXT);
    memset(mine, *(char *)letter, LONG_TEXT);
    bool whole = true;
    for (int round = 0; round < 10 && whole; round++) {
        whole = atomic_file_write("shared", mine, LONG_TEXT, NULL);
        int descriptor = open("shared", O_RDONLY);
        whole = whole && read(descriptor, seen, LONG_TEXT) == LONG_TEXT &&
                memcmp(seen, seen + 1, LONG_TEXT - 1) == 0;
        close(descriptor);
    }
    free(mine);
    free(seen);
    return whole ? NULL : letter;
}

START_TEST(parallel_writers_never_mix)
{
    enter_folder();
    char letters[] = {'a', 'b', 'c', 'd'};
    pthread_t threads[sizeof letters];
    for (size_t i = 0; i < sizeof letters; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, write_and_read, &letters[i]), 0);
    for (size_t i = 0; i < sizeof letters; i++) {
        void *fault = NULL;
        pthread_join(threads[i], &fault);
        ck_assert_ptr_null(fault);
    }
    leave_folder(1);
}
END_TEST

UNIT_SUITE("atomic_file", the_old_text_stands_until_the_commit, a_link_stays_a_link,
           a_descriptor_is_appended_to, bad_places_are_named,
           a_write_that_does_not_fit_keeps_the_old_text, a_signal_leaves_nothing_behind,
           parallel_writers_never_mix)
