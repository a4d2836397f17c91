/* The user's own Schematron: the files of --schematron, of a suite, and of a document's xml-model
 * instructions. Every error reads "FILE:LINE: why", and the caller frees it. */
#ifndef GMLCONF_RUN_USER_RULES_H
#define GMLCONF_RUN_USER_RULES_H

#include "base/finding.h"

typedef struct UserRules UserRules;

/* Compiles the files of --schematron, which may be none. `phase` (or NULL) applies to each file
 * that has it, and one must; without files it applies to those that documents name.
 * `wants_svrl` says that a report will print SVRL. NULL on failure. */
UserRules *user_rules_new(const Strings *paths, const char *phase, bool wants_svrl, char **error);
/* Compiles a suite's file, in `phase` or (NULL) its default one. Its findings carry `owner`. */
bool user_rules_add(UserRules *user_rules, const char *path, const char *phase, const char *owner,
                    char **error);
/* NULL is fine. */
void user_rules_free(UserRules *user_rules);

/* Adds the rule ids that the compiled files can report. */
void user_rules_ids(const UserRules *user_rules, Strings *ids);

/* Is there a rule file for a document with these instructions? Then it may be any XML.
 * `instructions` holds the data of each xml-model instruction in the prolog. */
bool user_rules_apply(const UserRules *user_rules, const Strings *instructions);

/* Runs all rule files on the well-formed document at `path`, which is loaded only if there are
 * any. Adds the findings and, if SVRL is wanted, sets `*svrl` (which the caller frees) to one
 * svrl:schematron-output element. Returns NULL, or why the document is `unreadable`: a rule file
 * that it names is broken, or a rule stopped with an error. Several threads may call it at once. */
char *user_rules_check(const UserRules *user_rules, const char *path, const Strings *instructions,
                       Findings *findings, char **svrl);

#endif
