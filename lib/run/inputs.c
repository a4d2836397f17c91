#include "run/inputs.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* A document may be read twice, so a pipe is copied to a file that has no name. */
static void spool(Input *input, int source)
{
    FILE *file = tmpfile();
    char block[65536];
    ssize_t count = 0;
    while (file && (count = read(source, block, sizeof block)) > 0)
        fwrite(block, 1, (size_t)count, file);
    if (!file || count < 0 || fflush(file) != 0 || ferror(file)) {
        input->error = xformat("cannot keep a temporary copy: %s", strerror(errno));
    } else {
        input->spool = dup(fileno(file));
        input->path = xformat("/dev/fd/%d", input->spool);
    }
    if (file)
        fclose(file);
}

void inputs_gather(const Strings *names, Inputs *inputs)
{
    for (size_t i = 0; i < names->count; i++) {
        Input input = {.name = xstrdup(names->items[i]), .is_named = true, .spool = -1};
        if (strcmp(input.name, "-") == 0)
            spool(&input, STDIN_FILENO);
        else
            input.path = xstrdup(input.name);
        vec_push(inputs, input);
    }
}

void inputs_release(Inputs *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        Input *input = &inputs->items[i];
        if (input->spool >= 0)
            close(input->spool);
        free(input->name);
        free(input->path);
        free(input->error);
    }
    vec_free(inputs);
}
