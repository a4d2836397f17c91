/* The ids and links of a whole document, and the rules on them. Batches are entered in order. */
#ifndef GMLCONF_GML_LINKS_H
#define GMLCONF_GML_LINKS_H

#include "gml/harvest.h"

/* A link that cannot be judged until more has been read. */
typedef struct OpenLink {
    const ElementClass *property;
    uint64_t offset;
    uint32_t line;
    uint32_t target, id, feature; /* in the id table; the last two may be NO_ID */
    uint32_t file;                /* in `files`, for FORM_FILE */
    uint8_t form, role;
} OpenLink;

/* A reference that a later pass may have to follow. */
typedef struct LinkEdge {
    uint64_t source;
    uint32_t target;
    bool is_in_object;
} LinkEdge;

/* Zeroed at first. */
typedef struct Links {
    IdTable ids;
    VEC(OpenLink) forward;
    size_t forward_judged;
    VEC(LinkEdge) edges; /* by source */
    /* Links into other files, with names of their own so that they outlive the ids: */
    VEC(OpenLink) foreign;
    IdTable foreign_names;
    IdTable files; /* as the links write them */
} Links;

void links_enter(Links *links, const Harvest *harvest, Findings *findings);
/* After the whole document: judges the links that pointed forward. Returns true when it has
 * stopped for the findings to be taken away, and must be called again. */
bool links_finish_some(Links *links, Findings *findings);
/* Judges the links into entry `file` of `files`, which has the ids `theirs`. */
void links_judge_foreign(const Links *links, uint32_t file, const IdTable *theirs,
                         Findings *findings);

/* Frees all but what links_judge_foreign() needs, and must come before it. */
void links_release_local(Links *links);
void links_release(Links *links);

#endif
