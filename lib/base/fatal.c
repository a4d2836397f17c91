#include "base/fatal.h"

#include <stdio.h>
#include <unistd.h>

static void (*_Atomic last_duty)(void);

void fatal_clean_up_with(void (*clean_up)(void))
{
    last_duty = clean_up;
}

void fatal(const char *what, const char *cause)
{
    fprintf(stderr, "gmlconf: %s%s%s\n", what, cause ? ": " : "", cause ? cause : "");
    void (*clean_up)(void) = last_duty;
    if (clean_up)
        clean_up();
    _exit(2);
}
