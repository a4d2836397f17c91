/* Runs the rules in the .sch files of schematron/, each on a cut-out of every element that it
 * selects. docs/schematron.md says how to write one. */
#include "base/embedded.h"
#include "rules/check.h"
#include "schematron/cutout.h"
#include "schematron/schematron.h"
#include "schematron/source.h"
#include "xml/tree.h"

#include <pthread.h>
#include <stdio.h>

typedef struct Selector {
    QName name;
    bool by_type;
} Selector;

typedef struct RuleFile {
    VEC(Selector) selectors;
    VEC(RuleId) rules;
    CutoutExtent extent;
    xmlDoc *stylesheet; /* until it is first needed */
    Schematron *schematron;
} RuleFile;

static VEC(RuleFile) files;
static Arena names;
static pthread_mutex_t compiling = PTHREAD_MUTEX_INITIALIZER;

/* A fault of the program's own, which the rule's fixtures show. */
_Noreturn static void broken(const char *what)
{
    fprintf(stderr, "gmlconf: a built-in Schematron file is broken: %s\n", what);
    _Exit(2);
}

static RuleId rule_of(const char *flag)
{
    const Rule *rule = flag ? rule_find(flag) : NULL;
    if (!rule)
        broken("an assertion's flag is not the id of a rule");
    return (RuleId)(rule - rules);
}

static void read_selectors(RuleFile *file, const xmlNode *root, const char *words, bool by_type)
{
    for (Span word; words && text_next_word(&words, &word);) {
        char *prefix = arena_strndup(&names, word.start, word.length), *local = strchr(prefix, ':');
        const char *uri = NULL;
        if (local)
            *local++ = '\0';
        for (const xmlNode *ns = root->children; ns; ns = ns->next)
            if (tree_is(ns, NS_GMLCONF, "ns") && text_equal(tree_attribute(ns, "prefix"), prefix))
                uri = arena_strdup(&names, tree_attribute(ns, "uri"));
        if (!local || !uri)
            broken("it selects a name whose prefix is not declared");
        vec_push(&file->selectors, (Selector){{uri, local, vocabulary_of(uri)}, by_type});
    }
}

static RuleFile read_file(const EmbeddedFile *embedded)
{
    char *error = NULL;
    Place place;
    RuleFile file = {
        .stylesheet = tree_parse(embedded->text, embedded->length, embedded->name, &error, &place)};
    if (!file.stylesheet)
        broken(error);
    const xmlNode *root = xmlDocGetRootElement(file.stylesheet);
    const char *reads = source_mark(root, "reads");
    file.extent = text_equal(reads, "tag")      ? CUTOUT_TAG
                  : text_equal(reads, "markup") ? CUTOUT_MARKUP
                                                : CUTOUT_ALL;
    read_selectors(&file, root, source_mark(root, "elements"), false);
    read_selectors(&file, root, source_mark(root, "types"), true);
    for (const xmlNode *flag = root->children; flag; flag = flag->next)
        if (tree_is(flag, NS_GMLCONF, "flag"))
            vec_push(&file.rules, rule_of(tree_attribute(flag, "name")));
    if (!file.selectors.count || !file.rules.count)
        broken("it selects nothing, or flags no rule");
    return file;
}

static void read_files(void)
{
    for (const EmbeddedFile *embedded = embedded_files; embedded->name; embedded++)
        if (text_ends_with(embedded->name, ".rules.xsl"))
            vec_push(&files, read_file(embedded));
}

static bool file_selects(const RuleFile *file, const ElementClass *class)
{
    for (size_t i = 0; i < file->selectors.count; i++) {
        const Selector *selector = &file->selectors.items[i];
        if (!selector->by_type && name_equal(&class->name, &selector->name))
            return true;
        for (const SchemaType *type = selector->by_type ? class->type : NULL; type;
             type = type->base)
            if (name_equal(&type->name, &selector->name))
                return true;
    }
    return false;
}

static bool any_selects(const ElementClass *class, const CheckPlan *plan, bool with_descendants)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_files);
    for (const RuleFile *file = files.items; file < files.items + files.count; file++)
        for (size_t i = 0; i < file->rules.count; i++)
            if (plan->wanted[file->rules.items[i]] &&
                (file->extent != CUTOUT_TAG) == with_descendants && file_selects(file, class))
                return true;
    return false;
}

static const Schematron *compiled(RuleFile *file)
{
    char *error = NULL;
    pthread_mutex_lock(&compiling);
    if (!file->schematron && !(file->schematron = schematron_adopt(file->stylesheet, &error)))
        broken(error);
    pthread_mutex_unlock(&compiling);
    return file->schematron;
}

static void report(const Breach *breach, void *scope)
{
    Finding *finding = scope_report(scope, rule_of(breach->flag), cutout_node(breach->node), "%s",
                                    breach->message);
    if (breach->diagnostics)
        finding_set_hint(finding, "%s", breach->diagnostics);
}

/* The latest elements in which a file found nothing. A transformation takes as long as parsing
 * dozens of elements, and the points of a document mostly differ only in their numbers. */
typedef struct Passed {
    const Node *nodes[8];
    size_t count;
} Passed;

static Passed *passed_in_scope(Scope *scope, const RuleFile *file)
{
    const Node *root = scope_root(scope);
    Passed *passed = scope_recall(root, file);
    if (!passed) {
        passed = arena_new(scope_arena(scope), Passed, 1);
        scope_remember(scope, root, file, passed);
    }
    return passed;
}

static void run_file(Scope *scope, const Node *node, RuleFile *file)
{
    for (size_t i = 0; i < file->rules.count; i++)
        scope_exercise(scope, file->rules.items[i]);
    Passed *passed = passed_in_scope(scope, file);
    for (size_t i = 0; i < passed->count && i < COUNT_OF(passed->nodes); i++)
        if (cutout_same(passed->nodes[i], node, file->extent))
            return;
    size_t findings_before = scope_findings(scope)->list.count;
    SchematronRun run = {cutout_new(scope, node, file->extent), report, scope};
    char *error = NULL;
    if (!schematron_run(compiled(file), &run, NULL, &error))
        broken(error);
    xmlFreeDoc(run.document);
    if (scope_findings(scope)->list.count == findings_before && !scope_is_pending(scope))
        passed->nodes[passed->count++ % COUNT_OF(passed->nodes)] = node;
}

static void run_files(Scope *scope, const Node *node, bool with_descendants)
{
    for (RuleFile *file = files.items; file < files.items + files.count; file++)
        if ((file->extent != CUTOUT_TAG) == with_descendants && file_selects(file, node->class))
            run_file(scope, node, file);
}

static bool selects_tag(const ElementClass *class, const CheckPlan *plan)
{
    return any_selects(class, plan, false);
}

static void run_on_tag(Scope *scope, const Node *node)
{
    run_files(scope, node, false);
}

static bool selects_object(const ElementClass *class, const CheckPlan *plan)
{
    return any_selects(class, plan, true);
}

static void run_on_object(Scope *scope, const Node *node)
{
    run_files(scope, node, true);
}

const Check schematron_on_tags = {.selects = selects_tag, .run = run_on_tag};
const Check schematron_on_objects = {
    .selects = selects_object, .run = run_on_object, .needs_descendants = true};
