#include "run/progress.h"

#include "base/limits.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <time.h>

#define QUIET_SECONDS 0.5
#define FRAME_SECONDS 0.1
#define WIPE_LINE "\r\033[K"

static const char full_bar[] = "########################";

struct Progress {
    pthread_mutex_t lock;
    uint64_t done, total;
    double next_frame;
    bool is_shown;
};

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

Progress *progress_new(uint64_t total_bytes)
{
    Progress *progress = xmalloc(sizeof *progress);
    *progress = (Progress){.total = total_bytes, .next_frame = seconds_now() + QUIET_SECONDS};
    pthread_mutex_init(&progress->lock, NULL);
    return progress;
}

/* The total is a guess for gzip and unknown for a pipe. */
static void draw(const Progress *progress)
{
    uint64_t megabytes = progress->done / MEBIBYTE;
    if (progress->done > progress->total) {
        fprintf(stderr, WIPE_LINE "checking: %" PRIu64 " MB", megabytes);
        return;
    }
    int width = (int)sizeof full_bar - 1,
        percent = (int)(progress->done * 100 / (progress->total + 1));
    fprintf(stderr, WIPE_LINE "checking [%-*.*s] %2d%% %" PRIu64 " MB", width,
            percent * width / 100, full_bar, percent, megabytes);
}

void progress_add(Progress *progress, uint64_t bytes)
{
    if (!progress)
        return;
    double now = seconds_now();
    pthread_mutex_lock(&progress->lock);
    progress->done += bytes;
    if (now >= progress->next_frame) {
        draw(progress);
        progress->is_shown = true;
        progress->next_frame = now + FRAME_SECONDS;
    }
    pthread_mutex_unlock(&progress->lock);
}

void progress_free(Progress *progress)
{
    if (!progress)
        return;
    if (progress->is_shown)
        fputs(WIPE_LINE, stderr);
    pthread_mutex_destroy(&progress->lock);
    free(progress);
}
