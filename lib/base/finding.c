#include "base/finding.h"

Finding *findings_vadd(Findings *findings, RuleId rule, Place place, const char *pattern,
                       va_list arguments)
{
    Finding finding = {
        .rule = xstrdup(rules[rule].id),
        .severity = rules[rule].level == LEVEL_WARNING ? SEVERITY_WARNING : SEVERITY_ERROR,
        .waived_by_default = rules[rule].level == LEVEL_WAIVED,
        .place = place,
        .message = xvformat(pattern, arguments),
        .hint = xstrdup(rules[rule].hint),
    };
    findings->exercised[rule] = true;
    vec_push(&findings->list, finding);
    return &vec_last(&findings->list);
}

Finding *findings_add(Findings *findings, RuleId rule, Place place, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    Finding *finding = findings_vadd(findings, rule, place, pattern, arguments);
    va_end(arguments);
    return finding;
}

#define TEXT_MEMBERS(finding)                                                                      \
    {                                                                                              \
        &(finding)->rule, &(finding)->waiver, &(finding)->test, &(finding)->file,                  \
            &(finding)->element, &(finding)->id, &(finding)->feature, &(finding)->crs,             \
            &(finding)->message, &(finding)->hint, &(finding)->excerpt, &(finding)->owner,         \
            &(finding)->once                                                                       \
    }

static Sketch *sketch_copy(const Sketch *sketch)
{
    Sketch *copy = xmalloc(sizeof *copy);
    *copy = (Sketch){.spot = {sketch->spot[0], sketch->spot[1]}};
    for (size_t i = 0; i < sketch->xy.count; i++)
        vec_push(&copy->xy, sketch->xy.items[i]);
    for (size_t i = 0; i < sketch->line_ends.count; i++)
        vec_push(&copy->line_ends, sketch->line_ends.items[i]);
    return copy;
}

void findings_add_copies(Findings *findings, const Findings *others)
{
    for (size_t i = 0; i < others->list.count; i++) {
        Finding copy = others->list.items[i];
        char **texts[] = TEXT_MEMBERS(&copy);
        for (size_t t = 0; t < COUNT_OF(texts); t++)
            *texts[t] = xstrdup(*texts[t]);
        if (copy.sketch)
            copy.sketch = sketch_copy(copy.sketch);
        vec_push(&findings->list, copy);
    }
    for (size_t rule = 0; rule < RULE_COUNT; rule++)
        findings->exercised[rule] |= others->exercised[rule];
}

void findings_truncate(Findings *findings, size_t count)
{
    while (findings->list.count > count)
        finding_release(&findings->list.items[--findings->list.count]);
}

void findings_free(Findings *findings)
{
    findings_truncate(findings, 0);
    vec_free(&findings->list);
    *findings = (Findings){0};
}

void finding_set_hint(Finding *finding, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    char *hint = xvformat(pattern, arguments);
    va_end(arguments);
    free(finding->hint);
    finding->hint = hint;
}

void finding_release(Finding *finding)
{
    char **texts[] = TEXT_MEMBERS(finding);
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        free(*texts[i]);
    sketch_free(finding->sketch);
    *finding = (Finding){0};
}

void sketch_free(Sketch *sketch)
{
    if (!sketch)
        return;
    vec_free(&sketch->xy);
    vec_free(&sketch->line_ends);
    free(sketch);
}
