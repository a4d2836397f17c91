#include "run/later_passes.h"

#include "xml/validator.h"

enum {
    MOST_PASSES = 5
};

typedef VEC(uint64_t) Offsets;

/* The elements that the next pass must hold. */
typedef struct Closure {
    Links *links;
    Offsets offsets;
    VEC(uint32_t) unexplored; /* ids whose own links have yet to be followed */
    size_t *next_edge;        /* for each edge, the first from it on that has not been followed */
} Closure;

static int by_value(const void *a, const void *b)
{
    uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

static size_t first_edge_from(const Links *links, uint64_t offset)
{
    size_t low = 0, high = links->edges.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (links->edges.items[middle].source < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static size_t unfollowed_from(Closure *closure, size_t edge)
{
    size_t *next = closure->next_edge;
    while (next[edge] != edge)
        edge = next[edge] = next[next[edge]];
    return edge;
}

/* Links between features are not followed: no check asks for more than one such step. */
static void include(Closure *closure, uint64_t first, uint64_t last)
{
    Links *links = closure->links;
    vec_push(&closure->offsets, first);
    for (size_t at = unfollowed_from(closure, first_edge_from(links, first));
         at < links->edges.count && links->edges.items[at].source <= last;
         at = unfollowed_from(closure, at)) {
        const LinkEdge *edge = &links->edges.items[at];
        IdEntry *target = &links->ids.entries.items[edge->target];
        closure->next_edge[at] = at + 1;
        if (target->class && !target->is_wanted &&
            (edge->is_in_object || target->class->kept_whole)) {
            target->is_wanted = true;
            vec_push(&closure->unexplored, edge->target);
        }
    }
}

static Offsets wanted_offsets(Document *document)
{
    Links *links = &document->links;
    Closure closure = {links, .next_edge = xcalloc(links->edges.count + 1, sizeof(size_t))};
    for (size_t i = 0; i <= links->edges.count; i++)
        closure.next_edge[i] = i;
    for (size_t i = 0; i < links->ids.entries.count; i++)
        if (links->ids.entries.items[i].is_wanted && links->ids.entries.items[i].class)
            vec_push(&closure.unexplored, (uint32_t)i);
    for (size_t i = 0; i < document->deferred.count; i++)
        include(&closure, document->deferred.items[i].first, document->deferred.items[i].last);
    while (closure.unexplored.count) {
        const IdEntry *entry =
            &links->ids.entries.items[closure.unexplored.items[--closure.unexplored.count]];
        include(&closure, entry->offset, id_entry_end(entry));
    }
    vec_free(&closure.unexplored);
    free(closure.next_edge);
    vec_sort(&closure.offsets, by_value);
    return closure.offsets;
}

/* The first pass found and reported the XSD errors; checks must know of them again. */
static void restore_invalid(const Document *document, Batch *batch)
{
    Findings repeated = {0};
    validate_number_lists(batch, &repeated);
    findings_free(&repeated);
    size_t next = 0;
    for (Node *node = batch->root; node && next < document->invalid.count;
         node = (Node *)node_following(node, batch->root)) {
        while (next < document->invalid.count && document->invalid.items[next] < node->offset)
            next++;
        if (next < document->invalid.count && document->invalid.items[next] == node->offset)
            node_mark_invalid(node);
    }
}

static void on_element_class(void *context, ElementClass *class, const Node *parent, Place place)
{
    Document *document = context;
    needs_observe(&document->needs, class, parent, place);
    dispatch_classify(class, &document->plan);
}

static void on_attribute_class(void *context, const AttributeClass *class)
{
    (void)context;
    (void)class;
}

static void call_again(Document *document, Batch *batch, bool is_last_pass)
{
    Harvest harvest = {0};
    Yield yield = {0};
    Scope *scope = scope_new();
    restore_invalid(document, batch);
    harvest_batch(&harvest, batch, document->own_name);
    scope_begin(scope,
                &(ScopeSetup){document->plan.options, document->plan.model, document->own_name,
                              batch, &harvest, &yield, &document->links.ids,
                              document->has_reference_systems, is_last_pass});
    dispatch_deferred(scope, batch->root, &document->deferred);
    document_take_yield(document, &yield);
    scope_free(scope);
    yield_release(&yield);
    harvest_free(&harvest);
}

void later_passes_run(Document *document)
{
    vec_sort(&document->invalid, by_value);
    for (int pass = 1; document->deferred.count && !document->error; pass++) {
        Offsets offsets = wanted_offsets(document);
        ClassTable *classes = class_table_new(
            document->plan.model, (ClassObserver){on_element_class, on_attribute_class, document});
        Batch batch = {0};
        ParseResult result =
            reader_collect(document->input->path, classes, offsets.items, offsets.count, &batch);
        if (result.status == PARSE_COMPLETE)
            call_again(document, &batch, pass == MOST_PASSES);
        if (result.status == PARSE_REFUSED)
            document->error = xstrdup(result.message);
        else if (result.status != PARSE_COMPLETE ||
                 (pass == MOST_PASSES && document->deferred.count))
            document->error = xstrdup("the file changed while it was being read");
        free(result.message);
        arena_free(&batch.arena);
        class_table_free(classes);
        vec_free(&offsets);
    }
}
