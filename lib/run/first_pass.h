/* The streaming pass. This thread parses; batches are then validated in order, checked in any
 * order, and entered into the document in order again. */
#ifndef GMLCONF_RUN_FIRST_PASS_H
#define GMLCONF_RUN_FIRST_PASS_H

#include "run/document.h"

/* `attempt` counts the earlier readings. If the document's needs grow, the outcome is void. */
ParseResult first_pass_run(Document *document, unsigned attempt);

#endif
