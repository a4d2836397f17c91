/* The other side of a scope: how a run calls checks in one. */
#ifndef GMLCONF_GML_SCOPE_CONTROL_H
#define GMLCONF_GML_SCOPE_CONTROL_H

#include "gml/harvest.h"
#include "gml/scope.h"

typedef struct Record {
    uint64_t offset;
    size_t sequence; /* for the run's use */
    void *value;
} Record;

/* What checks gave. */
typedef struct Yield {
    Findings findings;
    VEC(Record) records;
    VEC(Span) wanted; /* the ids that were pending; they lie in the batch */
} Yield;

typedef struct ScopeSetup {
    const CheckOptions *options;
    const SchemaModel *model;
    const char *own_name; /* as for reference_parse() */
    Batch *batch;
    const Harvest *harvest;
    Yield *yield;
    const IdTable *all_ids;     /* in a later pass; else NULL */
    bool has_reference_systems; /* so far in the document */
    bool is_last_pass;          /* what is still missing is then outside */
} ScopeSetup;

NEVER_NULL Scope *scope_new(void);
void scope_free(Scope *scope);
/* Turns to another batch. All that the setup points to is borrowed. */
void scope_begin(Scope *scope, const ScopeSetup *setup);
/* False if the call was put off, and its findings and records dropped. */
bool scope_call(Scope *scope, void (*run)(Scope *, const Node *), const Node *node);

void yield_release(Yield *yield);

#endif
