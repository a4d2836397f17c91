/* Links from one document of a run into another: "file.gml#id". */
#ifndef GMLCONF_RUN_CROSS_LINKS_H
#define GMLCONF_RUN_CROSS_LINKS_H

#include "run/document.h"

/* Judges the links of `documents` that lead to one of `inputs`, which are all those of the run
 * whatever the shard. Each file that is linked to is read once more, for its ids. */
void cross_links_judge(RunContext *run, const Inputs *inputs, Document *const *documents,
                       size_t count);

#endif
