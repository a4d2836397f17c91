/* The record of the run: every test with its outcomes and reasons, and every schema used. What
 * many files have in common is told once. */
#include "report/html/page.h"

#include "base/text.h"

enum {
    FIRST_SCHEMAS = 12,
    MOST_NAMED = 3 /* of the files that share a reason */
};

typedef struct Shared {
    const void *sample; /* a TestResult or a SchemaUse */
    size_t documents;
    const char *first_paths[MOST_NAMED];
} Shared;

/* In order of appearance. */
typedef struct SharedList {
    VEC(Shared *) list;
    Map by_key;
} SharedList;

/* Takes `key`. */
static void share(SharedList *shared, char *key, const void *sample, const char *path)
{
    void **slot = map_slot(&shared->by_key, key);
    if (!*slot) {
        *slot = xcalloc(1, sizeof(Shared));
        vec_push(&shared->list, *slot);
    }
    Shared *entry = *slot;
    entry->sample = sample;
    if (entry->documents < MOST_NAMED)
        entry->first_paths[entry->documents] = path;
    entry->documents++;
    free(key);
}

static void shared_list_free(SharedList *shared)
{
    vec_free(&shared->list);
    map_free(&shared->by_key, free);
}

static const char *or_empty(const char *text)
{
    return text ? text : "";
}

static void put_outcomes(const HtmlPage *page, const size_t documents[OUTCOME_COUNT])
{
    for (int outcome = OUTCOME_COUNT - 1; outcome >= 0; outcome--) {
        if (documents[outcome] && page->report->documents.count == 1)
            html_put_badge(page->out, outcome_name(outcome));
        else if (documents[outcome])
            put_template(page->out, "<span class=\"badge %s\">%s %s</span> ", outcome_name(outcome),
                         count_phrase(documents[outcome]).text, outcome_name(outcome));
    }
}

static void put_reason(const HtmlPage *page, const Shared *shared, bool is_later)
{
    const TestResult *test = shared->sample;
    put_template(page->out, "<li class=\"item%s\"><b>%s%s%s</b> %s", is_later ? " later" : "",
                 outcome_name(test->outcome), test->attested ? ", attested by a person" : "",
                 test->reason ? ":" : "", test->reason);
    if (page->report->documents.count > 1) {
        for (size_t i = 0; i < shared->documents && i < MOST_NAMED; i++)
            put_template(page->out, i ? ", %s" : "<small>%s", shared->first_paths[i]);
        if (shared->documents > MOST_NAMED)
            put_template(page->out, " and %s more",
                         count_phrase(shared->documents - MOST_NAMED).text);
        fputs("</small>", page->out);
    }
    fputs("</li>\n", page->out);
}

static void put_test(const HtmlPage *page, const SharedList *verdicts, const char *uri)
{
    size_t documents[OUTCOME_COUNT] = {0}, reasons = 0;
    put_template(page->out, "<tr><td><span class=\"path\">%s</span>", uri);
    for (size_t i = 0; i < verdicts->list.count; i++) {
        const Shared *shared = verdicts->list.items[i];
        const TestResult *test = shared->sample;
        if (!text_equal(test->uri, uri))
            continue;
        documents[test->outcome] += shared->documents;
        if (!test->reason && !test->attested)
            continue;
        if (!reasons)
            fprintf(page->out, "<div class=\"group\" data-first=\"%d\"><ul>\n", MOST_NAMED);
        put_reason(page, shared, reasons++ >= MOST_NAMED);
    }
    fputs(reasons ? "</ul></div></td><td>" : "</td><td>", page->out);
    put_outcomes(page, documents);
    fputs("</td></tr>\n", page->out);
}

static void collect_verdicts(const DocumentResult *document, const char *class_uri,
                             SharedList *verdicts, Strings *uris)
{
    for (size_t c = 0; c < document->classes.count; c++) {
        const ClassResult *class = &document->classes.items[c];
        for (size_t t = 0; text_equal(class->uri, class_uri) && t < class->tests.count; t++) {
            const TestResult *test = &class->tests.items[t];
            strings_add_once(uris, test->uri);
            share(verdicts,
                  xformat("%d%d%s %s", test->outcome, test->attested, test->uri,
                          or_empty(test->reason)),
                  test, document->path);
        }
    }
}

static void put_class(const HtmlPage *page, const ClassSummary *class)
{
    SharedList verdicts = {0};
    Strings uris = {0};
    for (size_t i = 0; i < page->report->documents.count; i++)
        collect_verdicts(&page->report->documents.items[i], class->uri, &verdicts, &uris);
    put_template(page->out,
                 "<div class=\"card\"><table class=\"tests\">\n<thead><tr><th><h3>%s</h3> "
                 "<span class=\"path\">%s</span></th><th>",
                 class->name, class->uri);
    put_outcomes(page, class->documents);
    fputs("</th></tr></thead>\n<tbody>\n", page->out);
    for (size_t i = 0; i < uris.count; i++)
        put_test(page, &verdicts, uris.items[i]);
    fputs("</tbody>\n</table></div>\n", page->out);
    strings_free(&uris);
    shared_list_free(&verdicts);
}

void html_put_tests(const HtmlPage *page)
{
    fputs("<section id=\"tests\">\n<h2>Classes and tests</h2>\n"
          "<p class=\"legend\">A class takes the worst outcome of its tests and of the classes it "
          "depends on. <b>Waived:</b> its only errors were lowered. <b>Undecided:</b> it could not "
          "be checked. <b>Inapplicable:</b> the file holds nothing that it speaks of.</p>\n",
          page->out);
    for (size_t i = 0; i < page->summary.classes.count; i++)
        put_class(page, page->summary.classes.items[i]);
    fputs("</section>\n", page->out);
}

static void put_schema(FILE *out, const Shared *shared, bool is_later)
{
    const SchemaUse *schema = shared->sample;
    put_template(out, "<tr class=\"item%s\"><td><span class=\"path\">%s</span> %s",
                 is_later ? " later" : "",
                 *or_empty(schema->namespace_uri) ? schema->namespace_uri : "(no namespace)",
                 schema->version);
    if (schema->location)
        put_template(out, "<small>%s</small>", schema->location);
    if (schema->sha256)
        put_template(out, "<small class=\"hash\">SHA-256 %s</small>", schema->sha256);
    put_template(out, "</td><td>%s</td><td>%s</td></tr>\n", schema->source,
                 count_phrase(shared->documents).text);
}

void html_put_schemas(const HtmlPage *page)
{
    SharedList schemas = {0};
    for (size_t d = 0; d < page->report->documents.count; d++) {
        const DocumentResult *document = &page->report->documents.items[d];
        for (size_t i = 0; i < document->schemas.count; i++) {
            const SchemaUse *schema = &document->schemas.items[i];
            share(&schemas,
                  xformat("%s\n%s\n%s\n%s\n%s", or_empty(schema->namespace_uri),
                          or_empty(schema->version), or_empty(schema->source),
                          or_empty(schema->location), or_empty(schema->sha256)),
                  schema, document->path);
        }
    }
    if (schemas.list.count) {
        fprintf(page->out,
                "<div class=\"group card\" data-first=\"%d\"><table class=\"schemas\">\n<thead><tr>"
                "<th>Schema</th><th>Source</th><th>Files</th></tr></thead>\n<tbody>\n",
                FIRST_SCHEMAS);
        for (size_t i = 0; i < schemas.list.count; i++)
            put_schema(page->out, schemas.list.items[i], i >= FIRST_SCHEMAS);
        fputs("</tbody>\n</table></div>\n", page->out);
    }
    shared_list_free(&schemas);
}
