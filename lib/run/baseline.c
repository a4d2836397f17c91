#include "run/baseline.h"

#include "base/text.h"

/* "./a.gml" and "a.gml" are one file. */
static const char *plain_path(const char *path)
{
    if (!path)
        return "";
    while (text_starts_with(path, "./"))
        path += 1 + strspn(path + 1, "/");
    return path;
}

static char *rule_key(const char *path, const char *rule)
{
    return xformat("%s\n%s", plain_path(path), rule);
}

static char *finding_key(const char *path, const Finding *finding)
{
    const char *element = finding->element ? finding->element : "";
    const char *colon = strchr(element, ':');
    /* A schema's folder differs from machine to machine. */
    const char *file = plain_path(finding->file), *slash = strrchr(file, '/');
    return xformat("%s\n%s\n%s\n%s\n%s\n%s", plain_path(path), finding->rule,
                   slash ? slash + 1 : file, finding->feature ? finding->feature : "",
                   finding->id ? finding->id : "", colon ? colon + 1 : element);
}

static size_t *counter(Map *counts, const char *key)
{
    void **slot = map_slot(counts, key);
    if (!*slot)
        *slot = xcalloc(1, sizeof(size_t));
    return *slot;
}

static void add_document(Baseline *baseline, const DocumentResult *document)
{
    Map listed = {0};
    for (size_t i = 0; i < document->findings.count; i++) {
        const Finding *finding = &document->findings.items[i];
        char *key = finding_key(document->path, finding);
        ++*counter(&baseline->counts, key);
        ++*counter(&listed, finding->rule);
        free(key);
    }
    for (size_t i = 0; i < document->counts.count; i++) {
        const RuleCount *count = &document->counts.items[i];
        size_t all = count->errors + count->warnings + count->waived;
        size_t shown = *counter(&listed, count->rule);
        /* A rule with none listed was ignored, not cut short. */
        if (!shown || all <= shown)
            continue;
        char *key = rule_key(document->path, count->rule);
        *counter(&baseline->counts, key) += all - shown;
        baseline->unlisted += all - shown;
        free(key);
    }
    map_free(&listed, free);
}

void baseline_fill(Baseline *baseline, const Report *report)
{
    for (size_t i = 0; i < report->documents.count; i++)
        add_document(baseline, &report->documents.items[i]);
}

void baseline_release(Baseline *baseline)
{
    map_free(&baseline->counts, free);
}

/* Frees `key`. */
static bool spend(const Baseline *baseline, Map *spent, char *key)
{
    const size_t *held = map_get(&baseline->counts, key);
    bool left = held && (*counter(spent, key))++ < *held;
    free(key);
    return left;
}

bool baseline_spend(const Baseline *baseline, Map *spent, const char *path, const Finding *finding)
{
    return baseline->counts.count && (spend(baseline, spent, finding_key(path, finding)) ||
                                      spend(baseline, spent, rule_key(path, finding->rule)));
}
