#include "run/ledger.h"

#include "base/text.h"
#include "run/shortlist.h"

/* The findings of one rule from one source. Whether they count is known only at the end. */
typedef struct Account {
    RuleCount count;
    const Rule *rule;      /* NULL for the user's own */
    const SuiteTest *test; /* for the user's own that come from a suite */
    Shortlist listed;
    Map once;
} Account;

struct Ledger {
    const Policy *policy;
    char *path;
    Evidence evidence;
    VEC(Account *) accounts;
    Map built_in_accounts, users_accounts;
    Map baseline_spent;
    size_t entered;
};

Ledger *ledger_new(const Policy *policy, const char *path)
{
    Ledger *ledger = xcalloc(1, sizeof *ledger);
    ledger->policy = policy;
    ledger->path = xstrdup(path);
    ledger->evidence.tests = xcalloc(policy->suites.tests.count, sizeof(TestTally));
    return ledger;
}

static Account *account_for(Ledger *ledger, const Finding *finding)
{
    const char *owner = finding->owner ? finding->owner : "";
    char *key = finding->users_own ? xformat("%s %s", owner, finding->rule) : NULL;
    void **slot = key ? map_slot(&ledger->users_accounts, key)
                      : map_slot(&ledger->built_in_accounts, finding->rule);
    free(key);
    if (*slot)
        return *slot;
    Account *account = *slot = xcalloc(1, sizeof *account);
    account->count.rule = xstrdup(finding->rule);
    if (finding->users_own)
        account->test = suites_find_test(&ledger->policy->suites, owner);
    else
        account->rule = rule_find(finding->rule);
    vec_push(&ledger->accounts, account);
    return account;
}

static bool is_repeat(Account *account, const Finding *finding)
{
    if (!finding->once)
        return false;
    void **slot = map_slot(&account->once, finding->once);
    bool seen = *slot;
    *slot = account;
    return seen;
}

static Waiver find_waiver(Ledger *ledger, const Finding *error, Treatment treatment)
{
    if (ledger->policy->certify)
        return WAIVER_NONE;
    if (treatment == TREATMENT_IGNORE)
        return WAIVER_IGNORE;
    if (treatment == TREATMENT_WARN)
        return WAIVER_WARN;
    if (error->waived_by_default && treatment != TREATMENT_ERROR)
        return WAIVER_DEFAULT;
    bool known =
        baseline_spend(&ledger->policy->baseline, &ledger->baseline_spent, ledger->path, error);
    return known ? WAIVER_BASELINE : WAIVER_NONE;
}

static Waiver settle_severity(Ledger *ledger, Finding *finding, Treatment treatment)
{
    if (finding->severity == SEVERITY_WARNING) {
        if (treatment != TREATMENT_ERROR && (treatment || !ledger->policy->strict))
            return WAIVER_NONE;
        finding->severity = SEVERITY_ERROR;
        finding->waived_by_default = false;
    }
    Waiver waiver = find_waiver(ledger, finding, treatment);
    if (waiver) {
        finding->severity = SEVERITY_WARNING;
        finding->waived = true;
        finding->waiver = xstrdup(waiver_words(waiver));
    }
    return waiver;
}

static void tally(Ledger *ledger, const SuiteTest *test, Effect effect, const Finding *finding,
                  Waiver waiver)
{
    TestTally *tally = &ledger->evidence.tests[test->index];
    tally->touched = true;
    if (effect == EFFECT_FAILS)
        tally->errors[waiver] += waiver || finding->severity == SEVERITY_ERROR;
    else if (effect != EFFECT_UNDECIDED)
        tally->needs_person = true;
    else if (!tally->not_run)
        tally->not_run = xstrdup(finding->message);
}

static bool use_selects(const Policy *policy, const RuleUse *use, const Finding *finding)
{
    return (use->selector->effect != EFFECT_PERSON_IF_CERTIFYING || policy->certify) &&
           selector_accepts_owner(use->selector, finding->owner);
}

static void tally_tests(Ledger *ledger, const Account *account, const Finding *finding,
                        Waiver waiver)
{
    if (account->test)
        tally(ledger, account->test, EFFECT_FAILS, finding, waiver);
    if (!account->rule)
        return;
    const Policy *policy = ledger->policy;
    size_t rule = (size_t)(account->rule - rules);
    ledger->evidence.found[rule] = true;
    for (size_t i = 0; i < policy->uses[rule].count; i++) {
        const RuleUse *use = &policy->uses[rule].items[i];
        if (use_selects(policy, use, finding))
            tally(ledger, use->test, use->selector->effect, finding, waiver);
    }
}

/* Returns whether it has kept the finding. */
static bool enter(Ledger *ledger, Finding *finding)
{
    Account *account = account_for(ledger, finding);
    if (is_repeat(account, finding))
        return false;
    Treatment treatment = policy_treatment(ledger->policy, finding->rule);
    Waiver waiver = settle_severity(ledger, finding, treatment);
    tally_tests(ledger, account, finding, waiver);
    bool stands = finding->severity == SEVERITY_ERROR;
    account->count.errors += stands;
    account->count.waived += finding->waived;
    if (!stands && treatment == TREATMENT_IGNORE)
        return false;
    account->count.warnings += !stands && !finding->waived;
    shortlist_add(&account->listed, (Listed){*finding, ledger->entered++},
                  ledger->policy->max_findings);
    return true;
}

void ledger_enter(Ledger *ledger, Findings *findings)
{
    for (size_t rule = 0; rule < RULE_COUNT; rule++)
        ledger->evidence.exercised[rule] |= findings->exercised[rule];
    for (size_t i = 0; i < findings->list.count; i++)
        if (!enter(ledger, &findings->list.items[i]))
            finding_release(&findings->list.items[i]);
    findings->list.count = 0;
}

bool ledger_accepts_any_xml(const Ledger *ledger, const DocumentFacts *facts)
{
    const Policy *policy = ledger->policy;
    Evidence evidence = ledger->evidence;
    evidence.found[RULE_NOT_GML] = false;
    bool *running = verdict_select(policy, facts, &evidence);
    bool excused = facts->has_user_rules && !policy->schematron_only_in_suites;
    for (size_t i = 0; i < policy->suites.classes.count; i++)
        excused |= running[i] && !policy->suites.classes.items[i]->built_in;
    excused &= !verdict_uses_rule(policy, facts, running, RULE_NOT_GML);
    free(running);
    return excused;
}

typedef struct Closing {
    const Policy *policy;
    const DocumentFacts *facts;
    const bool *running;
    bool any_xml; /* the document need not be GML */
} Closing;

static bool account_counts(const Closing *closing, const Account *account)
{
    const RuleCount *count = &account->count;
    if (!count->errors && !count->warnings && !count->waived)
        return false;
    if (!account->rule)
        return !account->test || test_runs(account->test, closing->facts, closing->running);
    RuleId rule = (RuleId)(account->rule - rules);
    if (closing->any_xml && (rule == RULE_NOT_GML || rule == RULE_SCHEMA_LOCATION_MISSING))
        return verdict_uses_rule(closing->policy, closing->facts, closing->running, rule);
    return !(account->rule->flags & CLASS_ONLY) ||
           verdict_uses_rule(closing->policy, closing->facts, closing->running, rule);
}

/* A test that it can fail comes before one that it leaves open, and then one that selects it by
 * owner before one that takes any. */
static const SuiteTest *test_to_name(const Closing *closing, const Account *account,
                                     const Finding *finding)
{
    const SuiteTest *best = account->test;
    if (!account->rule)
        return best;
    int best_rank = -1;
    size_t rule = (size_t)(account->rule - rules);
    for (size_t i = 0; i < closing->policy->uses[rule].count; i++) {
        const RuleUse *use = &closing->policy->uses[rule].items[i];
        int rank = 2 * (use->selector->effect == EFFECT_FAILS) + (use->selector->owners.count > 0);
        if (rank > best_rank && test_runs(use->test, closing->facts, closing->running) &&
            use_selects(closing->policy, use, finding)) {
            best = use->test;
            best_rank = rank;
        }
    }
    return best;
}

static void name_tests(const Closing *closing, Account *account)
{
    for (size_t i = 0; i < account->listed.count; i++) {
        Finding *finding = &account->listed.items[i].finding;
        const SuiteTest *test = test_to_name(closing, account, finding);
        free(finding->test);
        finding->test = test ? xstrdup(test->heading.uri) : NULL;
    }
}

static int by_rule_id(const void *left, const void *right)
{
    const Account *const *a = left, *const *b = right;
    return strcmp((*a)->count.rule, (*b)->count.rule);
}

/* Several accounts may share a rule id: the report shows them as one. */
static void publish(Ledger *ledger, const Closing *closing, DocumentResult *document)
{
    Shortlist all = {0}, of_rule = {0};
    vec_sort(&ledger->accounts, by_rule_id);
    for (size_t i = 0; i < ledger->accounts.count; i++) {
        Account *account = ledger->accounts.items[i];
        if (!account_counts(closing, account))
            continue;
        if (!document->counts.count ||
            !text_equal(vec_last(&document->counts).rule, account->count.rule)) {
            vec_push(&document->counts, (RuleCount){.rule = xstrdup(account->count.rule)});
            shortlist_move(&all, &of_rule);
        }
        vec_last(&document->counts).errors += account->count.errors;
        vec_last(&document->counts).warnings += account->count.warnings;
        vec_last(&document->counts).waived += account->count.waived;
        name_tests(closing, account);
        shortlist_move(&of_rule, &account->listed);
        shortlist_cut(&of_rule, ledger->policy->max_findings);
    }
    shortlist_move(&all, &of_rule);
    shortlist_sort(&all);
    for (size_t i = 0; i < all.count; i++)
        vec_push(&document->findings, all.items[i].finding);
    vec_free(&all);
}

/* What no test shows when no class runs, as for GML 3.1.1. NULL if nothing was left out. */
static const char *what_was_left_out(const Ledger *ledger, const DocumentFacts *facts,
                                     Outcome worst)
{
    if (!facts->read_whole)
        return "it could not be read to its end";
    if (ledger->evidence.found[RULE_SCHEMA_UNAVAILABLE])
        return "a schema is unavailable, so its validity is undecided";
    if (ledger->evidence.found[RULE_SCHEMA_INVALID])
        return "a schema does not compile, so its validity is undecided";
    if (ledger->policy->certify && worst == OUTCOME_INAPPLICABLE)
        return "no conformance class applies, so there is nothing to certify";
    return NULL;
}

static void set_result(const Ledger *ledger, const DocumentFacts *facts, Outcome worst,
                       DocumentResult *document)
{
    bool error_stands = false;
    for (size_t i = 0; i < document->counts.count; i++)
        error_stands |= document->counts.items[i].errors > 0;
    bool only_tests_count = ledger->policy->certify && facts->read_whole;
    const char *left_out = what_was_left_out(ledger, facts, worst);
    if (worst == OUTCOME_FAILED || (error_stands && !only_tests_count))
        document->result = RESULT_FAILS;
    else if (worst == OUTCOME_UNDECIDED || left_out)
        document->result = RESULT_INCOMPLETE;
    else
        document->result = RESULT_CONFORMS;
    if (document->result == RESULT_INCOMPLETE && worst != OUTCOME_UNDECIDED)
        document->error = xstrdup(left_out);
}

void ledger_close(Ledger *ledger, const DocumentFacts *facts, DocumentResult *document)
{
    Closing closing = {.policy = ledger->policy, .facts = facts};
    closing.any_xml = ledger->evidence.found[RULE_NOT_GML] && ledger_accepts_any_xml(ledger, facts);
    if (closing.any_xml)
        ledger->evidence.found[RULE_NOT_GML] = false;
    bool *running = verdict_select(ledger->policy, facts, &ledger->evidence);
    closing.running = running;
    publish(ledger, &closing, document);
    Outcome worst = verdict_roll_up(ledger->policy, facts, &ledger->evidence, running, document);
    set_result(ledger, facts, worst, document);
    free(running);
}

void ledger_free(Ledger *ledger)
{
    if (!ledger)
        return;
    for (size_t i = 0; i < ledger->accounts.count; i++) {
        Account *account = ledger->accounts.items[i];
        shortlist_free(&account->listed);
        map_free(&account->once, NULL);
        free(account->count.rule);
        free(account);
    }
    for (size_t i = 0; i < ledger->policy->suites.tests.count; i++)
        free(ledger->evidence.tests[i].not_run);
    vec_free(&ledger->accounts);
    map_free(&ledger->built_in_accounts, NULL);
    map_free(&ledger->users_accounts, NULL);
    map_free(&ledger->baseline_spent, free);
    free(ledger->evidence.tests);
    free(ledger->path);
    free(ledger);
}
