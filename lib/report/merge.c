#include "report/merge.h"

#include "base/buffer.h"
#include "base/prose.h"
#include "report/report.h"
#include "report/users_svrl.h"
#include "report/wording.h"

enum {
    MOST_MISSING_NAMED = 10
};

typedef struct Part {
    const char *path;
    size_t position; /* among the paths */
    Report report;
} Part;

typedef VEC(Part) Parts;

/* What keeps two reports from being one, or NULL. */
static const char *difference(const Report *a, const Report *b)
{
    if (!a->shard_count != !b->shard_count)
        return "one is a shard and the other a whole run";
    if (a->shard_count != b->shard_count)
        return "their runs were split into different numbers of shards";
    if (!text_equal(report_tool_version(a), report_tool_version(b)))
        return "different releases of gmlconf wrote them";
    if (a->certify != b->certify)
        return "only one was made with --certify";
    if (a->tolerance != b->tolerance || a->planarity != b->planarity)
        return "they were made with different --tolerance or --planarity";
    if (a->fingerprint != b->fingerprint)
        return "they are shards of different runs; give each shard the same inputs and options";
    return NULL;
}

static bool check_svrl(const Part *part, char **error)
{
    for (size_t i = 0; i < part->report.documents.count; i++) {
        const char *svrl = part->report.documents.items[i].svrl;
        char *why = NULL;
        if (svrl)
            xmlFreeDoc(users_svrl_parse(svrl, &why));
        if (why) {
            *error = xformat("%s is damaged: in document %zu, \"svrl\" cannot be read: %s",
                             part->path, i + 1, why);
            free(why);
            return false;
        }
    }
    return true;
}

static bool read_parts(const Strings *paths, Parts *parts, char **error)
{
    for (size_t i = 0; i < paths->count; i++) {
        Part part = {.path = paths->items[i], .position = i};
        if (!report_read(part.path, &part.report, error))
            return false;
        vec_push(parts, part);
        if (!check_svrl(&part, error))
            return false;
        const char *why = difference(&parts->items[0].report, &part.report);
        if (why)
            return error_set(error, "cannot merge %s and %s: %s", paths->items[0], part.path, why);
    }
    return true;
}

static int compare_sizes(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int compare_parts(const void *left, const void *right)
{
    const Part *a = left, *b = right;
    int order = compare_sizes(a->report.shard, b->report.shard);
    return order ? order : compare_sizes(a->position, b->position);
}

/* The parts are sorted, and no two are the same shard. */
static char *missing_shards(const Parts *parts, unsigned shard_count)
{
    size_t missing = shard_count - parts->count, named = 0, next_part = 0;
    Buffer message = {0};
    buffer_add(&message, missing == 1 ? "shard" : "shards");
    for (unsigned shard = 1; named < missing && named < MOST_MISSING_NAMED; shard++) {
        if (next_part < parts->count && parts->items[next_part].report.shard == shard)
            next_part++;
        else
            buffer_format(&message, "%s %u/%u", named++ ? "," : "", shard, shard_count);
    }
    if (named < missing)
        buffer_format(&message, " and %zu more", missing - named);
    buffer_format(&message, " %s missing", missing == 1 ? "is" : "are");
    return buffer_take(&message);
}

static bool check_shards(const Parts *parts, char **error)
{
    unsigned shard_count = parts->items[0].report.shard_count;
    for (size_t i = 1; shard_count && i < parts->count; i++) {
        const Part *before = &parts->items[i - 1], *part = &parts->items[i];
        if (before->report.shard == part->report.shard)
            return error_set(error, "shard %u/%u is given twice: %s and %s", part->report.shard,
                             shard_count, before->path, part->path);
    }
    if (parts->count >= shard_count)
        return true;
    *error = missing_shards(parts, shard_count);
    return false;
}

/* Moves the documents over. Those of a whole run are numbered on from the ones before. */
static void absorb(Report *merged, Report *part)
{
    size_t first_index = 0;
    if (!part->shard_count && merged->documents.count)
        first_index = vec_last(&merged->documents).input_index + 1;
    for (size_t i = 0; i < part->documents.count; i++) {
        part->documents.items[i].input_index += first_index;
        vec_push(&merged->documents, part->documents.items[i]);
    }
    vec_free(&part->documents);
    for (size_t i = 0; i < part->skipped_paths.count; i++)
        strings_add(&merged->skipped_paths, part->skipped_paths.items[i]);
    merged->seconds += part->seconds;
    if (part->started && (!merged->started || strcmp(part->started, merged->started) < 0)) {
        free(merged->started);
        merged->started = xstrdup(part->started);
    }
}

typedef struct Rank {
    size_t input_index, position;
} Rank;

static int compare_ranks(const void *left, const void *right)
{
    const Rank *a = left, *b = right;
    int order = compare_sizes(a->input_index, b->input_index);
    return order ? order : compare_sizes(a->position, b->position);
}

/* Stable, as the members of one archive may share an index. */
static void restore_input_order(Report *report)
{
    size_t count = report->documents.count;
    Rank *ranks = xcalloc(count, sizeof *ranks);
    DocumentResult *sorted = xcalloc(count, sizeof *sorted);
    for (size_t i = 0; i < count; i++)
        ranks[i] = (Rank){report->documents.items[i].input_index, i};
    qsort(ranks, count, sizeof *ranks, compare_ranks);
    for (size_t i = 0; i < count; i++)
        sorted[i] = report->documents.items[ranks[i].position];
    free(report->documents.items);
    report->documents.items = sorted;
    report->documents.capacity = count;
    free(ranks);
}

static bool join(Parts *parts, Report *merged, char **error)
{
    vec_sort(parts, compare_parts);
    if (!check_shards(parts, error))
        return false;
    const Report *first = &parts->items[0].report;
    merged->certify = first->certify;
    merged->tolerance = first->tolerance;
    merged->planarity = first->planarity;
    merged->tool_version = xstrdup(first->tool_version);
    for (size_t i = 0; i < parts->count; i++)
        absorb(merged, &parts->items[i].report);
    restore_input_order(merged);
    if (merged->documents.count)
        return true;
    report_release(merged);
    return error_set(error, "the reports hold no document");
}

bool report_merge(const Strings *paths, Report *merged, char **error)
{
    Parts parts = {0};
    bool ok = read_parts(paths, &parts, error) && parts.count && join(&parts, merged, error);
    for (size_t i = 0; i < parts.count; i++)
        report_release(&parts.items[i].report);
    vec_free(&parts);
    return ok;
}
