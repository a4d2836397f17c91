#include "base/rule.h"

const Rule rules[RULE_COUNT] = {
#define RULE(symbol, id, level, flags, clause, reason, hint)                                       \
    {id, LEVEL_##level, flags, clause, reason, hint},
#include "base/rules.def"
#undef RULE
};

const Rule *rule_find(const char *id)
{
    for (size_t i = 0; i < RULE_COUNT; i++)
        if (text_equal(rules[i].id, id))
            return &rules[i];
    return NULL;
}

Span rule_first_sentence(const Rule *rule)
{
    const char *end = strstr(rule->reason, ". ");
    return (Span){rule->reason, end ? (size_t)(end + 1 - rule->reason) : strlen(rule->reason)};
}
