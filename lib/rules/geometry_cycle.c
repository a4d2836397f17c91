/* Geometries that contain themselves. Tarjan's search finds the sets of geometries that all lead
 * to each other; each set is one finding, at the first link in the document that stays within it.
 * The search keeps its own stack, so a cycle may be of any length. */
#include "rules/check.h"

#include "gml/geometry.h"
#include "gml/quoting.h"

typedef struct Visit {
    const Node *node;
    bool open; /* its set is not yet known */
    size_t number, lowest;
    Member member;
    struct Visit *caller, *beneath;
    const Node *link; /* its first link that stays within its set, or NULL */
    bool reports;
    bool waits; /* it leads to an object that is not in memory */
} Visit;

typedef struct Search {
    Scope *scope;
    Visit *stack;
    size_t count;
} Search;

static const char key;

/* Only these can hold, at some depth, a geometry of their own kind. */
static bool may_recur(int kind)
{
    return kind == KIND_COMPOSITE_CURVE || kind == KIND_ORIENTABLE_CURVE || kind == KIND_RING ||
           kind == KIND_CURVE || kind == KIND_OFFSET_CURVE || kind == KIND_COMPOSITE_SURFACE ||
           kind == KIND_ORIENTABLE_SURFACE || kind == KIND_SHELL || kind == KIND_COMPOSITE_SOLID ||
           kind == KIND_MULTI_GEOMETRY;
}

static Visit *enter(Search *search, const Node *node, Visit *caller)
{
    Visit *visit = arena_take(scope_arena(search->scope), sizeof *visit);
    scope_remember(search->scope, node, &key, visit);
    search->count++;
    *visit = (Visit){.node = node,
                     .open = true,
                     .number = search->count,
                     .lowest = search->count,
                     .caller = caller,
                     .beneath = search->stack};
    return search->stack = visit;
}

/* Notes that the member in hand leads to `target`, which has been searched. */
static void lead_to(Visit *visit, const Visit *target)
{
    visit->waits = visit->waits || target->waits;
    if (!target->open)
        return;
    visit->lowest = target->lowest < visit->lowest ? target->lowest : visit->lowest;
    if (!visit->link && visit->member.value->parent != visit->member.property)
        visit->link = visit->member.property;
}

/* Takes the set of `root` off the stack. */
static void close_set(Search *search, Visit *root)
{
    Visit *first = NULL;
    for (Visit *visit = search->stack; visit != root->beneath; visit = visit->beneath) {
        if (visit->link && (!first || visit->link->offset < first->link->offset))
            first = visit;
        visit->open = false;
        visit->waits = root->waits;
    }
    if (first)
        first->reports = true;
    search->stack = root->beneath;
}

static const Visit *search_from(Scope *scope, const Node *node)
{
    Search search = {.scope = scope};
    Visit *start = scope_recall(node, &key);
    if (start)
        return start;
    start = enter(&search, node, NULL);
    for (Visit *visit = start; visit;) {
        if (!member_next(scope, visit->node, &visit->member)) {
            if (visit->lowest == visit->number)
                close_set(&search, visit);
            if (visit->caller)
                lead_to(visit->caller, visit);
            visit = visit->caller;
            continue;
        }
        const Node *value = visit->member.value;
        visit->waits = visit->waits || visit->member.status == READ_PENDING;
        if (!value || !may_recur(value->class->kind))
            continue;
        Visit *target = scope_recall(value, &key);
        if (target)
            lead_to(visit, target);
        else
            visit = enter(&search, value, visit);
    }
    return start;
}

static bool has_link(const Node *node)
{
    FOR_EACH_CHILD(property, node)
        if (property->attribute_count > 0 && node_attribute(property, VOC_XLINK, "href"))
            return true;
    return false;
}

static void check_cycle(Scope *scope, const Node *node)
{
    if (!has_link(node))
        return;
    const Visit *visit = search_from(scope, node);
    if (visit->waits)
        scope_defer(scope);
    else if (visit->reports)
        scope_report(scope, RULE_XLINK_CYCLE, visit->link,
                     "%s contains itself: the link \"%.*s\" leads back to it", node->class->written,
                     SPAN_ARGS(quote(node_attribute(visit->link, VOC_XLINK, "href"), QUOTED_URI)));
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return may_recur(class->kind) && class->kind != KIND_CURVE;
}

const Check cycle_check = {.selects = selects, .run = check_cycle, .needs_descendants = true};
