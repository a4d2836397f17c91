#include "base/suite.h"

#include "base/embedded.h"
#include "base/map.h"
#include "base/prose.h"

static bool pattern_matches(const char *pattern, const char *text)
{
    const char *after_star = NULL, *retry = NULL;
    while (*text) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = text;
        } else if (*pattern == *text) {
            pattern++;
            text++;
        } else if (after_star) {
            pattern = after_star;
            text = ++retry;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}

static bool any_pattern_matches(const Strings *patterns, const char *text)
{
    for (size_t i = 0; i < patterns->count; i++)
        if (pattern_matches(patterns->items[i], text))
            return true;
    return false;
}

bool patterns_match(const Strings *patterns, const Strings *texts)
{
    for (size_t i = 0; i < texts->count; i++)
        if (texts->items[i] && any_pattern_matches(patterns, texts->items[i]))
            return true;
    return false;
}

bool selector_accepts_owner(const Selector *selector, const char *owner)
{
    return !selector->owners.count ||
           any_pattern_matches(&selector->owners, owner ? owner : "none");
}

bool selector_has_rule(const Selector *selector, RuleId rule)
{
    for (size_t i = 0; i < selector->rules.count; i++)
        if (selector->rules.items[i] == rule)
            return true;
    return false;
}

bool conditions_are_empty(const Conditions *conditions)
{
    return !conditions->used.count && !conditions->loaded.count && !conditions->defines.count &&
           !conditions->exercised.count && !conditions->found.count;
}

Decider test_decider(const SuiteTest *test)
{
    bool has_rules = test->schematron.count > 0;
    for (size_t i = 0; i < test->selectors.count; i++) {
        Effect effect = test->selectors.items[i].effect;
        if (effect == EFFECT_PERSON || effect == EFFECT_PERSON_IF_CERTIFYING)
            return DECIDER_PROGRAM_OR_PERSON;
        has_rules |= effect == EFFECT_FAILS;
    }
    if (!test->person)
        return DECIDER_PROGRAM;
    return has_rules ? DECIDER_BOTH : DECIDER_PERSON;
}

/* By name or URI. */
static const SuiteClass *find_class(const Suites *suites, const char *name)
{
    for (size_t i = 0; i < suites->classes.count; i++) {
        const SuiteClass *class = suites->classes.items[i];
        if (text_equal(class->name, name) || text_equal(class->heading.uri, name))
            return class;
    }
    return NULL;
}

const SuiteTest *suites_find_test(const Suites *suites, const char *uri)
{
    for (size_t i = 0; i < suites->tests.count; i++)
        if (text_equal(suites->tests.items[i]->heading.uri, uri))
            return suites->tests.items[i];
    return NULL;
}

char *suites_unknown_class(const Suites *suites, const char *name)
{
    Nearest nearest = {.wanted = name};
    for (size_t i = 0; i < suites->classes.count; i++) {
        const SuiteClass *class = suites->classes.items[i];
        nearest_consider(&nearest, class->name);
        nearest_consider(&nearest, class->heading.uri);
        if (class->group)
            nearest_consider(&nearest, class->group);
    }
    return unknown_name("class", &nearest, "'gmlconf list classes' names them all");
}

/* A report is keyed by URI, so none may stand for two things. A test may share its class's. */
static bool take_key(Map *taken, const char *key, SuiteClass *class, unsigned line, char **error)
{
    void **slot = map_slot(taken, key);
    const SuiteClass *holder = *slot;
    *slot = class;
    return !holder || error_set(error, "%s:%u: '%s' is already declared in %s", class->file, line,
                                key, holder->built_in ? "a built-in suite" : holder->file);
}

static bool keys_are_unique(const Suites *suites, char **error)
{
    Map taken = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < suites->classes.count; i++) {
        SuiteClass *class = suites->classes.items[i];
        bool shared = false;
        ok = take_key(&taken, class->name, class, class->heading.line, error);
        for (size_t t = 0; ok && t < class->tests.count; t++) {
            const Heading *test = &class->tests.items[t].heading;
            shared |= text_equal(test->uri, class->heading.uri);
            ok = take_key(&taken, test->uri, class, test->line, error);
        }
        if (ok && !shared)
            ok = take_key(&taken, class->heading.uri, class, class->heading.line, error);
    }
    map_free(&taken, NULL);
    return ok;
}

static bool resolve_dependencies(const Suites *suites, SuiteClass *class, char **error)
{
    for (size_t i = 0; i < class->dependencies.count; i++) {
        Dependency *dependency = &class->dependencies.items[i];
        dependency->class = find_class(suites, dependency->name);
        if (!dependency->class) {
            *error = suites_unknown_class(suites, dependency->name);
            return error_in_line(error, class->file, dependency->line);
        }
        if (!(dependency->class->heading.targets & class->heading.targets))
            return error_set(error, "%s:%u: %s has another target, so it could never run with %s",
                             class->file, dependency->line, dependency->name, class->name);
    }
    return true;
}

static bool follows_its_dependencies(const SuiteClass *class, size_t placed)
{
    for (size_t i = 0; i < class->dependencies.count; i++)
        if (class->dependencies.items[i].class->index >= placed)
            return false;
    return true;
}

static bool sort_by_dependency(Suites *suites, char **error)
{
    SuiteClass **classes = suites->classes.items;
    size_t count = suites->classes.count;
    for (size_t i = 0; i < count; i++)
        classes[i]->index = count;
    for (size_t placed = 0; placed < count; placed++) {
        size_t next = placed;
        while (next < count && !follows_its_dependencies(classes[next], placed))
            next++;
        if (next == count)
            return error_set(error, "%s:%u: the dependencies of %s run in a circle",
                             classes[placed]->file, classes[placed]->heading.line,
                             classes[placed]->name);
        SuiteClass *class = classes[next];
        memmove(classes + placed + 1, classes + placed, (next - placed) * sizeof *classes);
        classes[placed] = class;
        class->index = placed;
    }
    return true;
}

static bool tie_together(Suites *suites, char **error)
{
    if (!keys_are_unique(suites, error))
        return false;
    for (size_t i = 0; i < suites->classes.count; i++)
        if (!resolve_dependencies(suites, suites->classes.items[i], error))
            return false;
    if (!sort_by_dependency(suites, error))
        return false;
    for (size_t i = 0; i < suites->classes.count; i++) {
        SuiteClass *class = suites->classes.items[i];
        for (size_t t = 0; t < class->tests.count; t++) {
            class->tests.items[t].class = class;
            class->tests.items[t].index = suites->tests.count;
            vec_push(&suites->tests, &class->tests.items[t]);
        }
    }
    return true;
}

bool suites_load(Suites *suites, const Strings *paths, char **error)
{
    KeyLines lines = {0};
    bool ok = true;
    for (const EmbeddedFile *file = embedded_files; ok && file->name; file++) {
        if (!text_starts_with(file->name, "suites/"))
            continue;
        ok = keyfile_parse(file->name, file->text, file->length, &lines, error) &&
             suites_read(suites, file->name, &lines, true, error);
        keyfile_free(&lines);
    }
    for (size_t i = 0; ok && i < paths->count; i++) {
        ok = keyfile_read(paths->items[i], &lines, error) &&
             suites_read(suites, paths->items[i], &lines, false, error);
        keyfile_free(&lines);
    }
    return ok && tie_together(suites, error);
}

static void heading_release(Heading *heading)
{
    free(heading->uri);
    free(heading->title);
    free(heading->clause);
    strings_free(&heading->requirements);
    strings_free(&heading->when.used);
    strings_free(&heading->when.loaded);
    strings_free(&heading->when.defines);
    strings_free(&heading->when.unless_used);
    vec_free(&heading->when.exercised);
    vec_free(&heading->when.found);
}

static void test_release(SuiteTest *test)
{
    heading_release(&test->heading);
    for (size_t i = 0; i < test->selectors.count; i++) {
        vec_free(&test->selectors.items[i].rules);
        strings_free(&test->selectors.items[i].owners);
    }
    for (size_t i = 0; i < test->schematron.count; i++) {
        free(test->schematron.items[i].path);
        free(test->schematron.items[i].phase);
    }
    vec_free(&test->selectors);
    vec_free(&test->schematron);
    free(test->person);
    free(test->note);
}

static void class_free(SuiteClass *class)
{
    heading_release(&class->heading);
    for (size_t i = 0; i < class->dependencies.count; i++)
        free(class->dependencies.items[i].name);
    for (size_t i = 0; i < class->tests.count; i++)
        test_release(&class->tests.items[i]);
    vec_free(&class->dependencies);
    vec_free(&class->raised);
    vec_free(&class->tests);
    free(class->name);
    free(class->group);
    free(class->file);
    free(class);
}

void suites_free(Suites *suites)
{
    for (size_t i = 0; i < suites->classes.count; i++)
        class_free(suites->classes.items[i]);
    vec_free(&suites->classes);
    vec_free(&suites->tests);
}
