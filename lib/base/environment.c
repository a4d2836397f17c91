#include "base/environment.h"

#include "base/number.h"

#include <stdlib.h>

enum {
    LARGEST_COUNT = 1000000
};

const char *environment_text(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

long environment_count(const char *name, long otherwise)
{
    long long count = 0;
    bool is_usable = integer_parse(getenv(name), &count) && count >= 1 && count <= LARGEST_COUNT;
    return is_usable ? (long)count : otherwise;
}
