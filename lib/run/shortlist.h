/* The findings that will be listed. Under a limit it keeps standing errors first, then those
 * nearest the start, in memory for twice the limit. A zeroed one is empty. */
#ifndef GMLCONF_RUN_SHORTLIST_H
#define GMLCONF_RUN_SHORTLIST_H

#include "base/finding.h"

typedef struct Listed {
    Finding finding;
    size_t sequence; /* orders findings at one place */
} Listed;

typedef VEC(Listed) Shortlist;

/* Takes the finding. A `limit` of 0 is none. */
void shortlist_add(Shortlist *list, Listed entry, size_t limit);
void shortlist_cut(Shortlist *list, size_t limit);
/* Empties `from` into `to`. */
void shortlist_move(Shortlist *to, Shortlist *from);
/* By line; findings in other files come last. */
void shortlist_sort(Shortlist *list);
void shortlist_free(Shortlist *list);

#endif
