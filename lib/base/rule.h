/* The catalogue of rules. Each is declared once, in the file of its topic under base/rules/. */
#ifndef GMLCONF_BASE_RULE_H
#define GMLCONF_BASE_RULE_H

#include "base/text.h"

typedef enum RuleId {
#define RULE(symbol, id, level, flags, clause, reason, hint) RULE_##symbol,
#include "base/rules.def"
#undef RULE
    RULE_COUNT
} RuleId;

typedef enum RuleLevel {
    LEVEL_ERROR,
    LEVEL_WAIVED, /* an error that is waived by default */
    LEVEL_WARNING
} RuleLevel;

enum {
    /* The rule exists for a class: its findings are dropped unless such a class runs. */
    CLASS_ONLY = 1
};

typedef struct Rule {
    const char *id;
    RuleLevel level;
    unsigned flags;
    const char *clause;
    const char *reason; /* its first sentence says when the rule fires */
    const char *hint;   /* the usual repair, or NULL */
} Rule;

extern const Rule rules[RULE_COUNT];

/* NULL if we have no rule of that id. */
const Rule *rule_find(const char *id);
/* Of its reason. */
Span rule_first_sentence(const Rule *rule);

#endif
