/* Stops the XPath evaluation of the calling thread once it has taken too much time or memory. */
#ifndef GMLCONF_SCHEMATRON_WATCHDOG_H
#define GMLCONF_SCHEMATRON_WATCHDOG_H

#include <libxml/xpath.h>
#include <stdbool.h>

#define WATCHDOG_SECONDS 5.0

/* The processor time of the calling thread, for work outside XPath that must end too. */
double watchdog_thread_seconds(void);

typedef struct Watchdog Watchdog;

/* The limits grow with `size`, the bytes of the document. NULL if no thread can be started. */
Watchdog *watchdog_start(xmlXPathContext *xpath, size_t size);
bool watchdog_has_struck(const xmlXPathContext *xpath);
/* Frees it. Returns "time" or "memory" if that limit was reached, else NULL. */
const char *watchdog_stop(Watchdog *watchdog);

#endif
