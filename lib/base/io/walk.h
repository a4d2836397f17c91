/* The files in a folder or an archive, at any depth, archives within them included. */
#ifndef GMLCONF_BASE_IO_WALK_H
#define GMLCONF_BASE_IO_WALK_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Walker {
    /* A folder's entries come by name, an archive's in its own order. */
    void (*file)(void *context, const char *path, uint64_t size);
    /* A folder or archive that could not be read, or not to its end. */
    void (*failure)(void *context, const char *path, const char *cause);
    void *context;
} Walker;

/* False, and no call, if `path` is neither a folder nor an archive. */
bool walk(const char *path, const Walker *walker);

#endif
