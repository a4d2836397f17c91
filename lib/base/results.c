#include "base/results.h"

const char *const infra_element_names[INFRA_ELEMENT_COUNT] = {"AbstractData",
                                                              "Document",
                                                              "Feature",
                                                              "FeatureAssociation",
                                                              "IndexedPoint",
                                                              "IndexedPointList",
                                                              "LandInfraDataset",
                                                              "LinearElement",
                                                              "OffsetsDistanceExpression",
                                                              "Percentage",
                                                              "PolyfaceMesh",
                                                              "Professional",
                                                              "Property",
                                                              "PropertySet",
                                                              "RestartReferent",
                                                              "Set",
                                                              "SideType",
                                                              "SimpleIndexedPolygon",
                                                              "SimpleIndexedPolygonList",
                                                              "StateType",
                                                              "SurveyMark"};

const char *severity_name(Severity severity)
{
    return severity == SEVERITY_ERROR ? "error" : "warning";
}

const char *outcome_name(Outcome outcome)
{
    static const char *const names[] = {"inapplicable", "passed", "waived", "undecided", "failed"};
    return names[outcome];
}

const char *result_name(Result result)
{
    static const char *const names[] = {"conforms", "incomplete", "fails", "unreadable"};
    return names[result];
}

int result_exit_status(Result result)
{
    static const int statuses[] = {0, 3, 1, 2};
    return statuses[result];
}

Result report_result(const Report *report)
{
    Result worst = RESULT_CONFORMS;
    for (size_t i = 0; i < report->documents.count; i++)
        if (report->documents.items[i].result > worst)
            worst = report->documents.items[i].result;
    return worst;
}

/* FNV-1a, which unlike hash_bytes() is the same on every machine. The terminator is hashed too. */
void report_identify(Report *report, const char *fact)
{
    uint64_t hash = report->fingerprint ^ 0xCBF29CE484222325U;
    do
        hash = (hash ^ (unsigned char)*fact) * 0x100000001B3U;
    while (*fact++);
    report->fingerprint = hash;
}

static void class_result_release(ClassResult *class)
{
    for (size_t i = 0; i < class->tests.count; i++) {
        free(class->tests.items[i].uri);
        free(class->tests.items[i].reason);
    }
    vec_free(&class->tests);
    free(class->uri);
    free(class->name);
    free(class->reason);
}

static void schema_use_release(SchemaUse *schema)
{
    free(schema->namespace_uri);
    free(schema->version);
    free(schema->source);
    free(schema->location);
    free(schema->sha256);
}

void document_result_release(DocumentResult *document)
{
    for (size_t i = 0; i < document->schemas.count; i++)
        schema_use_release(&document->schemas.items[i]);
    for (size_t i = 0; i < document->classes.count; i++)
        class_result_release(&document->classes.items[i]);
    for (size_t i = 0; i < document->counts.count; i++)
        free(document->counts.items[i].rule);
    for (size_t i = 0; i < document->findings.count; i++)
        finding_release(&document->findings.items[i]);
    vec_free(&document->schemas);
    vec_free(&document->classes);
    vec_free(&document->counts);
    vec_free(&document->findings);
    strings_free(&document->infra_elements);
    free(document->path);
    free(document->error);
    free(document->sha256);
    free(document->svrl);
    *document = (DocumentResult){0};
}

void report_release(Report *report)
{
    for (size_t i = 0; i < report->documents.count; i++)
        document_result_release(&report->documents.items[i]);
    vec_free(&report->documents);
    strings_free(&report->skipped_paths);
    strings_free(&report->files_read);
    free(report->tool_version);
    free(report->started);
    *report = (Report){0};
}
