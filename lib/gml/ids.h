/* A document's ids, and the names that its links use, in a compact table. */
#ifndef GMLCONF_GML_IDS_H
#define GMLCONF_GML_IDS_H

#include "xml/node.h"

#define NO_ID UINT32_MAX

typedef struct IdEntry {
    const char *name;
    const ElementClass *class; /* NULL while no element has the name */
    uint64_t offset;
    uint32_t line;
    uint32_t extent : 30; /* see id_entry_end() */
    uint32_t is_loose : 1;
    uint32_t is_wanted : 1; /* by a later pass */
} IdEntry;

typedef struct IdSlot {
    uint32_t hash;
    uint32_t index; /* plus one; 0 in an empty slot */
} IdSlot;

/* A zeroed table is empty. */
typedef struct IdTable {
    VEC(IdEntry) entries;
    IdSlot *slots;
    size_t capacity;
    Arena names;
} IdTable;

uint32_t id_hash(Span name);
/* Starts to load the memory that a lookup of this hash will need. */
void id_table_prefetch(const IdTable *table, uint32_t hash);
/* The index of the name's entry, which is made if need be. */
uint32_t id_table_intern(IdTable *table, Span name, uint32_t hash);
/* NULL unless an element has this id. */
const IdEntry *id_table_find(const IdTable *table, Span name);
void id_table_free(IdTable *table);

/* `last` is the offset of the node's last descendant, or UINT64_MAX if that is not known. */
void id_entry_define(IdEntry *entry, const Node *node, uint64_t last);
/* No descendant of the element lies past this offset. */
uint64_t id_entry_end(const IdEntry *entry);

/* The name under which a reference system's gml:identifier stands among the ids; it lies in
 * `arena`. */
Span identifier_key(const char *identifier, Arena *arena);

#endif
