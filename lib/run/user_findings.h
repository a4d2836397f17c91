/* What the user's Schematron gives for a document, as findings and as SVRL. */
#ifndef GMLCONF_RUN_USER_FINDINGS_H
#define GMLCONF_RUN_USER_FINDINGS_H

#include "base/finding.h"
#include "schematron/schematron.h"

/* The rule of an assertion without an id. */
#define UNNAMED_RULE "schematron"

typedef struct UserFindings {
    xmlDoc *document;
    Findings *findings;
    const char *owner; /* for the findings of the rule file at hand */
    xmlDoc *svrl;      /* of all rule files so far, or NULL */
} UserFindings;

/* False if a rule stopped with an error, which the caller frees. */
bool user_findings_collect(UserFindings *collected, const Schematron *schematron, char **error);
/* The SVRL as text, which the caller frees, or NULL. It frees the tree. */
char *user_findings_take_svrl(UserFindings *collected);

#endif
