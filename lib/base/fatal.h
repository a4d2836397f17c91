/* Ending the process, for what no caller could go on from. */
#ifndef GMLCONF_BASE_FATAL_H
#define GMLCONF_BASE_FATAL_H

/* Prints "gmlconf: WHAT: CAUSE", and exits with status 2. `cause` may be NULL. Needs no memory. */
_Noreturn void fatal(const char *what, const char *cause);
/* Has fatal() call `clean_up` first. There is room for one. */
void fatal_clean_up_with(void (*clean_up)(void));

#endif
