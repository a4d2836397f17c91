/* The checks that met a link to an object in another batch. The document is read again for just
 * their subjects and what those refer to. Most files need none, and nearly all others one. */
#ifndef GMLCONF_RUN_LATER_PASSES_H
#define GMLCONF_RUN_LATER_PASSES_H

#include "run/document.h"

void later_passes_run(Document *document);

#endif
