#include "run/pipeline.h"

#include "base/plain_locale.h"
#include "base/vec.h"

#include <pthread.h>

enum {
    RING_SIZE = 32,
    JOBS_PER_THREAD = 4,
    MOST_HELPERS = RING_SIZE / JOBS_PER_THREAD - 1
};

/* Jobs are numbered as they are taken; each counter is the number of the next job at its step. */
struct Pipeline {
    const Stages *stages;
    void *context;
    atomic_int *spare_threads;
    VEC(pthread_t) helpers;

    pthread_mutex_t lock;
    pthread_cond_t changed;
    void *ring[RING_SIZE];
    bool middle_done[RING_SIZE];
    VEC(void *) idle;
    size_t taken, submitted, first_done, middle_started, last_done;
    bool in_first, in_last, is_closing;
};

Pipeline *pipeline_new(const Stages *stages, void *context, atomic_int *spare_threads)
{
    Pipeline *pipeline = xmalloc(sizeof *pipeline);
    *pipeline = (Pipeline){stages, context, .spare_threads = spare_threads};
    pthread_mutex_init(&pipeline->lock, NULL);
    pthread_cond_init(&pipeline->changed, NULL);
    return pipeline;
}

static void run_unlocked(Pipeline *pipeline, void (*stage)(void *, void *), size_t number)
{
    void *job = pipeline->ring[number % RING_SIZE];
    pthread_mutex_unlock(&pipeline->lock);
    stage(pipeline->context, job);
    pthread_mutex_lock(&pipeline->lock);
}

static bool try_first(Pipeline *pipeline)
{
    if (pipeline->in_first || pipeline->first_done == pipeline->submitted)
        return false;
    pipeline->in_first = true;
    run_unlocked(pipeline, pipeline->stages->first, pipeline->first_done);
    pipeline->in_first = false;
    pipeline->first_done++;
    return true;
}

static bool try_middle(Pipeline *pipeline)
{
    if (pipeline->middle_started == pipeline->first_done)
        return false;
    size_t number = pipeline->middle_started++;
    run_unlocked(pipeline, pipeline->stages->middle, number);
    pipeline->middle_done[number % RING_SIZE] = true;
    return true;
}

static bool try_last(Pipeline *pipeline)
{
    size_t at = pipeline->last_done % RING_SIZE;
    if (pipeline->in_last || !pipeline->middle_done[at])
        return false;
    pipeline->in_last = true;
    run_unlocked(pipeline, pipeline->stages->last, pipeline->last_done);
    pipeline->in_last = pipeline->middle_done[at] = false;
    pipeline->last_done++;
    vec_push(&pipeline->idle, pipeline->ring[at]);
    return true;
}

/* The first stage is the bottleneck, so helpers prefer it and the caller takes it last. */
static void work_or_wait(Pipeline *pipeline, bool is_helper)
{
    if ((is_helper && try_first(pipeline)) || try_last(pipeline) || try_middle(pipeline) ||
        try_first(pipeline))
        pthread_cond_broadcast(&pipeline->changed);
    else
        pthread_cond_wait(&pipeline->changed, &pipeline->lock);
}

static void *help(void *data)
{
    Pipeline *pipeline = data;
    uselocale(plain_locale());
    pthread_mutex_lock(&pipeline->lock);
    while (!pipeline->is_closing)
        work_or_wait(pipeline, true);
    pthread_mutex_unlock(&pipeline->lock);
    return NULL;
}

static void borrow_thread(Pipeline *pipeline)
{
    int spare = atomic_load(pipeline->spare_threads);
    if (spare <= 0 || pipeline->helpers.count == MOST_HELPERS ||
        !atomic_compare_exchange_strong(pipeline->spare_threads, &spare, spare - 1))
        return;
    pthread_t thread;
    if (pthread_create(&thread, NULL, help, pipeline) == 0)
        vec_push(&pipeline->helpers, thread);
}

void *pipeline_take(Pipeline *pipeline)
{
    if (pipeline->taken)
        borrow_thread(pipeline);
    size_t most_held =
        pipeline->helpers.count ? JOBS_PER_THREAD * (pipeline->helpers.count + 1) : 2;
    pthread_mutex_lock(&pipeline->lock);
    while (pipeline->taken - pipeline->last_done >= most_held)
        work_or_wait(pipeline, false);
    void *job = pipeline->idle.count ? pipeline->idle.items[--pipeline->idle.count]
                                     : xcalloc(1, pipeline->stages->job_size);
    pipeline->ring[pipeline->taken++ % RING_SIZE] = job;
    pthread_mutex_unlock(&pipeline->lock);
    return job;
}

void pipeline_submit(Pipeline *pipeline)
{
    pthread_mutex_lock(&pipeline->lock);
    pipeline->submitted++;
    pthread_cond_broadcast(&pipeline->changed);
    pthread_mutex_unlock(&pipeline->lock);
}

void pipeline_finish(Pipeline *pipeline)
{
    pthread_mutex_lock(&pipeline->lock);
    while (pipeline->last_done < pipeline->submitted)
        work_or_wait(pipeline, false);
    pipeline->is_closing = true;
    pthread_cond_broadcast(&pipeline->changed);
    pthread_mutex_unlock(&pipeline->lock);

    for (size_t i = 0; i < pipeline->helpers.count; i++)
        pthread_join(pipeline->helpers.items[i], NULL);
    atomic_fetch_add(pipeline->spare_threads, (int)pipeline->helpers.count);
    for (size_t i = 0; i < pipeline->idle.count; i++) {
        pipeline->stages->release(pipeline->idle.items[i]);
        free(pipeline->idle.items[i]);
    }
    vec_free(&pipeline->idle);
    vec_free(&pipeline->helpers);
    pthread_mutex_destroy(&pipeline->lock);
    pthread_cond_destroy(&pipeline->changed);
    free(pipeline);
}
