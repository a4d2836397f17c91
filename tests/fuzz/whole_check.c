#include "fuzz.h"

#include "run/request.h"
#include "run/run.h"

#include <fnmatch.h>

const Settings *settings_for_all_classes(void)
{
    static Request request;
    if (!request.policy) {
        char *error = NULL;
        request_init(&request);
        request.settings.jobs = 1;
        strings_add(&request.choices.classes, "all");
        require(request_prepare(&request, true, &error));
    }
    return &request.settings;
}

static void check_verdict(const DocumentResult *document)
{
    size_t errors = 0, counted = 0;
    for (size_t i = 0; i < document->counts.count; i++) {
        const RuleCount *count = &document->counts.items[i];
        errors += count->errors;
        counted += count->errors + count->warnings + count->waived;
    }
    require(counted >= document->findings.count);
    if (document->result == RESULT_UNREADABLE)
        require(document->error);
    else
        require((document->result == RESULT_FAILS) == (errors > 0));
    for (size_t i = 0; i < document->findings.count; i++) {
        const Finding *finding = &document->findings.items[i];
        require(finding->rule && finding->message && *finding->message);
        /* From strstr(), libFuzzer would learn the word and put it into documents. */
        require(fnmatch("*(null)*", finding->message, 0) != 0);
    }
}

void require_sound_check(const char *path, bool with_formats)
{
    Strings inputs = {0};
    strings_add(&inputs, path);
    Report report = {0};
    char *error = NULL;
    if (run_check(settings_for_all_classes(), &inputs, &report, &error)) {
        for (size_t i = 0; i < report.documents.count; i++)
            check_verdict(&report.documents.items[i]);
        if (with_formats)
            require_sound_formats(&report);
    }
    report_release(&report);
    strings_free(&inputs);
    free(error);
}
