#include "base/late.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void *loaded(void *address)
{
    if (!address) {
        fprintf(stderr, "gmlconf: a library that this run needs is missing: %s\n", dlerror());
        _exit(2);
    }
    return address;
}

void late_load(const char *soname, const char *const *names, size_t count, void *functions)
{
    void *library = loaded(dlopen(soname, RTLD_LAZY | RTLD_LOCAL));
    for (size_t i = 0; i < count; i++) {
        void *function = loaded(dlsym(library, names[i]));
        memcpy((char *)functions + i * sizeof function, &function, sizeof function);
    }
}
