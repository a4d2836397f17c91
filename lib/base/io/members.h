/* The members of one zip or tar archive, to be opened in any order. Not thread-safe. */
#ifndef GMLCONF_BASE_IO_MEMBERS_H
#define GMLCONF_BASE_IO_MEMBERS_H

#include "base/io/unpacker.h"
#include "base/map.h"
#include "base/vec.h"

typedef struct ArchiveMember {
    char *name;  /* relative, with slashes */
    char *error; /* why it cannot be opened, or NULL */
    uint64_t size;
    size_t entry; /* its number in the archive */
    Blob *kept;   /* its content, while that is at hand */
} ArchiveMember;

typedef struct Members {
    VEC(ArchiveMember *) list; /* in the archive's order */
    char *error;               /* why the list is incomplete, or NULL */
    Map by_name;
    Blob *blob;
    bool can_skip;
    /* Most members are asked for in order, so one unpacker goes through them all. */
    Unpacker *cursor;
    size_t next_entry, next_member;
    VEC(ArchiveMember *) recent; /* those kept for a while, oldest first */
} Members;

/* What an archive may expand to is shared with the archives inside it. */
typedef struct Expansion {
    uint64_t packed, unpacked;
} Expansion;

/* Shares the blob. */
NEVER_NULL Members *members_read(Blob *blob, Expansion *expansion);
void members_free(Members *members);

/* The member's content, which the caller drops; NULL on failure. */
Blob *members_extract(Members *members, ArchiveMember *member, char **error);
/* Is it better read in place, with members_unpack(), than extracted? */
bool members_should_stream(const Members *members, const ArchiveMember *member);
Unpacker *members_unpack(const Members *members, const ArchiveMember *member, char **error);
/* Gives back the memory that only speeds up the next extraction. */
void members_rest(Members *members);

#endif
