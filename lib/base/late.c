#include "base/late.h"

#include "base/fatal.h"
#include "base/memory.h"

#include <dlfcn.h>
#include <string.h>

static void *loaded(void *address)
{
    if (!address)
        fatal("a library that this run needs is missing", dlerror());
    return address;
}

typedef void NewHandler(void);

/* PROJ and GEOS are C++, and let some std::bad_alloc escape, which would abort the program. A
 * handler that an embedding program has set is kept. */
static void catch_failed_new(void *scope)
{
    NewHandler *(*get_handler)(void), *(*set_handler)(NewHandler *);
    void *get = dlsym(scope, "_ZSt15get_new_handlerv"),
         *set = dlsym(scope, "_ZSt15set_new_handlerPFvvE");
    memcpy(&get_handler, &get, sizeof get);
    memcpy(&set_handler, &set, sizeof set);
    if (get_handler && set_handler && !get_handler())
        set_handler(out_of_memory);
}

void late_load(const char *soname, const char *const *names, size_t count, void *functions)
{
    catch_failed_new(RTLD_DEFAULT); /* for the constructors, if the C++ runtime is there already */
    void *library = loaded(dlopen(soname, RTLD_LAZY | RTLD_LOCAL));
    catch_failed_new(library);
    for (size_t i = 0; i < count; i++) {
        void *function = loaded(dlsym(library, names[i]));
        memcpy((char *)functions + i * sizeof function, &function, sizeof function);
    }
}
