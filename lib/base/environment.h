/* Settings from environment variables. One that is empty counts as unset. */
#ifndef GMLCONF_BASE_ENVIRONMENT_H
#define GMLCONF_BASE_ENVIRONMENT_H

/* Borrowed; NULL if it is unset. */
const char *environment_text(const char *name);
/* `otherwise` unless it is a whole number from 1 to a million. */
long environment_count(const char *name, long otherwise);

#endif
