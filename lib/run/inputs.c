#include "run/inputs.h"

#include "base/io/address.h"
#include "base/io/mounts.h"
#include "base/io/path.h"
#include "base/io/walk.h"
#include "base/prose.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    USUAL_GZIP_RATIO = 10
};

static void add_input(Inputs *inputs, const char *path, uint64_t size, bool is_named)
{
    size *= path_has_ending(path, ".gz") ? USUAL_GZIP_RATIO : 1;
    vec_push(inputs, (Input){xstrdup(path), NULL, size, is_named});
}

static void add_if_document(void *inputs, const char *path, uint64_t size)
{
    static const char *const endings[] = {".gml", ".xml", ".gml.gz", ".xml.gz"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (path_has_ending(path, endings[i]))
            add_input(inputs, path, size, false);
}

static void add_failure(void *inputs, const char *path, const char *cause)
{
    vec_push((Inputs *)inputs, (Input){xstrdup(path), xstrdup(cause), 0, true});
}

static bool mount_named_pipe(const char *path, char **error)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return error_set(error, "%s", strerror(errno));
    bool mounted = mounts_add_pipe(path, descriptor, error);
    close(descriptor);
    return mounted;
}

/* A pipe is read only when the user names it, never when a document or a folder does. */
static void add_named(Inputs *inputs, const char *name)
{
    struct stat status = {0};
    char *error = NULL;
    if (text_equal(name, "-"))
        mounts_add_pipe(name, STDIN_FILENO, &error);
    else if (stat(name, &status) == 0 && S_ISFIFO(status.st_mode))
        mount_named_pipe(name, &error);
    else if (url_after_web_scheme(name))
        error_set(&error,
                  "a URL is no input: download the document, or pipe it to 'gmlconf check -'");
    if (error)
        add_failure(inputs, name, error);
    else if (!walk(name, &(Walker){add_if_document, add_failure, inputs}))
        add_input(inputs, name, (uint64_t)status.st_size, true);
    free(error);
}

void inputs_gather(const Strings *names, Inputs *inputs)
{
    mounts_begin();
    for (size_t i = 0; i < names->count; i++)
        add_named(inputs, names->items[i]);
}

void inputs_release(Inputs *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        free(inputs->items[i].path);
        free(inputs->items[i].error);
    }
    vec_free(inputs);
    mounts_end();
}
