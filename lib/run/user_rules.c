#include "run/user_rules.h"

#include "base/io/path.h"
#include "base/map.h"
#include "base/text.h"
#include "run/user_findings.h"
#include "run/xml_model.h"
#include "schematron/files.h"
#include "xml/tree.h"

#include <pthread.h>

enum {
    /* Each may take its share of time and memory. */
    MOST_NAMED_FILES = 16
};

typedef struct RuleFile {
    Schematron *schematron; /* NULL if it is broken */
    char *error;
    char *identity;
    char *owner;
} RuleFile;

/* The files that documents name, by phase and path. */
typedef struct Cache {
    pthread_mutex_t lock;
    Map files;
} Cache;

struct UserRules {
    VEC(RuleFile *) files;
    char *phase_for_named;
    bool wants_svrl;
    Cache *named;
};

static RuleFile *rule_file_new(const char *path, const SchematronOptions *options)
{
    RuleFile *file = xcalloc(1, sizeof *file);
    file->schematron = schematron_compile(path, options, &file->error);
    file->identity = path_identity(path);
    return file;
}

static void rule_file_free(void *rule_file)
{
    RuleFile *file = rule_file;
    schematron_free(file->schematron);
    free(file->error);
    free(file->identity);
    free(file->owner);
    free(file);
}

/* NULL on failure. */
static RuleFile *add(UserRules *user_rules, const char *path, SchematronOptions options,
                     char **error)
{
    options.svrl = user_rules->wants_svrl;
    RuleFile *file = rule_file_new(path, &options);
    vec_push(&user_rules->files, file);
    if (!file->schematron)
        *error = xstrdup(file->error);
    return file->schematron ? file : NULL;
}

UserRules *user_rules_new(const Strings *paths, const char *phase, bool wants_svrl, char **error)
{
    UserRules *user_rules = xcalloc(1, sizeof *user_rules);
    user_rules->phase_for_named = paths->count ? NULL : xstrdup(phase);
    user_rules->wants_svrl = wants_svrl;
    user_rules->named = xcalloc(1, sizeof(Cache));
    pthread_mutex_init(&user_rules->named->lock, NULL);
    bool phase_found = false;
    for (size_t i = 0; i < paths->count; i++) {
        SchematronOptions options = {phase, .phase_optional = phase_found || i + 1 < paths->count};
        const RuleFile *file = add(user_rules, paths->items[i], options, error);
        if (!file) {
            user_rules_free(user_rules);
            return NULL;
        }
        phase_found |= schematron_has_phase(file->schematron);
    }
    return user_rules;
}

bool user_rules_add(UserRules *user_rules, const char *path, const char *phase, const char *owner,
                    char **error)
{
    RuleFile *file = add(user_rules, path, (SchematronOptions){.phase = phase}, error);
    if (file)
        file->owner = xstrdup(owner);
    return file != NULL;
}

void user_rules_free(UserRules *user_rules)
{
    if (!user_rules)
        return;
    for (size_t i = 0; i < user_rules->files.count; i++)
        rule_file_free(user_rules->files.items[i]);
    vec_free(&user_rules->files);
    map_free(&user_rules->named->files, rule_file_free);
    pthread_mutex_destroy(&user_rules->named->lock);
    free(user_rules->named);
    free(user_rules->phase_for_named);
    free(user_rules);
}

void user_rules_ids(const UserRules *user_rules, Strings *ids)
{
    strings_add(ids, UNNAMED_RULE);
    for (size_t i = 0; i < user_rules->files.count; i++)
        strings_add_all(ids, schematron_assertion_ids(user_rules->files.items[i]->schematron));
}

/* The path of the rule file that the instruction names, or NULL. One that names Schematron but no
 * local file is reported, unless `findings` is NULL. */
static char *named_path(const char *document, const char *instruction, char **phase,
                        Findings *findings)
{
    XmlModel model;
    if (!xml_model_read(instruction, &model))
        return NULL;
    bool has_file = model.href && *model.href && *model.href != '#';
    char *path = has_file ? files_resolve(document, model.href) : NULL;
    Span href = span_head(text_trim(model.href), 200);
    if (!path && findings && has_file)
        findings_add(findings, RULE_SCHEMATRON_UNAVAILABLE, (Place){0, 1},
                     "the rules that xml-model names were not run: %.*s is not a local file",
                     SPAN_ARGS(href));
    else if (!path && findings)
        findings_add(findings, RULE_SCHEMATRON_UNAVAILABLE, (Place){0, 1},
                     "an xml-model instruction speaks of Schematron, but names no file in href");
    if (path && phase)
        *phase = xstrdup(model.phase);
    xml_model_release(&model);
    return path;
}

bool user_rules_apply(const UserRules *user_rules, const Strings *instructions)
{
    bool any = user_rules->files.count > 0;
    for (size_t i = 0; i < instructions->count && !any; i++) {
        char *path = named_path("", instructions->items[i], NULL, NULL);
        any = path != NULL;
        free(path);
    }
    return any;
}

/* A file that the user gave too runs once, as the user's. */
static bool is_given(const UserRules *user_rules, const char *path)
{
    char *identity = path_identity(path);
    bool given = false;
    for (size_t i = 0; i < user_rules->files.count; i++)
        given |= text_equal(user_rules->files.items[i]->identity, identity);
    free(identity);
    return given;
}

static const RuleFile *named_file(const UserRules *user_rules, const char *path, const char *phase)
{
    SchematronOptions options = {user_rules->phase_for_named ? user_rules->phase_for_named : phase,
                                 .svrl = user_rules->wants_svrl, .untrusted = true};
    char *key = xformat("%s\n%s", options.phase ? options.phase : "#DEFAULT", path);
    pthread_mutex_lock(&user_rules->named->lock);
    void **slot = map_slot(&user_rules->named->files, key);
    const RuleFile *file = *slot ? *slot : (*slot = rule_file_new(path, &options));
    pthread_mutex_unlock(&user_rules->named->lock);
    free(key);
    return file;
}

typedef VEC(const RuleFile *) Selection;

static void select_once(Selection *selection, const RuleFile *file)
{
    for (size_t i = 0; i < selection->count; i++)
        if (selection->items[i] == file)
            return;
    vec_push(selection, file);
}

/* Returns an error, or NULL. */
static char *select_files(const UserRules *user_rules, const char *document,
                          const Strings *instructions, Findings *findings, Selection *selection)
{
    char *error = NULL;
    for (size_t i = 0; i < user_rules->files.count; i++)
        vec_push(selection, user_rules->files.items[i]);
    for (size_t i = 0; i < instructions->count && !error; i++) {
        char *phase = NULL, *path = named_path(document, instructions->items[i], &phase, findings);
        if (path && !is_given(user_rules, path)) {
            const RuleFile *file = named_file(user_rules, path, phase);
            select_once(selection, file);
            error = xstrdup(file->error);
        }
        if (!error && selection->count > user_rules->files.count + MOST_NAMED_FILES)
            error = xformat("it names more than %d rule files", MOST_NAMED_FILES);
        free(path);
        free(phase);
    }
    return error;
}

static char *run_files(const Selection *selection, const char *path, Findings *findings,
                       char **svrl)
{
    char *error = NULL;
    UserFindings collected = {files_load(path, &error), .findings = findings};
    for (size_t i = 0; i < selection->count && !error; i++) {
        collected.owner = selection->items[i]->owner;
        user_findings_collect(&collected, selection->items[i]->schematron, &error);
    }
    *svrl = user_findings_take_svrl(&collected);
    xmlFreeDoc(collected.document);
    return error;
}

char *user_rules_check(const UserRules *user_rules, const char *path, const Strings *instructions,
                       Findings *findings, char **svrl)
{
    Selection selection = {0};
    char *error = select_files(user_rules, path, instructions, findings, &selection);
    if (!error && selection.count > 0)
        error = run_files(&selection, path, findings, svrl);
    vec_free(&selection);
    return error;
}
