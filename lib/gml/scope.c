#include "gml/scope_control.h"

#include "gml/link_targets.h"

typedef struct Memo {
    const void *key;
    void *value;
    struct Memo *next;
} Memo;

struct Scope {
    ScopeSetup setup;
    Arena scratch;
    /* The batch's ids by hash, made when the first link is followed. */
    const FoundId **slots;
    size_t capacity;
    bool is_pending;
};

Scope *scope_new(void)
{
    return xcalloc(1, sizeof(Scope));
}

void scope_free(Scope *scope)
{
    if (scope)
        arena_free(&scope->scratch);
    free(scope);
}

void scope_begin(Scope *scope, const ScopeSetup *setup)
{
    scope->setup = *setup;
    scope->slots = NULL;
}

static void drop_records(Yield *yield, size_t kept)
{
    while (yield->records.count > kept)
        free(yield->records.items[--yield->records.count].value);
}

bool scope_call(Scope *scope, void (*run)(Scope *, const Node *), const Node *node)
{
    Yield *yield = scope->setup.yield;
    size_t finding_count = yield->findings.list.count, record_count = yield->records.count;
    scope->is_pending = false;
    run(scope, node);
    if (scope->scratch.blocks)
        arena_reset(&scope->scratch);
    if (!scope->is_pending)
        return true;
    findings_truncate(&yield->findings, finding_count);
    drop_records(yield, record_count);
    return false;
}

void yield_release(Yield *yield)
{
    findings_free(&yield->findings);
    drop_records(yield, 0);
    vec_free(&yield->records);
    vec_free(&yield->wanted);
}

const CheckOptions *scope_options(const Scope *scope)
{
    return scope->setup.options;
}

const SchemaModel *scope_model(const Scope *scope)
{
    return scope->setup.model;
}

const Node *scope_root(const Scope *scope)
{
    return scope->setup.batch->root;
}

Arena *scope_scratch(Scope *scope)
{
    return &scope->scratch;
}

Arena *scope_arena(Scope *scope)
{
    return &scope->setup.batch->arena;
}

void scope_remember(Scope *scope, const Node *node, const void *key, void *value)
{
    Memo *memo = node->memo;
    while (memo && memo->key != key)
        memo = memo->next;
    if (!memo) {
        memo = arena_copy(scope_arena(scope), &(Memo){key, NULL, node->memo}, sizeof *memo);
        ((Node *)node)->memo = memo;
    }
    memo->value = value;
}

void *scope_recall(const Node *node, const void *key)
{
    for (const Memo *memo = node->memo; memo; memo = memo->next)
        if (memo->key == key)
            return memo->value;
    return NULL;
}

static const FoundId **find_slot(const Scope *scope, Span name, uint32_t hash)
{
    for (size_t at = hash;; at++) {
        const FoundId **slot = &scope->slots[at & (scope->capacity - 1)];
        if (!*slot || ((*slot)->hash == hash && span_equal((*slot)->name, name)))
            return slot;
    }
}

static const Node *find_in_batch(Scope *scope, Span name)
{
    const Harvest *harvest = scope->setup.harvest;
    if (!scope->slots) {
        for (scope->capacity = 16; scope->capacity < 2 * harvest->ids.count;)
            scope->capacity *= 2;
        scope->slots = arena_new(scope_arena(scope), const FoundId *, scope->capacity);
        for (size_t i = 0; i < harvest->ids.count; i++) {
            const FoundId *id = &harvest->ids.items[i],
                          **slot = find_slot(scope, id->name, id->hash);
            if (!*slot || ((*slot)->is_loose && !id->is_loose))
                *slot = id;
        }
    }
    const FoundId *found = *find_slot(scope, name, id_hash(name));
    return found && !(found->node->flags & (NODE_OPEN | NODE_PRUNED)) ? found->node : NULL;
}

/* `if_absent` is the answer when the document has no such id. */
static LinkStatus resolve_id(Scope *scope, Span name, LinkStatus if_absent, const Node **target)
{
    const ScopeSetup *setup = &scope->setup;
    *target = find_in_batch(scope, name);
    if (*target)
        return LINK_FOUND;
    if (setup->batch->is_whole_document || (setup->all_ids && !id_table_find(setup->all_ids, name)))
        return if_absent;
    if (setup->is_last_pass)
        return LINK_OUTSIDE;
    vec_push(&setup->yield->wanted,
             (Span){arena_strndup(scope_arena(scope), name.start, name.length), name.length});
    scope->is_pending = true;
    return LINK_PENDING;
}

LinkStatus scope_resolve(Scope *scope, const char *text, const Node **target)
{
    Reference reference = reference_parse(text, scope->setup.own_name, &scope->scratch);
    *target = NULL;
    if (reference.form == FORM_OUTSIDE || reference.form == FORM_FILE)
        return LINK_OUTSIDE;
    return resolve_id(scope, reference.id, reference.form == FORM_BARE ? LINK_OUTSIDE : LINK_BROKEN,
                      target);
}

LinkStatus scope_resolve_identifier(Scope *scope, const char *text, const Node **target)
{
    *target = NULL;
    if (!scope->setup.has_reference_systems)
        return LINK_OUTSIDE;
    return resolve_id(scope, identifier_key(text, &scope->scratch), LINK_OUTSIDE, target);
}

LinkStatus scope_value(Scope *scope, const Node *property, const Node **value)
{
    const char *link = NULL;
    for (size_t i = 0; i < property->attribute_count; i++)
        if (property->attributes[i].class->role == ROLE_LINK)
            link = property->attributes[i].value;
    LinkStatus status = link ? scope_resolve(scope, link, value) : LINK_EMPTY;
    if (status == LINK_FOUND && link_wants_instead(property->class, (*value)->class)) {
        *value = NULL;
        return LINK_BROKEN;
    }
    if (status != LINK_EMPTY && status != LINK_OUTSIDE)
        return status;
    *value = property->first_child;
    return *value ? LINK_FOUND : status;
}

const Node *scope_follow(Scope *scope, const Node *property)
{
    const Node *value = NULL;
    if (property)
        scope_value(scope, property, &value);
    return value;
}

void scope_defer(Scope *scope)
{
    scope->is_pending = true;
}

void scope_join_later_pass(Scope *scope)
{
    scope->is_pending |= !scope->setup.batch->is_whole_document && !scope->setup.all_ids;
}

bool scope_is_pending(const Scope *scope)
{
    return scope->is_pending;
}

Finding *scope_report(Scope *scope, RuleId rule, const Node *node, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    Finding *finding =
        findings_vadd(scope_findings(scope), rule, node_place(node), pattern, arguments);
    va_end(arguments);
    finding_describe_node(finding, node);
    return finding;
}

Findings *scope_findings(Scope *scope)
{
    return &scope->setup.yield->findings;
}

void scope_exercise(Scope *scope, RuleId rule)
{
    scope_findings(scope)->exercised[rule] = true;
}

void scope_emit(Scope *scope, const Node *node, void *record)
{
    vec_push(&scope->setup.yield->records, (Record){.offset = node->offset, .value = record});
}
