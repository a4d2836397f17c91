#include "run/request.h"

#include "base/prose.h"

enum {
    DEFAULT_MAX_FINDINGS = 100,
    MOST_JOBS = 1024
};

static bool take_changes(SeverityChanges *changes, Treatment treatment, const char *value,
                         char **error)
{
    Strings ids = {0};
    bool ok = take_words(&ids, value, error);
    for (size_t i = 0; i < ids.count; i++)
        vec_push(changes, (SeverityChange){ids.items[i], treatment});
    vec_free(&ids);
    return ok;
}

static bool take_ignored(void *field, const char *value, char **error)
{
    return take_changes(field, TREATMENT_IGNORE, value, error);
}

static bool take_lowered(void *field, const char *value, char **error)
{
    return take_changes(field, TREATMENT_WARN, value, error);
}

static bool take_raised(void *field, const char *value, char **error)
{
    return take_changes(field, TREATMENT_ERROR, value, error);
}

/* A file that is named twice, say on the command line and in the config file, is read once. */
static bool take_file(void *field, const char *value, char **error)
{
    return strings_contain(field, value) || take_texts(field, value, error);
}

static bool take_jobs(void *field, const char *value, char **error)
{
    if (!take_count(field, value, error))
        return false;
    return *(unsigned *)field <= MOST_JOBS || error_set(error, "the most is %d", MOST_JOBS);
}

static bool take_shard(void *field, const char *value, char **error)
{
    Settings *settings = field;
    size_t length = strcspn(value, "/");
    char *first = xstrndup(value, length), *detail = NULL;
    bool ok = value[length] && take_count(&settings->shard, first, &detail) &&
              take_count(&settings->shard_count, value + length + 1, &detail) &&
              settings->shard >= 1 && settings->shard <= settings->shard_count;
    free(first);
    free(detail);
    return ok || error_set(error, "'%s' is not K/N with K from 1 to N", value);
}

#define AT(member) offsetof(Request, member)
#define VERDICT_FILE (OPTION_PATH | OPTION_SETS_VERDICT)

const Option class_options[] = {
    {"class", 0, "CLASS",
     "Claim a class by name or URI, or all. It runs with its dependencies, beside the classes that "
     "the input uses. Repeatable; commas allowed.",
     take_words, AT(choices.classes), OPTION_SETS_VERDICT},
    {"suite", 0, "FILE", "Run the classes of your own suite file. Repeatable.", take_file,
     AT(choices.suites), VERDICT_FILE},
    {"schematron", 0, "FILE", "Run your own ISO Schematron rules. Repeatable.", take_file,
     AT(schematron), VERDICT_FILE},
    {"phase", 0, "ID", "Run only this phase of those rules.", take_text, AT(phase),
     OPTION_SETS_VERDICT},
    {"certify", 0, NULL,
     "Apply no waiver, let only the tests set the result, and record the SHA-256 of each document "
     "and schema.",
     take_flag, AT(choices.certify), 0},
    {"attest", 0, "URI=VERDICT",
     "Record a person's verdict, passed or failed, on a test that no program can decide. "
     "Repeatable.",
     take_texts, AT(choices.attestations), OPTION_SETS_VERDICT},
    {0},
};

const Option schema_options[] = {
    {"schema", 0, "XSD",
     "Use this schema, a path or a URL, for its namespace, whatever the document names. "
     "Repeatable.",
     take_file, AT(settings.schemas), VERDICT_FILE},
    {"catalog", 0, "FILE", "Look schemas up in this OASIS XML catalog. Repeatable.", take_file,
     AT(settings.catalogs), OPTION_PATH},
    {"fetch", 0, NULL,
     "Download missing schemas into the store. Without it, only gmlconf schemas fetch opens a "
     "socket.",
     take_flag, AT(settings.fetch), 0},
    {"allow-host", 0, "HOST",
     "Download from this host although its address is private. Repeatable.", take_words,
     AT(settings.allowed_hosts), 0},
    {0},
};

const Option gating_options[] = {
    {"ignore", 0, "RULE",
     "Do not list this rule's findings, and waive its errors. Repeatable; commas allowed.",
     take_ignored, AT(choices.changes), OPTION_SETS_VERDICT},
    {"warn", 0, "RULE", "List this rule's errors as warnings, and waive them.", take_lowered,
     AT(choices.changes), OPTION_SETS_VERDICT},
    {"error", 0, "RULE", "Let this rule's warnings and default waivers stand as errors.",
     take_raised, AT(choices.changes), OPTION_SETS_VERDICT},
    {"strict", 0, NULL, "Raise all warnings to errors.", take_flag, AT(choices.strict),
     OPTION_SETS_VERDICT},
    {"baseline", 0, "FILE", "Waive the findings that this earlier JSON report holds.", take_text,
     AT(choices.baseline), VERDICT_FILE},
    {"max-findings", 0, "N",
     "List at most N findings per rule and document (default 100; 0 is all). Counts stay exact.",
     take_count, AT(choices.max_findings), OPTION_SETS_VERDICT},
    {0},
};

const Option tolerance_options[] = {
    {"tolerance", 0, "METRES", "How far apart two ends may be and still meet (default 0.001).",
     take_metres, AT(settings.options.tolerance), 0},
    {"planarity", 0, "METRES", "How far a vertex may lie from its polygon's plane (default 0.01).",
     take_metres, AT(settings.options.planarity), 0},
    {0},
};

const Option work_options[] = {
    {"jobs", 'j', "N", "Work on N threads (default: one per core). The report is the same.",
     take_jobs, AT(settings.jobs), 0},
    {"shard", 0, "K/N", "Check only the Kth of N shares of the inputs, for gmlconf merge to join.",
     take_shard, AT(settings), 0},
    {0},
};

void request_init(Request *request)
{
    *request = (Request){
        .settings.options = {.tolerance = 0.001, .planarity = 0.01},
        .choices.max_findings = DEFAULT_MAX_FINDINGS,
    };
}

bool request_prepare(Request *request, bool wants_svrl, char **error)
{
    request->user_rules = user_rules_new(&request->schematron, request->phase, wants_svrl, error);
    if (!request->user_rules)
        return false;
    request->choices.has_schematron = request->schematron.count > 0;
    request->policy = policy_new(&request->choices, request->user_rules, error);
    request->settings.policy = request->policy;
    request->settings.user_rules = request->user_rules;
    return request->policy;
}

void request_release(Request *request)
{
    strings_free(&request->settings.schemas);
    strings_free(&request->settings.catalogs);
    strings_free(&request->settings.allowed_hosts);
    policy_choices_release(&request->choices);
    strings_free(&request->schematron);
    free(request->phase);
    policy_free(request->policy);
    user_rules_free(request->user_rules);
    *request = (Request){0};
}

void request_identify(const Choices *choices, Report *report)
{
    for (size_t i = 0; i < choices->count; i++) {
        const Choice *choice = &choices->items[i];
        if (!(choice->option->flags & OPTION_SETS_VERDICT))
            continue;
        /* Shards may run on machines that keep a file in different folders. */
        const char *slash =
            choice->option->flags & OPTION_PATH ? strrchr(choice->value, '/') : NULL;
        char *fact = xformat("%s=%s", choice->option->name, slash ? slash + 1 : choice->value);
        report_identify(report, fact);
        free(fact);
    }
}
