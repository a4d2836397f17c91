#include "report/wording.h"

#include "base/buffer.h"
#include "base/text.h"

#include <stdio.h>

static void append(Phrase *phrase, const char *text)
{
    size_t used = strlen(phrase->text);
    Span fitting = span_head((Span){text, strlen(text)}, sizeof phrase->text - used - 1);
    memcpy(phrase->text + used, fitting.start, fitting.length);
    phrase->text[used + fitting.length] = '\0';
}

static void append_item(Phrase *list, Phrase item)
{
    append(list, *list->text ? ", " : "");
    append(list, item.text);
}

Phrase digits_phrase(size_t count)
{
    Phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%zu", count);
    return phrase;
}

Phrase count_phrase(size_t count)
{
    Phrase digits = digits_phrase(count), phrase = {""};
    size_t length = strlen(digits.text), end = 0;
    for (size_t i = 0; i < length; i++) {
        if (i && (length - i) % 3 == 0)
            phrase.text[end++] = ',';
        phrase.text[end++] = digits.text[i];
    }
    return phrase;
}

static Phrase counted(size_t count, const char *words)
{
    Phrase phrase = count_phrase(count);
    append(&phrase, " ");
    append(&phrase, words);
    return phrase;
}

Phrase plural_phrase(size_t count, const char *noun)
{
    Phrase phrase = counted(count, noun);
    append(&phrase, plural_s(count));
    return phrase;
}

Phrase tally_phrase(Tally tally)
{
    Phrase phrase = {""};
    if (tally.errors)
        append_item(&phrase, plural_phrase(tally.errors, "error"));
    if (tally.warnings)
        append_item(&phrase, plural_phrase(tally.warnings, "warning"));
    if (tally.waived)
        append_item(&phrase, plural_phrase(tally.waived, "waived error"));
    return phrase;
}

Phrase files_phrase(const Summary *summary)
{
    static const char *const several[] = {"conform", "incomplete", "fail", "unreadable"};
    Phrase parts = {""};
    size_t total = 0;
    for (int result = RESULT_COUNT - 1; result >= 0; result--) {
        size_t count = summary->documents[result];
        total += count;
        if (count)
            append_item(&parts, counted(count, count == 1 ? result_name(result) : several[result]));
    }
    Phrase phrase = plural_phrase(total, "file");
    append(&phrase, total ? ": " : "");
    append(&phrase, parts.text);
    return phrase;
}

Phrase skipped_phrase(size_t count)
{
    Phrase phrase = {"Skipped "};
    append(&phrase, counted(count, count == 1 ? "file that is" : "files that are").text);
    append(&phrase, " not GML");
    return phrase;
}

const char *finding_standing(const Finding *finding)
{
    return finding->waived ? "waived" : severity_name(finding->severity);
}

const char *report_tool_version(const Report *report)
{
    return report->tool_version ? report->tool_version : GMLCONF_VERSION;
}

const char *finding_file(const DocumentResult *document, const Finding *finding)
{
    return finding->file ? finding->file : document->path;
}

char *finding_location(const DocumentResult *document, const Finding *finding)
{
    const char *file = finding_file(document, finding);
    if (!finding->place.line)
        return xformat("%s", file);
    if (!finding->column)
        return xformat("%s:%u", file, (unsigned)finding->place.line);
    return xformat("%s:%u:%u", file, (unsigned)finding->place.line, (unsigned)finding->column);
}

char *finding_subject(const Finding *finding)
{
    Buffer subject = {0};
    if (finding->id && (!finding->feature || strcmp(finding->id, finding->feature) != 0))
        buffer_format(&subject, "id %s%s", finding->id, finding->feature ? " in " : "");
    if (finding->feature)
        buffer_format(&subject, "feature %s", finding->feature);
    return buffer_take(&subject);
}

char *finding_line(const DocumentResult *document, const Finding *finding)
{
    char *location = finding_location(document, finding);
    char *line = xformat("%s: %s: %s%s [%s]", location, severity_name(finding->severity),
                         finding->message, finding->waived ? " (waived)" : "", finding->rule);
    free(location);
    return line;
}

static void add_ground(Buffer *grounds, const char *text, const char *ending)
{
    if (text && *text)
        buffer_format(grounds, "%s%s%s", grounds->length ? ", " : "", text, ending);
}

char *document_grounds(const DocumentResult *document)
{
    Tally tally = document_tally(document);
    TestList tests = document_tests(document);
    size_t outcomes[OUTCOME_COUNT] = {0};
    for (size_t i = 0; i < tests.count; i++)
        outcomes[tests.items[i]->outcome]++;
    vec_free(&tests);

    Buffer grounds = {0};
    /* Only --certify lets an error stand in a document that does not fail. */
    if (tally.errors && document->result < RESULT_FAILS) {
        add_ground(&grounds, plural_phrase(tally.errors, "error").text,
                   " outside the standards' tests");
        tally.errors = 0;
    }
    add_ground(&grounds, tally_phrase(tally).text, "");
    if (outcomes[OUTCOME_FAILED] && !tally.errors)
        add_ground(&grounds, plural_phrase(outcomes[OUTCOME_FAILED], "test").text, " failed");
    if (outcomes[OUTCOME_UNDECIDED])
        add_ground(&grounds, plural_phrase(outcomes[OUTCOME_UNDECIDED], "test").text, " undecided");
    if (!document->error)
        return buffer_take(&grounds);
    char *all =
        xformat("%s%s%s", document->error, grounds.length ? "; " : "", buffer_text(&grounds));
    buffer_free(&grounds);
    return all;
}

char *document_verdict(const DocumentResult *document)
{
    char *grounds = document_grounds(document);
    char *verdict = xformat("%s%s%s", result_name(document->result), *grounds ? ": " : "", grounds);
    free(grounds);
    return verdict;
}

char *unlisted_words(const RuleCount *count, Tally unlisted)
{
    /* Only --ignore leaves a rule with no finding listed. */
    if (tally_total(unlisted) == tally_total(rule_tally(count)) && !unlisted.errors)
        return xformat("%s of %s ignored", plural_phrase(tally_total(unlisted), "finding").text,
                       count->rule);
    return xformat("and %s more of %s; --max-findings 0 lists all",
                   count_phrase(tally_total(unlisted)).text, count->rule);
}

static bool lists_an_error(const DocumentResult *document)
{
    for (size_t i = 0; i < document->findings.count; i++)
        if (document->findings.items[i].severity == SEVERITY_ERROR)
            return true;
    return false;
}

bool document_notice(const DocumentResult *document, Finding *notice)
{
    if (document->result == RESULT_CONFORMS ||
        (document->result == RESULT_FAILS && lists_an_error(document)))
        return false;
    Buffer message = {0};
    char *verdict = document_verdict(document);
    buffer_add(&message, verdict);
    free(verdict);
    TestList tests = document_tests(document);
    for (size_t i = 0; i < tests.count; i++) {
        const TestResult *test = tests.items[i];
        if (test->outcome >= OUTCOME_UNDECIDED)
            buffer_format(&message, "; %s: %s", test->uri,
                          test->reason ? test->reason : outcome_name(test->outcome));
    }
    vec_free(&tests);
    *notice = (Finding){
        .rule = xformat("document-%s", result_name(document->result)),
        .severity = document->result == RESULT_INCOMPLETE ? SEVERITY_WARNING : SEVERITY_ERROR,
        .message = buffer_take(&message),
    };
    return true;
}
