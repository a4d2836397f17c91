#include "run/verdict.h"

#include "base/buffer.h"

const char *waiver_words(Waiver waiver)
{
    static const char *const words[WAIVER_COUNT] = {NULL, "by default", "by --ignore", "by --warn",
                                                    "by the baseline"};
    return words[waiver];
}

static bool fits_target(const Heading *heading, const DocumentFacts *facts)
{
    return heading->targets & (facts->is_schema ? TARGET_SCHEMA : TARGET_DOCUMENT);
}

static bool any_marked(const RuleIds *ids, const bool marks[RULE_COUNT])
{
    for (size_t i = 0; i < ids->count; i++)
        if (marks[ids->items[i]])
            return true;
    return false;
}

static bool conditions_hold(const Conditions *when, const DocumentFacts *facts,
                            const Evidence *evidence)
{
    if (conditions_are_empty(when) || patterns_match(&when->loaded, &facts->loaded_schemas))
        return true;
    if (!evidence)
        return patterns_match(&when->used, &facts->loaded_schemas) || when->exercised.count ||
               when->found.count || (when->defines.count && facts->is_schema);
    return patterns_match(&when->used, &facts->used_namespaces) ||
           patterns_match(&when->defines, &facts->defined_kinds) ||
           any_marked(&when->exercised, evidence->exercised) ||
           (any_marked(&when->found, evidence->found) &&
            !patterns_match(&when->unless_used, &facts->used_namespaces));
}

bool *verdict_select(const Policy *policy, const DocumentFacts *facts, const Evidence *evidence)
{
    bool *running = xcalloc(policy->suites.classes.count, sizeof *running);
    /* From the last, so that a class is settled before those that it depends on. */
    for (size_t i = policy->suites.classes.count; i-- > 0;) {
        const SuiteClass *class = policy->suites.classes.items[i];
        running[i] =
            fits_target(&class->heading, facts) &&
            (running[i] || policy->claims[i] ||
             (!class->claim_only && conditions_hold(&class->heading.when, facts, evidence)));
        for (size_t d = 0; running[i] && d < class->dependencies.count; d++)
            if (!class->dependencies.items[d].where_used)
                running[class->dependencies.items[d].class->index] = true;
    }
    return running;
}

bool test_runs(const SuiteTest *test, const DocumentFacts *facts, const bool *running)
{
    return running[test->class->index] && fits_target(&test->heading, facts);
}

bool verdict_uses_rule(const Policy *policy, const DocumentFacts *facts, const bool *running,
                       RuleId rule)
{
    for (size_t i = 0; i < policy->uses[rule].count; i++)
        if (test_runs(policy->uses[rule].items[i].test, facts, running))
            return true;
    return false;
}

void verdict_plan(const Policy *policy, const DocumentFacts *facts, bool wanted[RULE_COUNT])
{
    bool *possible = verdict_select(policy, facts, NULL);
    for (size_t rule = 0; rule < RULE_COUNT; rule++)
        wanted[rule] = !(rules[rule].flags & CLASS_ONLY) ||
                       verdict_uses_rule(policy, facts, possible, (RuleId)rule);
    free(possible);
}

typedef struct Judge {
    const Policy *policy;
    const DocumentFacts *facts;
    const Evidence *evidence;
    bool planned[RULE_COUNT];
    bool *demanded; /* by class: find_demanded() */
} Judge;

/* A class can be detected from a namespace whose schema was never loaded. */
static bool all_rules_ran(const Judge *judge, const SuiteTest *test)
{
    for (size_t s = 0; s < test->selectors.count; s++) {
        const RuleIds *ids = &test->selectors.items[s].rules;
        for (size_t r = 0; r < ids->count; r++)
            if (!judge->planned[ids->items[r]])
                return false;
    }
    return true;
}

/* NULL if no error was waived. */
static char *describe_waivers(const TestTally *tally)
{
    Buffer text = {0};
    for (Waiver waiver = WAIVER_DEFAULT; waiver < WAIVER_COUNT; waiver++)
        if (tally->errors[waiver])
            buffer_format(&text, "%s%zu error%s waived %s", text.length ? ", " : "",
                          tally->errors[waiver], plural_s(tally->errors[waiver]),
                          waiver_words(waiver));
    return text.length ? buffer_take(&text) : NULL;
}

static TestResult undecided(const char *reason)
{
    return (TestResult){.outcome = OUTCOME_UNDECIDED, .reason = xstrdup(reason)};
}

/* The classes that are claimed by name, and all that a class of the user's rests on. */
static bool *find_demanded(const Policy *policy, const bool *running)
{
    bool *demanded = xcalloc(policy->suites.classes.count, sizeof *demanded);
    for (size_t i = policy->suites.classes.count; i-- > 0;) {
        const SuiteClass *class = policy->suites.classes.items[i];
        bool demands = demanded[i] || (running[i] && !class->built_in);
        for (size_t d = 0; demands && d < class->dependencies.count; d++)
            if (!class->dependencies.items[d].where_used)
                demanded[class->dependencies.items[d].class->index] = true;
        demanded[i] |= policy->claims[i] == CLAIM_NAMED;
    }
    return demanded;
}

/* As when gml32 is claimed for GML 3.1.1: to find nothing amiss would say nothing of the claim. */
static bool is_claimed_for_other_version(const Judge *judge, const SuiteClass *class)
{
    const Conditions *when = &class->heading.when;
    const Strings *used = &judge->facts->used_namespaces;
    return judge->demanded[class->index] && patterns_match(&when->unless_used, used) &&
           !patterns_match(&when->used, used);
}

static TestResult judge_test(const Judge *judge, const SuiteTest *test)
{
    const TestTally *tally = &judge->evidence->tests[test->index];
    Outcome attested = judge->policy->attested[test->index];
    if (tally->errors[WAIVER_NONE])
        return (TestResult){.outcome = OUTCOME_FAILED};
    if (attested == OUTCOME_FAILED)
        return (TestResult){.outcome = OUTCOME_FAILED,
                            .reason = xstrdup("a person attested that it fails"),
                            .attested = true};
    if (!judge->facts->read_whole)
        return undecided("the input could not be read to its end");
    if (is_claimed_for_other_version(judge, test->class))
        return undecided("the class is claimed, but the document is of another version");
    if (tally->not_run)
        return undecided(tally->not_run);
    if (!tally->touched && !conditions_hold(&test->heading.when, judge->facts, judge->evidence))
        return (TestResult){.outcome = OUTCOME_INAPPLICABLE};
    if (!all_rules_ran(judge, test))
        return undecided("its rules did not run, as no schema of the class was loaded");
    bool needs_person = tally->needs_person || test_decider(test) >= DECIDER_BOTH;
    if (needs_person && attested != OUTCOME_PASSED)
        return (TestResult){.outcome = OUTCOME_UNDECIDED,
                            .reason = xformat("needs a person, then --attest: %s", test->person)};
    char *waivers = describe_waivers(tally);
    return (TestResult){.outcome = waivers ? OUTCOME_WAIVED : OUTCOME_PASSED,
                        .reason = waivers ? waivers : xstrdup(test->note),
                        .attested = needs_person};
}

static void add_dependencies(ClassResult *result, const SuiteClass *class, const Outcome *outcomes)
{
    const SuiteClass *worst = NULL;
    for (size_t i = 0; i < class->dependencies.count; i++) {
        const SuiteClass *other = class->dependencies.items[i].class;
        if (outcomes[other->index] > result->outcome) {
            result->outcome = outcomes[other->index];
            worst = other;
        }
    }
    if (worst && result->outcome == OUTCOME_PASSED)
        result->reason = xformat("only through %s: no test of its own applies", worst->name);
    else if (worst)
        result->reason = xformat("through %s", worst->name);
}

Outcome verdict_roll_up(const Policy *policy, const DocumentFacts *facts, const Evidence *evidence,
                        const bool *running, DocumentResult *document)
{
    Judge judge = {.policy = policy,
                   .facts = facts,
                   .evidence = evidence,
                   .demanded = find_demanded(policy, running)};
    verdict_plan(policy, facts, judge.planned);
    Outcome *outcomes = xcalloc(policy->suites.classes.count, sizeof *outcomes);
    Outcome worst = OUTCOME_INAPPLICABLE;
    for (size_t i = 0; i < policy->suites.classes.count; i++) {
        const SuiteClass *class = policy->suites.classes.items[i];
        if (!running[i] && policy->claims[i] != CLAIM_NAMED)
            continue;
        ClassResult result = {.uri = xstrdup(class->heading.uri), .name = xstrdup(class->name)};
        for (size_t t = 0; t < class->tests.count; t++) {
            const SuiteTest *test = &class->tests.items[t];
            TestResult entry =
                test_runs(test, facts, running) ? judge_test(&judge, test) : (TestResult){0};
            entry.uri = xstrdup(test->heading.uri);
            result.outcome = entry.outcome > result.outcome ? entry.outcome : result.outcome;
            vec_push(&result.tests, entry);
        }
        if (running[i])
            add_dependencies(&result, class, outcomes);
        else
            result.reason = xstrdup(facts->is_schema ? "it is a class of documents, not of schemas"
                                                     : "it is a class of schemas: check the .xsd");
        outcomes[i] = result.outcome;
        worst = result.outcome > worst ? result.outcome : worst;
        vec_push(&document->classes, result);
    }
    free(outcomes);
    free(judge.demanded);
    return worst;
}
