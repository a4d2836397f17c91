/* A document: the whole of `gmlconf check --class all`, and every report format. */
#include "fuzz.h"

#include "run/request.h"
#include "run/run.h"
#include "run/schema_cache.h"

/* Compiling the schemas takes far longer than checking a small document. The linker sends
 * run_check()'s calls here, so that all inputs share one cache, as the documents of a run do. */
SchemaCache *__real_schema_cache_new(SchemaLookup *lookup, const Policy *policy);
SchemaCache *__wrap_schema_cache_new(SchemaLookup *lookup, const Policy *policy);
void __wrap_schema_cache_free(SchemaCache *cache);
void __real_schema_cache_give_back(SchemaCache *cache, const Schemas *schemas);
void __wrap_schema_cache_give_back(SchemaCache *cache, const Schemas *schemas);

enum {
    MOST_PINNED = 100,
    INPUTS_PER_REPORT = 8
};

static Request request;
static SchemaCache *shared_cache;

SchemaCache *__wrap_schema_cache_new(SchemaLookup *lookup, const Policy *policy)
{
    (void)lookup;
    (void)policy;
    return shared_cache;
}

void __wrap_schema_cache_free(SchemaCache *cache)
{
    (void)cache;
}

/* The seeds use more sets than the cache would keep. Those seen first are never given back. */
void __wrap_schema_cache_give_back(SchemaCache *cache, const Schemas *schemas)
{
    static const Schemas *pinned[MOST_PINNED];
    for (size_t i = 0; i < MOST_PINNED; i++) {
        if (!pinned[i] || pinned[i] == schemas) {
            pinned[i] = schemas;
            return;
        }
    }
    __real_schema_cache_give_back(cache, schemas);
}

static void set_up(void)
{
    char *error = NULL;
    request_init(&request);
    request.settings.jobs = 1;
    strings_add(&request.choices.classes, "all");
    require(request_prepare(&request, true, &error));
    const Settings *settings = &request.settings;
    SchemaLookup *lookup = schema_lookup_new(
        &(LookupChoices){&settings->catalogs, &settings->allowed_hosts, .fetch = false}, &error);
    require(lookup);
    shared_cache = __real_schema_cache_new(lookup, request.policy);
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
        require(!strstr(finding->message, "(null)"));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!shared_cache)
        set_up();
    /* The target runs in a folder beside the fixtures' schemas, which they name as ../NAME.xsd. */
    char path[] = "input.gml", *error = NULL;
    input_save(data, size, path);
    Report report = {0};
    if (run_check(&request.settings, &(Strings){.items = &(char *){path}, .count = 1}, &report,
                  &error)) {
        for (size_t i = 0; i < report.documents.count; i++)
            check_verdict(&report.documents.items[i]);
        /* The reports take longer than the check. */
        if (size % INPUTS_PER_REPORT == 0)
            require_sound_formats(&report);
    }
    report_release(&report);
    free(error);
    return 0;
}
