#include "run/policy.h"

#include "base/prose.h"
#include "report/report.h"

static void index_rules(Policy *policy)
{
    for (size_t t = 0; t < policy->suites.tests.count; t++) {
        const SuiteTest *test = policy->suites.tests.items[t];
        for (size_t s = 0; s < test->selectors.count; s++) {
            const Selector *selector = &test->selectors.items[s];
            for (size_t r = 0; r < selector->rules.count; r++)
                vec_push(&policy->uses[selector->rules.items[r]], (RuleUse){test, selector});
        }
    }
}

static bool compile_schematron(Policy *policy, const PolicyChoices *choices, UserRules *user_rules,
                               char **error)
{
    for (size_t t = 0; t < policy->suites.tests.count; t++) {
        const SuiteTest *test = policy->suites.tests.items[t];
        for (size_t i = 0; i < test->schematron.count; i++) {
            const SchematronFile *file = &test->schematron.items[i];
            policy->schematron_only_in_suites = !choices->has_schematron;
            if (!user_rules_add(user_rules, file->path, file->phase, test->heading.uri, error))
                return error_in_line(error, test->class->file, file->line);
        }
    }
    return true;
}

static bool claim(Policy *policy, const char *name, char **error)
{
    bool known = false;
    for (size_t i = 0; i < policy->suites.classes.count; i++) {
        const SuiteClass *class = policy->suites.classes.items[i];
        bool named = text_equal(name, class->name) || text_equal(name, class->heading.uri) ||
                     text_equal(name, class->group);
        if (named)
            policy->claims[i] = CLAIM_NAMED;
        else if (text_equal(name, "all") && !policy->claims[i])
            policy->claims[i] = CLAIM_ALL;
        known |= named || text_equal(name, "all");
    }
    if (!known)
        *error = suites_unknown_class(&policy->suites, name);
    return known;
}

static void treat(Policy *policy, const char *rule, Treatment treatment)
{
    void **slot = map_slot(&policy->treatments, rule);
    if (!*slot)
        *slot = xmalloc(sizeof treatment);
    *(Treatment *)*slot = treatment;
}

Treatment policy_treatment(const Policy *policy, const char *rule)
{
    const Treatment *treatment = map_get(&policy->treatments, rule);
    return treatment ? *treatment : TREATMENT_DEFAULT;
}

static void raise_for_suites(Policy *policy)
{
    for (size_t i = 0; i < policy->suites.classes.count; i++) {
        const RuleIds *raised = &policy->suites.classes.items[i]->raised;
        for (size_t r = 0; r < raised->count; r++)
            treat(policy, rules[raised->items[r]].id, TREATMENT_ERROR);
    }
}

static bool change_severities(Policy *policy, const SeverityChanges *changes,
                              const UserRules *user_rules, char **error)
{
    Strings known = {0};
    for (size_t i = 0; changes->count && i < RULE_COUNT; i++)
        strings_add(&known, rules[i].id);
    if (changes->count && user_rules)
        user_rules_ids(user_rules, &known);
    bool ok = true;
    for (size_t i = 0; ok && i < changes->count; i++) {
        const SeverityChange *change = &changes->items[i];
        ok = strings_contain(&known, change->rule);
        if (ok) {
            treat(policy, change->rule, change->treatment);
            continue;
        }
        Nearest nearest = {.wanted = change->rule};
        for (size_t k = 0; k < known.count; k++)
            nearest_consider(&nearest, known.items[k]);
        *error = unknown_name("rule", &nearest, "'gmlconf list rules' names them all");
    }
    strings_free(&known);
    return ok;
}

static bool attest_test(Policy *policy, const char *uri, Outcome outcome, char **error)
{
    const SuiteTest *test = suites_find_test(&policy->suites, uri);
    if (!test) {
        Nearest nearest = {.wanted = uri};
        for (size_t i = 0; i < policy->suites.tests.count; i++)
            nearest_consider(&nearest, policy->suites.tests.items[i]->heading.uri);
        *error = unknown_name("test", &nearest, "'gmlconf list tests' names them all");
        return false;
    }
    if (test_decider(test) == DECIDER_PROGRAM)
        return error_set(error, "%s is decided by the program, not by a person", uri);
    policy->attested[test->index] = outcome;
    return true;
}

static bool attest(Policy *policy, const char *pair, char **error)
{
    const char *equals = strrchr(pair, '=');
    bool passed = text_equal(equals, "=passed");
    if (!passed && !text_equal(equals, "=failed"))
        return error_set(error, "'%s' is not URI=passed or URI=failed", pair);
    char *uri = xstrndup(pair, (size_t)(equals - pair));
    bool ok = attest_test(policy, uri, passed ? OUTCOME_PASSED : OUTCOME_FAILED, error);
    free(uri);
    return ok;
}

static bool read_baseline(Policy *policy, const char *path, char **error)
{
    Report report = {0};
    if (!report_read(path, &report, error))
        return false;
    baseline_fill(&policy->baseline, &report);
    report_release(&report);
    return true;
}

static bool apply_choices(Policy *policy, const PolicyChoices *choices, UserRules *user_rules,
                          char **error)
{
    if (!suites_load(&policy->suites, &choices->suites, error) ||
        !compile_schematron(policy, choices, user_rules, error))
        return false;
    index_rules(policy);
    policy->claims = xcalloc(policy->suites.classes.count, sizeof *policy->claims);
    policy->attested = xcalloc(policy->suites.tests.count, sizeof *policy->attested);
    for (size_t i = 0; i < choices->classes.count; i++)
        if (!claim(policy, choices->classes.items[i], error))
            return false;
    for (size_t i = 0; i < choices->attestations.count; i++)
        if (!attest(policy, choices->attestations.items[i], error))
            return error_within(error, "--attest");
    raise_for_suites(policy);
    if (!change_severities(policy, &choices->changes, user_rules, error))
        return false;
    return !choices->baseline || read_baseline(policy, choices->baseline, error) ||
           error_within(error, "--baseline");
}

Policy *policy_new(const PolicyChoices *choices, UserRules *user_rules, char **error)
{
    Policy *policy = xcalloc(1, sizeof *policy);
    policy->strict = choices->strict;
    policy->certify = choices->certify;
    policy->max_findings = choices->max_findings;
    if (apply_choices(policy, choices, user_rules, error))
        return policy;
    policy_free(policy);
    return NULL;
}

void policy_free(Policy *policy)
{
    if (!policy)
        return;
    for (size_t i = 0; i < RULE_COUNT; i++)
        vec_free(&policy->uses[i]);
    suites_free(&policy->suites);
    map_free(&policy->treatments, free);
    baseline_release(&policy->baseline);
    free(policy->claims);
    free(policy->attested);
    free(policy);
}

void policy_choices_release(PolicyChoices *choices)
{
    strings_free(&choices->classes);
    strings_free(&choices->suites);
    strings_free(&choices->attestations);
    for (size_t i = 0; i < choices->changes.count; i++)
        free(choices->changes.items[i].rule);
    vec_free(&choices->changes);
    free(choices->baseline);
}
