/* The public interface, in terms of a Request and a Report. */
#include "gmlconf.h"

#include "base/text.h"
#include "guest.h"
#include "report/report.h"
#include "report/wording.h"
#include "run/request.h"
#include "run/run.h"

#include <errno.h>

struct gmlconf_checker {
    Choices choices;
    Request request;
    bool prepared; /* `request` holds all the choices */
    char *error;
};

typedef struct DocumentView {
    gmlconf_document document; /* first, so that a pointer to it is one to the view */
    const DocumentResult *source;
    gmlconf_finding *findings;
} DocumentView;

struct gmlconf_report {
    Report report;
    DocumentView *views;
};

static const OptionGroup groups[] = {
    {"classes", class_options, 0},        {"schemas", schema_options, 0},
    {"gating", gating_options, 0},        {"work", work_options, 0},
    {"tolerances", tolerance_options, 0}, {0},
};

const char *gmlconf_version(void)
{
    return GMLCONF_VERSION;
}

gmlconf_checker *gmlconf_checker_new(void)
{
    return xcalloc(1, sizeof(gmlconf_checker));
}

void gmlconf_checker_free(gmlconf_checker *checker)
{
    if (!checker)
        return;
    choices_free(&checker->choices);
    request_release(&checker->request);
    free(checker->error);
    free(checker);
}

const char *gmlconf_checker_error(const gmlconf_checker *checker)
{
    return checker->error;
}

static char **fresh_error(gmlconf_checker *checker)
{
    free(checker->error);
    checker->error = NULL;
    return &checker->error;
}

bool gmlconf_checker_set(gmlconf_checker *checker, const char *option, const char *value)
{
    char **error = fresh_error(checker);
    Choices one = {0};
    Request trial;
    request_init(&trial);
    bool ok = choices_add(&one, groups, option, value, error) && choices_store(&one, &trial, error);
    request_release(&trial);
    if (ok) {
        vec_push(&checker->choices, one.items[--one.count]);
        checker->prepared = false;
    }
    choices_free(&one);
    return ok;
}

static bool prepare(gmlconf_checker *checker, char **error)
{
    if (checker->prepared)
        return true;
    request_release(&checker->request);
    request_init(&checker->request);
    /* The format is chosen only after the run, so keep what SVRL would need. */
    checker->prepared = choices_store(&checker->choices, &checker->request, error) &&
                        request_prepare(&checker->request, true, error);
    return checker->prepared;
}

static gmlconf_finding view_finding(const DocumentResult *document, const Finding *finding)
{
    return (gmlconf_finding){
        .rule = finding->rule,
        .message = finding->message,
        .hint = finding->hint,
        .is_error = finding->severity == SEVERITY_ERROR,
        .waived = finding->waived,
        .test = finding->test,
        .file = finding_file(document, finding),
        .line = finding->place.line,
        .column = finding->column,
        .element = finding->element,
        .id = finding->id,
        .feature = finding->feature,
    };
}

static DocumentView view_document(const DocumentResult *source)
{
    DocumentView view = {
        .document = {.path = source->path,
                     .result = (gmlconf_result)result_exit_status(source->result),
                     .error = source->error},
        .source = source,
        .findings = xcalloc(source->findings.count, sizeof(gmlconf_finding)),
    };
    for (size_t i = 0; i < source->counts.count; i++) {
        view.document.errors += source->counts.items[i].errors;
        view.document.warnings += source->counts.items[i].warnings + source->counts.items[i].waived;
    }
    for (size_t i = 0; i < source->findings.count; i++)
        view.findings[i] = view_finding(source, &source->findings.items[i]);
    return view;
}

gmlconf_report *gmlconf_check(gmlconf_checker *checker, const char *const *inputs, size_t count)
{
    char **error = fresh_error(checker);
    Strings paths = {0};
    for (size_t i = 0; i < count; i++)
        strings_add(&paths, inputs[i]);
    Report report = {0};
    HostHandlers handlers = guest_arrive();
    bool ran =
        prepare(checker, error) && run_check(&checker->request.settings, &paths, &report, error);
    guest_leave(handlers);
    strings_free(&paths);
    if (!ran) {
        report_release(&report);
        return NULL;
    }
    request_identify(&checker->choices, &report);
    gmlconf_report *result = xmalloc(sizeof *result);
    *result = (gmlconf_report){report, xcalloc(report.documents.count, sizeof(DocumentView))};
    for (size_t i = 0; i < report.documents.count; i++)
        result->views[i] = view_document(&report.documents.items[i]);
    return result;
}

void gmlconf_report_free(gmlconf_report *report)
{
    if (!report)
        return;
    for (size_t i = 0; i < report->report.documents.count; i++)
        free(report->views[i].findings);
    free(report->views);
    report_release(&report->report);
    free(report);
}

gmlconf_result gmlconf_report_result(const gmlconf_report *report)
{
    return (gmlconf_result)result_exit_status(report_result(&report->report));
}

const gmlconf_document *gmlconf_report_document(const gmlconf_report *report, size_t index)
{
    return index < report->report.documents.count ? &report->views[index].document : NULL;
}

const gmlconf_finding *gmlconf_document_finding(const gmlconf_document *document, size_t index)
{
    const DocumentView *view = (const DocumentView *)document;
    return index < view->source->findings.count ? &view->findings[index] : NULL;
}

const char *gmlconf_document_outcome(const gmlconf_document *document, const char *name)
{
    const DocumentResult *source = ((const DocumentView *)document)->source;
    for (size_t i = 0; i < source->classes.count; i++) {
        const ClassResult *class = &source->classes.items[i];
        if (text_equal(class->name, name) || text_equal(class->uri, name))
            return outcome_name(class->outcome);
        for (size_t t = 0; t < class->tests.count; t++)
            if (text_equal(class->tests.items[t].uri, name))
                return outcome_name(class->tests.items[t].outcome);
    }
    return NULL;
}

bool gmlconf_report_write(const gmlconf_report *report, const char *format, FILE *out)
{
    const ReportFormat *writer = report_format_find(format);
    if (!writer) {
        errno = EINVAL;
        return false;
    }
    HostHandlers handlers = guest_arrive();
    writer->write(out, &report->report, &(ReportStyle){0});
    guest_leave(handlers);
    return fflush(out) == 0 && !ferror(out);
}
