#include "rules/dispatch.h"

#include "gml/frame.h"
#include "gml/kind.h"

#define CHECK(name) extern const Check name;
#include "checks.def"
#undef CHECK

static const Check *const checks[] = {
#define CHECK(name) &name,
#include "checks.def"
#undef CHECK
};

_Static_assert(COUNT_OF(checks) <= 64, "ElementClass.checks has a bit for each check");

void dispatch_classify(ElementClass *class, const CheckPlan *plan)
{
    class->kind = geometry_kind_of(class);
    class->gives_context = gives_crs_context(class);
    class->kept_whole = class->gives_context || class->is_reference_system;
    for (size_t i = 0; plan && i < COUNT_OF(checks); i++)
        if (checks[i]->selects(class, plan)) {
            class->checks |= UINT64_C(1) << i;
            class->kept_whole |= checks[i]->needs_descendants;
        }
}

/* Returns those of `selected` that were put off. */
static uint64_t call_checks(Scope *scope, const Node *node, uint64_t selected)
{
    uint64_t put_off = 0;
    for (; selected; selected &= selected - 1) {
        int index = __builtin_ctzll(selected);
        if (!scope_call(scope, checks[index]->run, node))
            put_off |= UINT64_C(1) << index;
    }
    return put_off;
}

static uint64_t last_offset_in(const Node *node)
{
    while (node->first_child)
        for (node = node->first_child; node->next;)
            node = node->next;
    return node->offset;
}

/* Is it left open where the document breaks off? */
static bool is_cut_off(const Node *node)
{
    return (node->flags & NODE_OPEN) &&
           (node->class->kept_whole || !(node->flags & NODE_HAS_CHILDREN));
}

/* `object` is the outermost element around `node` that is kept whole, or NULL. */
static void visit(Scope *scope, const Node *node, const Node *object, Deferrals *deferred)
{
    if ((node->flags & NODE_CONTEXT_COPY) || is_cut_off(node))
        return;
    if (!object && node->class->kept_whole)
        object = node;
    uint64_t put_off =
        node->flags & NODE_CONTINUED ? 0 : call_checks(scope, node, node->class->checks);
    if (put_off) {
        const Node *around = object ? object : node;
        bool is_known = deferred->count && vec_last(deferred).first == around->offset;
        vec_push(deferred,
                 (Deferral){node->offset, around->offset,
                            is_known ? vec_last(deferred).last : last_offset_in(around), put_off});
    }
    FOR_EACH_CHILD(child, node)
        visit(scope, child, object, deferred);
}

void dispatch_all(Scope *scope, const Node *root, Deferrals *deferred)
{
    if (root)
        visit(scope, root, NULL, deferred);
}

void dispatch_deferred(Scope *scope, const Node *root, Deferrals *deferred)
{
    size_t kept = 0;
    const Node *node = root;
    for (size_t i = 0; i < deferred->count; i++) {
        Deferral call = deferred->items[i];
        while (node && node->offset < call.offset)
            node = node_following(node, root);
        if (node && node->offset == call.offset)
            call.checks = call_checks(scope, node, call.checks);
        if (call.checks)
            deferred->items[kept++] = call;
    }
    deferred->count = kept;
}
