/* How `list` and `explain` speak of classes, tests and rules. */
#ifndef GMLCONF_CMD_CATALOGUE_H
#define GMLCONF_CMD_CATALOGUE_H

#include "base/suite.h"

/* "error", "waived" or "warning" */
const char *level_name(RuleLevel level);
/* "program", "program-or-person", "program-and-person" or "person" */
const char *decider_name(Decider decider);
/* "document", "schema" or "both" */
const char *targets_name(unsigned targets);
/* "always", "detected" or "claimed" */
const char *class_occasion(const SuiteClass *class);
/* Can the rule fail the test? With `failing` false: can it leave the test open? */
bool test_lists_rule(const SuiteTest *test, const Rule *rule, bool failing);

#endif
