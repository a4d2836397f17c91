/* What turns findings into verdicts: the suites, the classes claimed, severities and waivers. */
#ifndef GMLCONF_RUN_POLICY_H
#define GMLCONF_RUN_POLICY_H

#include "base/suite.h"
#include "run/baseline.h"
#include "run/user_rules.h"

typedef enum Treatment {
    TREATMENT_DEFAULT,
    TREATMENT_IGNORE,
    TREATMENT_WARN,
    TREATMENT_ERROR
} Treatment;

typedef struct SeverityChange {
    char *rule;
    Treatment treatment;
} SeverityChange;

typedef VEC(SeverityChange) SeverityChanges;

/* As the options of the same names give them. */
typedef struct PolicyChoices {
    Strings classes, suites, attestations;
    SeverityChanges changes; /* the last for a rule counts */
    bool strict, certify;
    bool has_schematron; /* there is a --schematron */
    char *baseline;
    unsigned max_findings;
} PolicyChoices;

typedef enum Claim {
    CLAIM_NONE,
    CLAIM_ALL,  /* by --class all */
    CLAIM_NAMED /* reported even for an input of another target */
} Claim;

/* One place where a suite lists a rule. */
typedef struct RuleUse {
    const SuiteTest *test;
    const Selector *selector;
} RuleUse;

/* Not changed once it is made, so threads share it. */
typedef struct Policy {
    Suites suites;
    VEC(RuleUse) uses[RULE_COUNT];
    Claim *claims;     /* by class */
    Outcome *attested; /* by test: passed, failed, or inapplicable without --attest */
    Map treatments;    /* rule id to Treatment * */
    Baseline baseline;
    bool strict, certify;
    bool schematron_only_in_suites;
    size_t max_findings; /* 0 for all */
} Policy;

/* Also compiles the suites' Schematron into `user_rules`, which may be NULL if they have none.
 * On failure returns NULL and sets `*error`, for the caller to free. */
Policy *policy_new(const PolicyChoices *choices, UserRules *user_rules, char **error);
/* NULL is fine. */
void policy_free(Policy *policy);

Treatment policy_treatment(const Policy *policy, const char *rule);

void policy_choices_release(PolicyChoices *choices);

#endif
