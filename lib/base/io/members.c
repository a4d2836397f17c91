#include "base/io/members.h"

#include "base/io/path.h"
#include "base/limits.h"
#include "base/prose.h"

enum {
    SMALL_BYTES = 8 * MEBIBYTE,
    KEPT_SCHEMA_BYTES = 128 * MEBIBYTE,
    /* Each thread reads its document several times, and threads overtake each other. */
    MOST_RECENT = 32,
    RECENT_BYTES = 96 * MEBIBYTE,
    FEWEST_RECENT = 4
};

/* Windows tools write backslashes, and no name may lead out of the archive. */
static char *confined_name(char *name)
{
    for (char *backslash = name; (backslash = strchr(backslash, '\\'));)
        *backslash = '/';
    char *rooted = xformat("/%s", name), *normal = path_normalized(rooted);
    char *confined = xstrdup(normal + 1);
    free(rooted);
    free(normal);
    return confined;
}

static ArchiveMember *add_member(Members *members, const PackedEntry *entry, size_t number)
{
    ArchiveMember *member = xmalloc(sizeof *member);
    *member = (ArchiveMember){confined_name(entry->name), .size = entry->size, .entry = number};
    void **slot = map_slot(&members->by_name, member->name);
    if (*slot && !((ArchiveMember *)*slot)->error)
        error_set(&((ArchiveMember *)*slot)->error, "the archive holds two files of this name");
    if (*slot) {
        free(member->name);
        free(member);
        return NULL;
    }
    if (entry->is_link)
        error_set(&member->error, "it is a link, and links in archives are not followed");
    *slot = member;
    vec_push(&members->list, member);
    return member;
}

/* False if the listing cannot go on. */
static bool admit(Members *members, ArchiveMember *member, uint64_t size, Expansion *expansion)
{
    char *error = NULL;
    uint64_t total = expansion->unpacked + size;
    if (expansion_is_allowed(expansion->packed, total < size ? UINT64_MAX : total, &error)) {
        expansion->unpacked = total;
        return true;
    }
    if (!members->can_skip)
        members->error = error;
    else if (member && !member->error)
        member->error = error;
    else
        free(error);
    return members->can_skip;
}

static void list_members(Members *members, Unpacker *unpacker, Expansion *expansion)
{
    uint64_t kept_bytes = 0;
    PackedEntry entry;
    for (size_t number = 0; unpacker_next(unpacker, &entry, &members->error); number++) {
        members->can_skip = unpacker_can_skip(unpacker);
        ArchiveMember *member =
            entry.is_file || entry.is_link ? add_member(members, &entry, number) : NULL;
        free(entry.name);
        if (number == LIMIT_ARCHIVE_ENTRIES)
            error_set(&members->error, "it is past the limit of %d entries", LIMIT_ARCHIVE_ENTRIES);
        if (members->error || !admit(members, member, entry.size, expansion)) {
            if (member && !member->error)
                member->error = xstrdup(members->error);
            return;
        }
        /* Schemas are asked for out of order. */
        if (member && !member->error && path_has_ending(member->name, ".xsd") &&
            member->size <= SMALL_BYTES && (kept_bytes += member->size) <= KEPT_SCHEMA_BYTES)
            member->kept = blob_collect(unpacker_read, unpacker, &member->error);
    }
}

Members *members_read(Blob *blob, Expansion *expansion)
{
    Members *members = xcalloc(1, sizeof *members);
    members->blob = blob_share(blob);
    Unpacker *unpacker = unpacker_of_archive(blob, &members->error);
    if (!unpacker)
        return members;
    list_members(members, unpacker, expansion);
    for (size_t i = 0; unpacker_doubts_all(unpacker) && i < members->list.count; i++)
        if (!members->list.items[i]->error)
            members->list.items[i]->error = xstrdup("the archive is damaged, and it may be too");
    unpacker_free(unpacker);
    return members;
}

static void forget_oldest(Members *members)
{
    ArchiveMember **recent = members->recent.items;
    blob_drop(recent[0]->kept);
    recent[0]->kept = NULL;
    memmove(recent, recent + 1, --members->recent.count * sizeof *recent);
}

static void close_cursor(Members *members)
{
    unpacker_free(members->cursor);
    members->cursor = NULL;
    members->next_entry = members->next_member = 0;
}

void members_rest(Members *members)
{
    close_cursor(members);
    while (members->recent.count)
        forget_oldest(members);
}

void members_free(Members *members)
{
    members_rest(members);
    for (size_t i = 0; i < members->list.count; i++) {
        ArchiveMember *member = members->list.items[i];
        blob_drop(member->kept);
        free(member->name);
        free(member->error);
        free(member);
    }
    vec_free(&members->list);
    vec_free(&members->recent);
    map_free(&members->by_name, NULL);
    blob_drop(members->blob);
    free(members->error);
    free(members);
}

static bool advance(Unpacker *unpacker, size_t *next_entry, size_t entry, char **error)
{
    for (char *cause = NULL; *next_entry <= entry; ++*next_entry)
        if (!unpacker_next(unpacker, NULL, &cause)) {
            *error = cause ? cause : xstrdup("the archive changed while it was being read");
            return false;
        }
    return true;
}

static void keep_for_a_while(Members *members, ArchiveMember *member)
{
    vec_push(&members->recent, member);
    uint64_t bytes = 0;
    for (size_t i = 0; i < members->recent.count; i++)
        bytes += members->recent.items[i]->size;
    while (members->recent.count > (bytes > RECENT_BYTES ? FEWEST_RECENT : MOST_RECENT)) {
        bytes -= members->recent.items[0]->size;
        forget_oldest(members);
    }
}

static void extract_at_cursor(Members *members, ArchiveMember *member)
{
    if (advance(members->cursor, &members->next_entry, member->entry, &member->error))
        member->kept = blob_collect(unpacker_read, members->cursor, &member->error);
    if (member->kept)
        keep_for_a_while(members, member);
}

Blob *members_extract(Members *members, ArchiveMember *member, char **error)
{
    if (!member->kept && !member->error && members->next_entry > member->entry)
        close_cursor(members);
    while (!member->kept && !member->error) {
        if (!members->cursor &&
            !(members->cursor = unpacker_of_archive(members->blob, &member->error)))
            break;
        ArchiveMember *next = members->list.items[members->next_member++];
        bool is_due_soon = member->entry - next->entry < FEWEST_RECENT && next->size <= SMALL_BYTES;
        if (next->kept || next->error || (next != member && !is_due_soon))
            continue;
        extract_at_cursor(members, next);
        if (next->error)
            close_cursor(members);
    }
    if (member->kept && !member->error)
        return blob_share(member->kept);
    *error = xstrdup(member->error);
    return NULL;
}

bool members_should_stream(const Members *members, const ArchiveMember *member)
{
    return members->can_skip && member->size > SMALL_BYTES && !member->error &&
           !path_has_ending(member->name, ".gz");
}

Unpacker *members_unpack(const Members *members, const ArchiveMember *member, char **error)
{
    size_t next_entry = 0;
    Unpacker *unpacker = unpacker_of_archive(members->blob, error);
    if (!unpacker || advance(unpacker, &next_entry, member->entry, error))
        return unpacker;
    unpacker_free(unpacker);
    return NULL;
}
