#include "rules/once.h"

enum {
    MOST_CAUSES = 16
};

typedef struct Causes {
    struct {
        RuleId rule;
        const char *cause;
    } items[MOST_CAUSES];
    size_t count;
} Causes;

bool once_is_new(Scope *scope, RuleId rule, const char *cause)
{
    static const char key;
    if (scope_is_pending(scope))
        return false;
    const Node *root = scope_root(scope);
    Causes *causes = scope_recall(root, &key);
    if (!causes) {
        causes = arena_new(scope_arena(scope), Causes, 1);
        scope_remember(scope, root, &key, causes);
    }
    for (size_t i = 0; i < causes->count; i++)
        if (causes->items[i].rule == rule && text_equal(causes->items[i].cause, cause))
            return false;
    if (causes->count < MOST_CAUSES) {
        causes->items[causes->count].rule = rule;
        causes->items[causes->count++].cause = arena_strdup(scope_arena(scope), cause);
    }
    return true;
}

Finding *once_for(Finding *finding, const char *cause)
{
    finding->once = xstrdup(cause);
    return finding;
}

Finding *once_for_node(Finding *finding, const Node *node)
{
    finding->once = xformat("@%llu", (unsigned long long)node->offset);
    return finding;
}

bool once_is_new_node(Scope *scope, RuleId rule, const Node *node)
{
    static char keys[RULE_COUNT]; /* only their addresses are used */
    if (scope_is_pending(scope) || scope_recall(node, &keys[rule]))
        return false;
    scope_remember(scope, node, &keys[rule], keys);
    return true;
}
