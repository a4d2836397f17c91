#include "run/first_pass.h"

#include "base/limits.h"
#include "rules/infra_elements.h"
#include "run/pipeline.h"
#include "xml/validator.h"

/* Once more schemas are needed, the reading goes on only to find what else is. The first few times
 * it looks a little way ahead; then to the end, so that readings stay few. */
enum {
    SHORT_SURVEYS = 2,
    SHORT_SURVEY_BATCHES = 8
};

enum {
    MEMBER_DEPTH = 3,
    MOST_MEMBERS = 32
};

typedef struct Job {
    Batch batch;
    bool has_reference_systems;
    Harvest harvest;
    Scope *scope;
    Yield yield;
    Deferrals deferred;
} Job;

typedef struct Pass {
    Document *document;
    Pipeline *pipeline;
    Validator *validator;
    unsigned attempt;
    size_t surveyed_batches;
    uint64_t bytes;
} Pass;

static void validate(void *context, void *data)
{
    const Pass *pass = context;
    Job *job = data;
    if (pass->validator)
        validator_run(pass->validator, &job->batch, &job->yield.findings);
}

static void check(void *context, void *data)
{
    const Document *document = ((Pass *)context)->document;
    Job *job = data;
    harvest_batch(&job->harvest, &job->batch, document->own_name);
    if (document->wants_only_ids)
        return;
    validate_number_lists(&job->batch, &job->yield.findings);
    if (!job->scope)
        job->scope = scope_new();
    scope_begin(job->scope,
                &(ScopeSetup){document->plan.options, document->plan.model, document->own_name,
                              &job->batch, &job->harvest, &job->yield,
                              .has_reference_systems = job->has_reference_systems});
    dispatch_all(job->scope, job->batch.root, &job->deferred);
}

static void note_invalid(Document *document, const Node *node)
{
    if (node->flags & NODE_INVALID)
        vec_push(&document->invalid, node->offset);
    FOR_EACH_CHILD(child, node)
        if (child->flags & NODE_HOLDS_INVALID)
            note_invalid(document, child);
}

static void enter(void *context, void *data)
{
    Document *document = ((Pass *)context)->document;
    Job *job = data;
    links_enter(&document->links, &job->harvest, &job->yield.findings);
    document_take_yield(document, &job->yield);
    for (size_t i = 0; i < job->deferred.count; i++)
        vec_push(&document->deferred, job->deferred.items[i]);
    job->deferred.count = 0;
    if (job->batch.root && (job->batch.root->flags & NODE_HOLDS_INVALID))
        note_invalid(document, job->batch.root);
    /* After an outsize object, its memory goes back. */
    if (job->batch.arena.size >= HUGE_BLOCK)
        arena_free(&job->batch.arena);
    arena_reset(&job->batch.arena);
    job->batch.root = NULL;
}

static void release(void *data)
{
    Job *job = data;
    arena_free(&job->batch.arena);
    harvest_free(&job->harvest);
    scope_free(job->scope);
    yield_release(&job->yield);
    vec_free(&job->deferred);
}

static Batch *take_batch(void *context)
{
    Job *job = pipeline_take(((Pass *)context)->pipeline);
    /* Taken back line by line, this memory stalls the parser so that two threads lose to one. */
    arena_warm(&job->batch.arena);
    return &job->batch;
}

static bool give_batch(void *context, Batch *batch)
{
    Pass *pass = context;
    bool is_survey = pass->document->needs.has_grown;
    ((Job *)batch)->has_reference_systems = pass->document->has_reference_systems;
    if (is_survey)
        batch->root = NULL;
    pipeline_submit(pass->pipeline);
    return !is_survey || pass->attempt >= SHORT_SURVEYS ||
           ++pass->surveyed_batches < SHORT_SURVEY_BATCHES;
}

static void on_hints(void *context, const Node *node, const Attribute *attribute)
{
    needs_add_hints(&((Pass *)context)->document->needs, attribute->value,
                    text_equal(attribute->class->name.local, "schemaLocation"),
                    node->class->name.uri, node_place(node));
}

static void on_progress(void *context, size_t more_bytes)
{
    Pass *pass = context;
    Document *document = pass->document;
    pass->bytes += more_bytes;
    if (document->wants_only_ids || pass->bytes <= document->bytes_shown)
        return;
    progress_add(document->run->progress, pass->bytes - document->bytes_shown);
    document->bytes_shown = pass->bytes;
}

/* Only standard namespaces and those of schemas can decide a class, which keeps the list short. */
static void note_use(Document *document, const QName *name)
{
    Strings *used = &document->facts.used_namespaces;
    if (name->uri && (used->count < LIMIT_SCHEMA_DOCUMENTS || name->vocabulary != VOC_OTHER))
        strings_add_once(used, name->uri);
}

/* Members of members are seldom more than a few, but a schema could double them at each step. */
static void note_type_use(Document *document, const SchemaType *type, int depth)
{
    for (size_t i = 0; type && depth < MEMBER_DEPTH && i < type->member_count && i < MOST_MEMBERS;
         i++)
        note_type_use(document, type->members[i], depth + 1);
    for (; type; type = type->base)
        note_use(document, &type->name);
}

static void on_element_class(void *context, ElementClass *class, const Node *parent, Place place)
{
    Document *document = context;
    needs_observe(&document->needs, class, parent, place);
    dispatch_classify(class, document->wants_only_ids ? NULL : &document->plan);
    document->has_reference_systems |= class->is_reference_system;
    note_use(document, &class->name);
    note_type_use(document, class->type, 0);
    for (const SchemaElement *head = class->declaration; head; head = head->head)
        note_use(document, &head->name);
    const char *shown = infra_table_element(class);
    if (shown)
        strings_add_once(&document->infra_elements, shown);
}

static void on_attribute_class(void *context, const AttributeClass *class)
{
    note_use(context, &class->name);
    note_type_use(context, class->type, 0);
}

ParseResult first_pass_run(Document *document, unsigned attempt)
{
    static const Stages stages = {sizeof(Job), validate, check, enter, release};
    const Schemas *schemas = document->needs.in_use;
    document->plan = (CheckPlan){&document->run->settings->options, .model = &schemas->set->model};
    memcpy(document->plan.wanted, schemas->wanted, sizeof schemas->wanted);
    document->classes = class_table_new(
        document->plan.model, (ClassObserver){on_element_class, on_attribute_class, document});

    Pass pass = {document, .attempt = attempt};
    pass.validator = document->wants_only_ids ? NULL : validator_new(schemas->set);
    pass.pipeline = pipeline_new(&stages, &pass, &document->run->spare_threads);
    ReaderClient client = {&pass, take_batch, give_batch, on_hints, on_progress};
    ParseResult result = reader_stream(document->input->path, document->classes, &client);
    pipeline_finish(pass.pipeline);
    validator_free(pass.validator);
    return result;
}
