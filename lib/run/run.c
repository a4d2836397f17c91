#include "run/run.h"

#include "base/limits.h"
#include "base/plain_locale.h"
#include "base/prose.h"
#include "run/cross_links.h"

#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#define SPACE_PER_THREAD (256 * MEBIBYTE)

/* One input of this shard. */
typedef struct Task {
    size_t input_index;
    Document *waiting; /* for its links into other files */
    DocumentResult result;
    bool is_skipped;
    Records records;
} Task;

typedef struct Run {
    RunContext context;
    Inputs inputs;
    VEC(Task) tasks;
    atomic_size_t next_task;
} Run;

static int in_document_order(const void *a, const void *b)
{
    const Record *first = a, *second = b;
    if (first->offset != second->offset)
        return first->offset < second->offset ? -1 : 1;
    return (first->sequence > second->sequence) - (first->sequence < second->sequence);
}

static void finish_task(Task *task, Document *document)
{
    task->is_skipped = document->is_skipped;
    if (!task->is_skipped)
        document_close(document, &task->result);
    task->result.input_index = task->input_index;
    vec_sort(&document->records, in_document_order);
    for (size_t i = 0; i < document->records.count; i++)
        vec_push(&task->records, document->records.items[i].value);
    document->records.count = 0;
    document_free(document);
}

static void *work(void *data)
{
    Run *run = data;
    uselocale(plain_locale());
    for (size_t next; (next = atomic_fetch_add(&run->next_task, 1)) < run->tasks.count;) {
        Task *task = &run->tasks.items[next];
        Document *document = document_check(&run->context, &run->inputs.items[task->input_index]);
        if (document->links.foreign.count && run->inputs.count > 1)
            task->waiting = document;
        else
            finish_task(task, document);
    }
    /* The documents still being read may have this thread's place. */
    atomic_fetch_add(&run->context.spare_threads, 1);
    return NULL;
}

/* Each thread reserves address space for its stack and its heap, and crawls if it gets none. */
static size_t thread_count(const Settings *settings)
{
    cpu_set_t cores;
    struct rlimit space;
    size_t count = settings->jobs;
    if (!count)
        count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
    if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur / SPACE_PER_THREAD < count)
        count = space.rlim_cur / SPACE_PER_THREAD;
    return count ? count : 1;
}

static uint64_t total_size(const Run *run)
{
    uint64_t total = 0;
    for (size_t i = 0; i < run->tasks.count; i++)
        total += run->inputs.items[run->tasks.items[i].input_index].size;
    return total;
}

static void check_documents(Run *run)
{
    size_t threads = thread_count(run->context.settings);
    size_t workers = threads < run->tasks.count ? threads : run->tasks.count;
    atomic_store(&run->context.spare_threads, (int)(threads - workers));
    VEC(pthread_t) others = {0};
    for (pthread_t thread;
         others.count + 1 < workers && pthread_create(&thread, NULL, work, run) == 0;)
        vec_push(&others, thread);
    work(run);
    for (size_t i = 0; i < others.count; i++)
        pthread_join(others.items[i], NULL);
    vec_free(&others);
    atomic_store(&run->context.spare_threads, (int)threads - 1);
}

static void finish_waiting(Run *run)
{
    VEC(Document *) waiting = {0};
    for (size_t i = 0; i < run->tasks.count; i++)
        if (run->tasks.items[i].waiting)
            vec_push(&waiting, run->tasks.items[i].waiting);
    cross_links_judge(&run->context, &run->inputs, waiting.items, waiting.count);
    for (size_t i = 0; i < run->tasks.count; i++)
        if (run->tasks.items[i].waiting)
            finish_task(&run->tasks.items[i], run->tasks.items[i].waiting);
    vec_free(&waiting);
}

/* Shards take the inputs in turn. */
static void plan_tasks(Run *run, Report *report)
{
    const Settings *settings = run->context.settings;
    for (size_t i = 0; i < run->inputs.count; i++) {
        report_identify(report, run->inputs.items[i].path);
        if (!settings->shard_count || i % settings->shard_count == settings->shard - 1)
            vec_push(&run->tasks, (Task){.input_index = i});
    }
}

/* The archive on the path, if there is one. */
static char *file_behind(const char *path)
{
    char *file = xstrdup(path);
    for (char *slash; access(file, F_OK) != 0 && errno == ENOTDIR && (slash = strrchr(file, '/'));)
        *slash = '\0';
    return file;
}

static void collect_results(Run *run, Report *report, Records *records)
{
    for (size_t i = 0; i < run->tasks.count; i++) {
        Task *task = &run->tasks.items[i];
        const char *path = run->inputs.items[task->input_index].path;
        if (task->is_skipped) {
            strings_add(&report->skipped_paths, path);
        } else {
            vec_push(&report->documents, task->result);
            vec_push(&report->files_read, file_behind(path));
        }
        for (size_t r = 0; r < task->records.count; r++)
            vec_push(records, task->records.items[r]);
        vec_free(&task->records);
    }
}

/* A bad --schema is wrong usage, and no fault of a document. Its set cannot say so before the run:
 * that depends on each document's hints too. */
static bool can_load_schema(SchemaLookup *lookup, const char *address, char **error)
{
    SchemaOrigin origin;
    LoadFault fault = {0};
    SchemaDocument *document = schema_lookup_find(lookup, address, 0, &origin, &fault.message)
                                   ? schema_document_load(&origin, &fault)
                                   : NULL;
    if (document)
        schema_document_free(document);
    else if (fault.line)
        *error = xformat("--schema %s: line %u: %s", address, fault.line, fault.message);
    else
        *error = xformat("--schema %s: %s", address, fault.message);
    free(fault.message);
    return document != NULL;
}

static void describe_run(const Settings *settings, Report *report)
{
    char started[32];
    struct tm parts;
    strftime(started, sizeof started, "%Y-%m-%dT%H:%M:%SZ",
             gmtime_r(&(time_t){time(NULL)}, &parts));
    report->started = xstrdup(started);
    report->certify = settings->policy->certify;
    report->tolerance = settings->options.tolerance;
    report->planarity = settings->options.planarity;
    report->shard = settings->shard;
    report->shard_count = settings->shard_count;
}

static void run_inputs(const Settings *settings, SchemaLookup *lookup, const Strings *inputs,
                       Report *report, Records *records)
{
    Run run = {.context = {settings, lookup, .cache = schema_cache_new(lookup, settings->policy)}};
    inputs_gather(inputs, &run.inputs);
    plan_tasks(&run, report);
    run.context.progress = settings->show_progress ? progress_new(total_size(&run)) : NULL;
    check_documents(&run);
    finish_waiting(&run);
    progress_free(run.context.progress);
    collect_results(&run, report, records);
    vec_free(&run.tasks);
    inputs_release(&run.inputs);
    schema_cache_list_files(run.context.cache, &report->files_read);
    schema_cache_free(run.context.cache);
}

bool run_collect(const Settings *settings, const Strings *inputs, Report *report, Records *records,
                 char **error)
{
    double start = seconds_now();
    SchemaLookup *lookup = schema_lookup_new(
        &(LookupChoices){&settings->catalogs, &settings->allowed_hosts, .fetch = settings->fetch},
        error);
    bool can_run = lookup != NULL;
    for (size_t i = 0; can_run && i < settings->schemas.count; i++)
        can_run = can_load_schema(lookup, settings->schemas.items[i], error);
    if (can_run) {
        describe_run(settings, report);
        run_inputs(settings, lookup, inputs, report, records);
        report->seconds = seconds_now() - start;
    }
    schema_lookup_free(lookup);
    return can_run && (report->documents.count || settings->shard_count ||
                       error_set(error, "no GML document was found in the inputs"));
}

void records_free(Records *records)
{
    for (size_t i = 0; i < records->count; i++)
        free(records->items[i]);
    vec_free(records);
}

bool run_check(const Settings *settings, const Strings *inputs, Report *report, char **error)
{
    Records records = {0};
    bool ran = run_collect(settings, inputs, report, &records, error);
    records_free(&records);
    return ran;
}
