#include "catalogue.h"

const char *level_name(RuleLevel level)
{
    static const char *const names[] = {"error", "waived", "warning"};
    return names[level];
}

const char *decider_name(Decider decider)
{
    static const char *const names[] = {"program", "program-or-person", "program-and-person",
                                        "person"};
    return names[decider];
}

const char *targets_name(unsigned targets)
{
    return targets == TARGET_DOCUMENT ? "document" : targets == TARGET_SCHEMA ? "schema" : "both";
}

const char *class_occasion(const SuiteClass *class)
{
    if (class->claim_only)
        return "claimed";
    return conditions_are_empty(&class->heading.when) ? "always" : "detected";
}

bool test_lists_rule(const SuiteTest *test, const Rule *rule, bool failing)
{
    for (size_t i = 0; i < test->selectors.count; i++)
        if ((test->selectors.items[i].effect == EFFECT_FAILS) == failing &&
            selector_has_rule(&test->selectors.items[i], (RuleId)(rule - rules)))
            return true;
    return false;
}
