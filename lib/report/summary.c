#include "report/summary.h"

#include "base/text.h"

void tally_add(Tally *tally, Tally more)
{
    tally->errors += more.errors;
    tally->warnings += more.warnings;
    tally->waived += more.waived;
}

Tally finding_tally(const Finding *finding)
{
    if (finding->waived)
        return (Tally){.waived = 1};
    return finding->severity == SEVERITY_ERROR ? (Tally){.errors = 1} : (Tally){.warnings = 1};
}

Tally document_tally(const DocumentResult *document)
{
    Tally tally = {0};
    for (size_t i = 0; i < document->counts.count; i++)
        tally_add(&tally, rule_tally(&document->counts.items[i]));
    return tally;
}

static void take_off(size_t *count, size_t amount)
{
    *count -= amount < *count ? amount : *count;
}

Tally *document_unlisted(const DocumentResult *document)
{
    Tally *unlisted = xcalloc(document->counts.count, sizeof *unlisted);
    Map by_rule = {0};
    for (size_t i = 0; i < document->counts.count; i++) {
        unlisted[i] = rule_tally(&document->counts.items[i]);
        *map_slot(&by_rule, document->counts.items[i].rule) = &unlisted[i];
    }
    for (size_t i = 0; i < document->findings.count; i++) {
        Tally listed = finding_tally(&document->findings.items[i]);
        Tally *rest = map_get(&by_rule, document->findings.items[i].rule);
        if (!rest)
            continue;
        take_off(&rest->errors, listed.errors);
        take_off(&rest->warnings, listed.warnings);
        take_off(&rest->waived, listed.waived);
    }
    map_free(&by_rule, NULL);
    return unlisted;
}

TestList document_tests(const DocumentResult *document)
{
    TestList tests = {0};
    for (size_t c = 0; c < document->classes.count; c++) {
        const ClassResult *class = &document->classes.items[c];
        for (size_t t = 0; t < class->tests.count; t++) {
            const TestResult *test = &class->tests.items[t];
            size_t at = 0;
            while (at < tests.count && !text_equal(tests.items[at]->uri, test->uri))
                at++;
            if (at == tests.count)
                vec_push(&tests, test);
            else if (test->outcome > tests.items[at]->outcome)
                tests.items[at] = test;
        }
    }
    return tests;
}

const Finding *document_first_error(const DocumentResult *document, const char *test_uri)
{
    for (size_t i = 0; i < document->findings.count; i++) {
        const Finding *finding = &document->findings.items[i];
        if (finding->severity == SEVERITY_ERROR && text_equal(finding->test, test_uri))
            return finding;
    }
    return NULL;
}

bool document_needs_own_test(const DocumentResult *document)
{
    TestList tests = document_tests(document);
    Result shown = RESULT_CONFORMS;
    for (size_t i = 0; i < tests.count && shown != RESULT_FAILS; i++)
        if (tests.items[i]->outcome >= OUTCOME_UNDECIDED)
            shown = tests.items[i]->outcome == OUTCOME_FAILED ? RESULT_FAILS : RESULT_INCOMPLETE;
    vec_free(&tests);
    return document->result > shown ||
           (document->result == RESULT_FAILS && document_first_error(document, NULL));
}

static ClassSummary *class_entry(Summary *summary, const ClassResult *class)
{
    void **slot = map_slot(&summary->class_by_uri, class->uri);
    if (!*slot) {
        ClassSummary *entry = *slot = xmalloc(sizeof *entry);
        *entry = (ClassSummary){class->uri, class->name, summary->classes.count, {0}};
        vec_push(&summary->classes, entry);
    }
    return *slot;
}

static RuleSummary *rule_entry(Summary *summary, const char *id)
{
    void **slot = map_slot(&summary->rule_by_id, id);
    if (!*slot) {
        RuleSummary *entry = *slot = xmalloc(sizeof *entry);
        *entry = (RuleSummary){.id = id, .rule = rule_find(id)};
        vec_push(&summary->rules, entry);
    }
    return *slot;
}

/* NULL unless it is a waived fault in a schema. The caller frees it. */
static char *schema_fault_key(const Finding *finding)
{
    if (!finding->waived || !finding->file)
        return NULL;
    return xformat("%s:%u:%u\n%s\n%s", finding->file, (unsigned)finding->place.line,
                   (unsigned)finding->column, finding->rule, finding->message);
}

bool summary_is_repeat(const Summary *summary, const DocumentResult *document,
                       const Finding *finding)
{
    char *key = schema_fault_key(finding);
    bool is_repeat = key && map_get(&summary->first_with_fault, key) != document;
    free(key);
    return is_repeat;
}

static void add_finding(Summary *summary, const DocumentResult *document, const Finding *finding)
{
    RuleSummary *rule = rule_entry(summary, finding->rule);
    char *key = schema_fault_key(finding);
    if (key && !map_get(&summary->first_with_fault, key))
        *map_slot(&summary->first_with_fault, key) = (void *)document;
    free(key);
    if (summary_is_repeat(summary, document, finding))
        rule->repeats++;
    else
        vec_push(&rule->listed, (ListedFinding){document, finding});
    if (finding->users_own)
        rule->rule = NULL;
}

static void add_document(Summary *summary, const DocumentResult *document)
{
    summary->documents[document->result]++;
    tally_add(&summary->tally, document_tally(document));
    for (size_t i = 0; i < document->classes.count; i++) {
        const ClassResult *class = &document->classes.items[i];
        class_entry(summary, class)->documents[class->outcome]++;
    }
    for (size_t i = 0; i < document->counts.count; i++) {
        RuleSummary *rule = rule_entry(summary, document->counts.items[i].rule);
        tally_add(&rule->tally, rule_tally(&document->counts.items[i]));
        rule->documents++;
    }
    for (size_t i = 0; i < document->findings.count; i++)
        add_finding(summary, document, &document->findings.items[i]);
    for (size_t i = 0; i < INFRA_ELEMENT_COUNT; i++) {
        if (!summary->infra_shown[i] &&
            strings_contain(&document->infra_elements, infra_element_names[i])) {
            summary->infra_shown[i] = true;
            summary->infra_shown_count++;
        }
    }
}

static int compare_rules(const void *left, const void *right)
{
    const RuleSummary *a = *(RuleSummary *const *)left, *b = *(RuleSummary *const *)right;
    if (!a->tally.errors != !b->tally.errors)
        return a->tally.errors ? -1 : 1;
    if (tally_total(a->tally) != tally_total(b->tally))
        return tally_total(a->tally) > tally_total(b->tally) ? -1 : 1;
    return strcmp(a->id, b->id);
}

static int compare_paths(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

Summary summary_of(const Report *report)
{
    Summary summary = {.result = report_result(report)};
    for (size_t i = 0; i < report->documents.count; i++)
        add_document(&summary, &report->documents.items[i]);
    vec_sort(&summary.rules, compare_rules);
    for (size_t i = 0; i < summary.rules.count; i++)
        summary.rules.items[i]->index = i;
    for (size_t i = 0; i < report->skipped_paths.count; i++)
        vec_push(&summary.skipped_paths, report->skipped_paths.items[i]);
    vec_sort(&summary.skipped_paths, compare_paths);
    return summary;
}

void summary_release(Summary *summary)
{
    for (size_t i = 0; i < summary->rules.count; i++)
        vec_free(&summary->rules.items[i]->listed);
    map_free(&summary->class_by_uri, free);
    map_free(&summary->rule_by_id, free);
    map_free(&summary->first_with_fault, NULL);
    vec_free(&summary->classes);
    vec_free(&summary->rules);
    vec_free(&summary->skipped_paths);
}
