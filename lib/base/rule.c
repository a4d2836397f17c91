#include "base/rule.h"

#include "base/text.h"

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
