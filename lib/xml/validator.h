/* XSD validation of a document's batches, in order. libxml2 skips the rest of a parent after one
 * unexpected child; this goes on, so that no error hides another. */
#ifndef GMLCONF_XML_VALIDATOR_H
#define GMLCONF_XML_VALIDATOR_H

#include "xml/reader.h"
#include "xml/schema_set.h"

typedef struct Validator Validator;

NEVER_NULL Validator *validator_new(const SchemaSet *set);
void validator_free(Validator *validator);
/* Adds the errors, and marks their nodes. Number lists are left to validate_number_lists(). */
void validator_run(Validator *validator, Batch *batch, Findings *findings);

/* Reads the batch's number lists into their nodes, and reports those that are none. libxml2 never
 * sees them: its time on one text is quadratic. Batches may be taken in any order. */
void validate_number_lists(Batch *batch, Findings *findings);

#endif
