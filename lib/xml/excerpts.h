/* Columns and excerpts. Only the findings that are listed need them, so the document is read
 * again, without parsing and only as far as the last of them. */
#ifndef GMLCONF_XML_EXCERPTS_H
#define GMLCONF_XML_EXCERPTS_H

#include "base/finding.h"

/* Sets them for those findings that have a place in the document at `path`. */
void excerpts_fill(const char *path, Finding *findings, size_t count);

#endif
