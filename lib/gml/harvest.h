/* The ids and the references of one batch, picked from its nodes. */
#ifndef GMLCONF_GML_HARVEST_H
#define GMLCONF_GML_HARVEST_H

#include "gml/ids.h"
#include "gml/reference.h"
#include "xml/reader.h"

typedef struct FoundId {
    const Node *node;
    Span name;
    uint64_t last; /* as id_entry_define() takes it */
    uint32_t hash;
    bool is_loose;
} FoundId;

typedef struct FoundReference {
    const Node *node;
    Reference reference;
    uint32_t hash;
    ValueRole role;
    bool is_in_object; /* within an element that is kept whole */
} FoundReference;

/* Both in document order. They point into the batch. */
typedef struct Harvest {
    VEC(FoundId) ids;
    VEC(FoundReference) references;
} Harvest;

/* Replaces what `harvest` held. `own_name` is as for reference_parse(). */
void harvest_batch(Harvest *harvest, Batch *batch, const char *own_name);
void harvest_free(Harvest *harvest);

#endif
