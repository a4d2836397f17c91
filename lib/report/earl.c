/* W3C's Evaluation and Report Language 1.0, as RDF/XML: an assertion per document and test. */
#include "report/formats.h"

#include "base/text.h"
#include "report/escape.h"
#include "report/wording.h"

#define EARL "http://www.w3.org/ns/earl#"
#define ASSERTOR "urn:x-gmlconf:tool"

/* A waiver does not make the document meet the test. */
static const char *earl_outcome(Outcome outcome)
{
    static const char *const names[] = {[OUTCOME_INAPPLICABLE] = "inapplicable",
                                        [OUTCOME_PASSED] = "passed",
                                        [OUTCOME_WAIVED] = "failed",
                                        [OUTCOME_UNDECIDED] = "cantTell",
                                        [OUTCOME_FAILED] = "failed"};
    return names[outcome];
}

/* A user's suite may name its tests with characters that no URI has. */
static void put_with_uri(FILE *out, const char *before, const char *uri, const char *after)
{
    char *encoded = percent_encoded(uri, ":/?#[]@!$&'()*+,;=%");
    fputs(before, out);
    put_markup(out, encoded);
    fputs(after, out);
    free(encoded);
}

/* The findings of `test_uri`, NULL being no test, that bear on its outcome. */
static void put_findings(FILE *out, const DocumentResult *document, const char *test_uri)
{
    for (size_t i = 0; i < document->findings.count; i++) {
        const Finding *finding = &document->findings.items[i];
        if (!text_equal(finding->test, test_uri) ||
            (finding->severity != SEVERITY_ERROR && !finding->waived))
            continue;
        char *line = finding_line(document, finding);
        put_template(out, "      <earl:info>%s</earl:info>\n", line);
        free(line);
    }
}

static void put_assertion(FILE *out, const DocumentResult *document, size_t number,
                          const TestResult *test)
{
    fputs("  <earl:Assertion>\n    <earl:assertedBy rdf:resource=\"" ASSERTOR "\"/>\n", out);
    fprintf(out, "    <earl:subject rdf:nodeID=\"document%zu\"/>\n", number);
    put_with_uri(out, "    <earl:test rdf:resource=\"", test->uri, "\"/>\n");
    put_template(out,
                 "    <earl:mode rdf:resource=\"" EARL "%s\"/>\n"
                 "    <earl:result><earl:TestResult>\n"
                 "      <earl:outcome rdf:resource=\"" EARL "%s\"/>\n",
                 test->attested ? "manual" : "automatic", earl_outcome(test->outcome));
    if (test->outcome == OUTCOME_WAIVED)
        put_template(out, "      <dct:description>waived%s%s</dct:description>\n",
                     test->reason ? ": " : "", test->reason);
    else if (test->reason)
        put_template(out, "      <dct:description>%s</dct:description>\n", test->reason);
    put_findings(out, document, text_equal(test->uri, DOCUMENT_TEST_URI) ? NULL : test->uri);
    fputs("    </earl:TestResult></earl:result>\n  </earl:Assertion>\n", out);
}

static void put_document(FILE *out, const DocumentResult *document, size_t number)
{
    char *verdict = document_verdict(document);
    fprintf(out, "  <earl:TestSubject rdf:nodeID=\"document%zu\">\n", number);
    put_template(out, "    <dct:title>%s</dct:title>\n    <dct:description>%s</dct:description>\n",
                 document->path, verdict);
    if (document->sha256)
        put_template(out, "    <dct:identifier>sha256:%s</dct:identifier>\n", document->sha256);
    for (size_t i = 0; i < document->classes.count; i++)
        if (document->classes.items[i].outcome == OUTCOME_PASSED)
            put_with_uri(out, "    <dct:conformsTo rdf:resource=\"", document->classes.items[i].uri,
                         "\"/>\n");
    fputs("  </earl:TestSubject>\n", out);

    TestList tests = document_tests(document);
    for (size_t i = 0; i < tests.count; i++)
        put_assertion(out, document, number, tests.items[i]);
    vec_free(&tests);
    if (document_needs_own_test(document)) {
        char uri[] = DOCUMENT_TEST_URI;
        Outcome outcome =
            document->result == RESULT_INCOMPLETE ? OUTCOME_UNDECIDED : OUTCOME_FAILED;
        put_assertion(out, document, number, &(TestResult){uri, outcome, verdict, false});
    }
    free(verdict);
}

/* Describes each test that `seen` does not hold yet. */
static void put_test_cases(FILE *out, const ClassResult *class, Map *seen)
{
    for (size_t i = 0; i < class->tests.count; i++) {
        TestResult *test = &class->tests.items[i];
        void **slot = map_slot(seen, test->uri);
        if (*slot)
            continue;
        *slot = test;
        put_with_uri(out, "  <earl:TestCase rdf:about=\"", test->uri, "\">\n");
        if (!text_equal(test->uri, class->uri))
            put_with_uri(out, "    <dct:isPartOf rdf:resource=\"", class->uri, "\"/>\n");
        fputs("  </earl:TestCase>\n", out);
    }
}

static void put_criteria(FILE *out, const Report *report)
{
    Summary summary = summary_of(report);
    for (size_t i = 0; i < summary.classes.count; i++) {
        put_with_uri(out, "  <earl:TestRequirement rdf:about=\"", summary.classes.items[i]->uri,
                     "\">\n");
        put_template(out, "    <dct:title>%s</dct:title>\n  </earl:TestRequirement>\n",
                     summary.classes.items[i]->name);
    }
    summary_release(&summary);
    Map seen = {0};
    for (size_t d = 0; d < report->documents.count; d++)
        for (size_t c = 0; c < report->documents.items[d].classes.count; c++)
            put_test_cases(out, &report->documents.items[d].classes.items[c], &seen);
    map_free(&seen, NULL);
}

void write_earl_report(FILE *out, const Report *report, const ReportStyle *style)
{
    (void)style;
    put_template(out,
                 XML_DECLARATION
                 "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\"\n"
                 "         xmlns:earl=\"" EARL "\" xmlns:dct=\"http://purl.org/dc/terms/\">\n"
                 "  <earl:Software rdf:about=\"" ASSERTOR "\">\n"
                 "    <rdf:type rdf:resource=\"" EARL "Assertor\"/>\n"
                 "    <dct:title>gmlconf</dct:title>\n"
                 "    <dct:hasVersion>%s</dct:hasVersion>\n"
                 "  </earl:Software>\n",
                 report_tool_version(report));
    put_criteria(out, report);
    for (size_t i = 0; i < report->documents.count; i++)
        put_document(out, &report->documents.items[i], i + 1);
    fputs("</rdf:RDF>\n", out);
}
