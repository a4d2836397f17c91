/* JUnit XML: a suite per document, a case per test. JUnit knows only pass, fail and skip, so a
 * test that is undecided, waived or inapplicable is skipped, and says which. */
#include "report/formats.h"

#include "base/text.h"
#include "report/escape.h"
#include "report/wording.h"

typedef enum CaseState {
    CASE_PASSED,
    CASE_SKIPPED,
    CASE_FAILED,
    CASE_BROKEN,
    CASE_STATES
} CaseState;

static CaseState test_state(const TestResult *test)
{
    if (test->outcome == OUTCOME_PASSED)
        return CASE_PASSED;
    return test->outcome == OUTCOME_FAILED ? CASE_FAILED : CASE_SKIPPED;
}

/* The state of the case for the document as a whole, which is left out when it would pass. */
static CaseState document_state(const DocumentResult *document)
{
    static const CaseState states[] = {[RESULT_CONFORMS] = CASE_PASSED,
                                       [RESULT_INCOMPLETE] = CASE_SKIPPED,
                                       [RESULT_FAILS] = CASE_FAILED,
                                       [RESULT_UNREADABLE] = CASE_BROKEN};
    return document_needs_own_test(document) ? states[document->result] : CASE_PASSED;
}

static void count_cases(const DocumentResult *document, size_t counts[CASE_STATES])
{
    TestList tests = document_tests(document);
    for (size_t i = 0; i < tests.count; i++)
        counts[test_state(tests.items[i])]++;
    vec_free(&tests);
    CaseState state = document_state(document);
    counts[state] += state != CASE_PASSED;
}

static void put_counts(FILE *out, const size_t counts[CASE_STATES])
{
    fprintf(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\" time=\"0\">\n",
            counts[CASE_PASSED] + counts[CASE_SKIPPED] + counts[CASE_FAILED] + counts[CASE_BROKEN],
            counts[CASE_FAILED], counts[CASE_BROKEN], counts[CASE_SKIPPED]);
}

static void put_finding(FILE *out, const DocumentResult *document, const Finding *finding)
{
    char *line = finding_line(document, finding), *subject = finding_subject(finding);
    put_template(out, "%s\n", line);
    if (*subject)
        put_template(out, "  at: %s\n", subject);
    if (finding->waiver)
        put_template(out, "  waived: %s\n", finding->waiver);
    if (finding->hint)
        put_template(out, "  hint: %s\n", finding->hint);
    free(line);
    free(subject);
}

static void put_errors(FILE *out, const DocumentResult *document, const char *test_uri)
{
    for (size_t i = 0; i < document->findings.count; i++) {
        const Finding *finding = &document->findings.items[i];
        if (finding->severity == SEVERITY_ERROR && text_equal(finding->test, test_uri))
            put_finding(out, document, finding);
    }
}

/* The class name is the path, as some services tell cases apart by class name and name alone. */
static void open_case(FILE *out, const DocumentResult *document, const char *uri)
{
    put_template(out, "    <testcase classname=\"%s\" name=\"%s\" file=\"%s\" time=\"0\"",
                 document->path, uri, document->path);
}

static void put_test_case(FILE *out, const DocumentResult *document, const TestResult *test)
{
    const Finding *error = document_first_error(document, test->uri);
    open_case(out, document, test->uri);
    if (test->outcome == OUTCOME_PASSED && !test->reason) {
        fputs("/>\n", out);
        return;
    }
    if (test->outcome == OUTCOME_PASSED) {
        put_template(out, ">\n      <system-out>%s</system-out>\n", test->reason);
    } else if (test->outcome != OUTCOME_FAILED) {
        put_template(out, ">\n      <skipped message=\"%s%s%s\"/>\n", outcome_name(test->outcome),
                     test->reason ? ": " : "", test->reason);
    } else if (error) {
        put_template(out, ">\n      <failure type=\"%s\" message=\"%s\">", error->rule,
                     error->message);
        put_errors(out, document, test->uri);
        fputs("</failure>\n", out);
    } else {
        put_template(out, ">\n      <failure type=\"failed\" message=\"%s\"/>\n",
                     test->reason ? test->reason : "its errors are listed under another test");
    }
    fputs("    </testcase>\n", out);
}

static void put_document_case(FILE *out, const DocumentResult *document, CaseState state)
{
    char *verdict = document_verdict(document);
    open_case(out, document, DOCUMENT_TEST_URI);
    if (state == CASE_SKIPPED) {
        put_template(out, ">\n      <skipped message=\"%s\"/>\n", verdict);
    } else {
        const char *element = state == CASE_BROKEN ? "error" : "failure";
        put_template(out, ">\n      <%s type=\"%s\" message=\"%s\">", element,
                     result_name(document->result), verdict);
        put_errors(out, document, NULL);
        put_template(out, "</%s>\n", element);
    }
    fputs("    </testcase>\n", out);
    free(verdict);
}

static void put_properties(FILE *out, const DocumentResult *document)
{
    fputs("    <properties>\n", out);
    put_template(out, "      <property name=\"result\" value=\"%s\"/>\n",
                 result_name(document->result));
    if (document->sha256)
        put_template(out, "      <property name=\"sha256\" value=\"%s\"/>\n", document->sha256);
    for (size_t i = 0; i < document->classes.count; i++)
        put_template(out, "      <property name=\"%s\" value=\"%s\"/>\n",
                     document->classes.items[i].uri,
                     outcome_name(document->classes.items[i].outcome));
    fputs("    </properties>\n", out);
}

/* The findings that no case holds, and the number of those not listed. */
static void put_other_findings(FILE *out, const DocumentResult *document)
{
    fputs("    <system-out>", out);
    for (size_t i = 0; i < document->findings.count; i++) {
        const Finding *finding = &document->findings.items[i];
        if (finding->severity != SEVERITY_ERROR || document->result < RESULT_FAILS)
            put_finding(out, document, finding);
    }
    Tally *unlisted = document_unlisted(document);
    for (size_t i = 0; i < document->counts.count; i++) {
        if (!tally_total(unlisted[i]))
            continue;
        char *words = unlisted_words(&document->counts.items[i], unlisted[i]);
        put_template(out, "%s: %s\n", document->path, words);
        free(words);
    }
    free(unlisted);
    fputs("</system-out>\n", out);
}

static void put_suite(FILE *out, const DocumentResult *document)
{
    size_t counts[CASE_STATES] = {0};
    count_cases(document, counts);
    put_template(out, "  <testsuite name=\"%s\"", document->path);
    put_counts(out, counts);
    put_properties(out, document);
    TestList tests = document_tests(document);
    for (size_t i = 0; i < tests.count; i++)
        put_test_case(out, document, tests.items[i]);
    vec_free(&tests);
    CaseState state = document_state(document);
    if (state != CASE_PASSED)
        put_document_case(out, document, state);
    if (document->counts.count)
        put_other_findings(out, document);
    fputs("  </testsuite>\n", out);
}

void write_junit_report(FILE *out, const Report *report, const ReportStyle *style)
{
    (void)style;
    size_t counts[CASE_STATES] = {0};
    for (size_t i = 0; i < report->documents.count; i++)
        count_cases(&report->documents.items[i], counts);
    fputs(XML_DECLARATION "<testsuites name=\"gmlconf\"", out);
    put_counts(out, counts);
    for (size_t i = 0; i < report->documents.count; i++)
        put_suite(out, &report->documents.items[i]);
    fputs("</testsuites>\n", out);
}
