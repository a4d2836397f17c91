/* One document on its way from an input to a result. */
#ifndef GMLCONF_RUN_DOCUMENT_H
#define GMLCONF_RUN_DOCUMENT_H

#include "gml/links.h"
#include "rules/dispatch.h"
#include "run/inputs.h"
#include "run/ledger.h"
#include "run/progress.h"
#include "run/schema_needs.h"
#include "run/settings.h"
#include "xml/probe.h"

#include <stdatomic.h>

/* What the documents of a run share. */
typedef struct RunContext {
    const Settings *settings;
    SchemaLookup *lookup;
    SchemaCache *cache;
    atomic_int spare_threads;
    Progress *progress; /* or NULL */
} RunContext;

typedef struct Document {
    RunContext *run;
    const Input *input;
    const char *own_name; /* as for reference_parse() */
    bool wants_only_ids;  /* it is read for the links of other documents */
    Probe probe;
    SchemaNeeds needs;
    char *error;          /* why it is unreadable, or NULL */
    bool is_skipped;      /* it is no GML, and was not named outright */
    uint64_t bytes_shown; /* to `progress` */

    /* Of the latest reading: */
    CheckPlan plan;
    ClassTable *classes;
    Ledger *ledger;
    DocumentFacts facts;
    Links links;
    Strings infra_elements;
    bool has_reference_systems;
    char *past_limit; /* what the first finding that `is_past_limit` says, or NULL */
    Deferrals deferred;
    VEC(uint64_t) invalid; /* the offsets of the elements with XSD errors */
    VEC(Record) records;
    char *svrl;
} Document;

/* Reads the input and runs all checks but those on links into other files. */
NEVER_NULL Document *document_check(RunContext *run, const Input *input);
/* Reads it for `links.ids` alone. They are complete if `facts.read_whole`. */
NEVER_NULL Document *document_index(RunContext *run, const Input *input);
/* Comes to the verdict, in a zeroed `result`. */
void document_close(Document *document, DocumentResult *result);
void document_free(Document *document);

/* For the passes: enters the findings, takes the records, and notes the ids that are wanted. */
void document_take_yield(Document *document, Yield *yield);

#endif
