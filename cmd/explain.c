#include "catalogue.h"
#include "command.h"

#include "base/buffer.h"
#include "base/embedded.h"
#include "base/prose.h"
#include "report/escape.h"

enum {
    FIELD_COLUMN = 15
};

static const Option options[] = {
    {"suite", 0, "FILE", "Also know the classes and tests of your own suite file. Repeatable.",
     take_texts, 0, OPTION_PATH},
    {0},
};

static const OptionGroup groups[] = {{"Options", options, 0}, {0}};

static int run(char *const *arguments);

const Command explain_command = {
    .name = "explain",
    .operands = "[OPTION...] RULE|CLASS|URI",
    .summary = "explain a rule, a class or a test",
    .description =
        "For a rule, prints its clause, its reason, a faulty example and its repair. For a "
        "class, a test or a requirement, prints what decides it and what a person must "
        "look at.",
    .options = groups,
    .run = run,
};

/* A user's suite may hold any bytes. */
static void print_safely(const char *text, int indent)
{
    char *safe = NULL;
    size_t length;
    FILE *memory = open_memstream(&safe, &length);
    if (!memory)
        out_of_memory();
    put_plain(memory, text);
    if (fclose(memory) != 0 || !safe)
        out_of_memory();
    print_wrapped(stdout, safe, indent);
    free(safe);
}

static void print_field(const char *label, const char *text)
{
    if (!text || !*text)
        return;
    printf("%-*s", FIELD_COLUMN, label);
    print_safely(text, FIELD_COLUMN);
}

/* Prints the words gathered in `list`, and frees it. */
static void print_list(const char *label, Buffer *list)
{
    print_field(label, list->text);
    buffer_free(list);
}

/* tools/examples.py writes the file: a form feed, the id and a newline start each entry. */
static void print_example(const Rule *rule)
{
    char *mark = xformat("\f%s\n", rule->id);
    const char *entry = strstr(embedded_find("examples.txt")->text, mark);
    if (entry) {
        entry += strlen(mark);
        printf("\n%.*s", (int)strcspn(entry, "\f"), entry);
    }
    free(mark);
}

static void print_tests_of(const Suites *suites, const Rule *rule, const char *label, bool failing)
{
    for (size_t i = 0; i < suites->tests.count; i++)
        if (test_lists_rule(suites->tests.items[i], rule, failing)) {
            print_field(label, suites->tests.items[i]->heading.uri);
            label = "";
        }
}

static void explain_rule(const Suites *suites, const Rule *rule)
{
    static const char *const levels[] = {
        "error", "error, waived by default; --certify and --error let it stand", "warning"};
    printf("%s\n\n", rule->id);
    print_wrapped(stdout, rule->reason, 0);
    putchar('\n');
    print_field("Severity:", levels[rule->level]);
    print_field("Clause:", rule->clause);
    print_field("Repair:", rule->hint);
    if (rule->flags & CLASS_ONLY)
        print_field("Runs:", "only with the class of one of its tests");
    print_tests_of(suites, rule, "Can fail:", true);
    print_tests_of(suites, rule, "Leaves open:", false);
    print_example(rule);
}

static void print_heading(const char *kind, const Heading *heading)
{
    print_safely(heading->title ? heading->title : heading->uri, 0);
    putchar('\n');
    print_field(kind, heading->uri);
    print_field("Clause:", heading->clause);
    for (size_t i = 0; i < heading->requirements.count; i++)
        print_field(i ? "" : "Requirement:", heading->requirements.items[i]);
}

static void print_rules_of(const SuiteTest *test, const char *label, bool failing)
{
    Buffer list = {0};
    for (size_t i = 0; i < RULE_COUNT; i++)
        if (test_lists_rule(test, &rules[i], failing))
            buffer_format(&list, "%s ", rules[i].id);
    print_list(label, &list);
}

static void explain_test(const SuiteTest *test)
{
    static const char *const deciders[] = {
        "the program", "the program, or a person where its findings call for one",
        "the program in part, then a person, with --attest", "a person, with --attest"};
    print_heading("Test:", &test->heading);
    if (!test->heading.clause)
        print_field("Clause:", test->class->heading.clause);
    print_field("Class:", test->class->name);
    print_field("Decided by:", deciders[test_decider(test)]);
    print_rules_of(test, "Failed by:", true);
    for (size_t i = 0; i < test->schematron.count; i++)
        print_field("Schematron:", test->schematron.items[i].path);
    print_rules_of(test, "Left open by:", false);
    print_field("Person:", test->person);
    print_field("Note:", test->note);
}

static void print_dependencies(const SuiteClass *class, const char *label, bool where_used)
{
    Buffer list = {0};
    for (size_t i = 0; i < class->dependencies.count; i++)
        if (class->dependencies.items[i].where_used == where_used)
            buffer_format(&list, "%s ", class->dependencies.items[i].class->name);
    print_list(label, &list);
}

static void explain_class(const SuiteClass *class)
{
    print_heading("Class:", &class->heading);
    print_field("Name:", class->name);
    print_field("Target:", targets_name(class->heading.targets));
    print_field("Runs:", class->claim_only ? "when claimed with --class, or needed by another class"
                         : conditions_are_empty(&class->heading.when)
                             ? "on every input of its target"
                             : "when the input uses it, when claimed, or needed by another class");
    print_dependencies(class, "Depends on:", false);
    print_dependencies(class, "Where used:", true);
    for (size_t i = 0; i < class->tests.count; i++)
        print_field(i ? "" : "Tests:", class->tests.items[i].heading.uri);
}

static bool answers_to(const Heading *heading, const char *name)
{
    return text_equal(heading->uri, name) || strings_contain(&heading->requirements, name);
}

/* One URI may name a class and its test, and a group several classes. Returns how many it found. */
static size_t explain_classes_and_tests(const Suites *suites, const char *name)
{
    size_t found = 0;
    for (size_t i = 0; i < suites->classes.count; i++) {
        const SuiteClass *class = suites->classes.items[i];
        if (answers_to(&class->heading, name) || text_equal(class->name, name) ||
            text_equal(class->group, name)) {
            fputs(found++ ? "\n" : "", stdout);
            explain_class(class);
        }
        for (size_t t = 0; t < class->tests.count; t++)
            if (answers_to(&class->tests.items[t].heading, name)) {
                fputs(found++ ? "\n" : "", stdout);
                explain_test(&class->tests.items[t]);
            }
    }
    return found;
}

static int explain(const Suites *suites, const char *name)
{
    const Rule *rule = rule_find(name);
    if (rule)
        explain_rule(suites, rule);
    if (rule || explain_classes_and_tests(suites, name))
        return EXIT_SUCCESS;
    Nearest nearest = {.wanted = name};
    for (size_t i = 0; i < RULE_COUNT; i++)
        nearest_consider(&nearest, rules[i].id);
    for (size_t i = 0; i < suites->classes.count; i++) {
        nearest_consider(&nearest, suites->classes.items[i]->name);
        nearest_consider(&nearest, suites->classes.items[i]->heading.uri);
    }
    for (size_t i = 0; i < suites->tests.count; i++)
        nearest_consider(&nearest, suites->tests.items[i]->heading.uri);
    return command_fail(unknown_name("rule, class or test", &nearest, "see 'gmlconf list --help'"));
}

static int run(char *const *arguments)
{
    Strings paths = {0}, operands = {0};
    Suites suites = {0};
    char *error = NULL;
    int status;
    if (!command_parse(&explain_command, arguments, &paths, &operands))
        status = STATUS_UNREADABLE;
    else if (operands.count != 1)
        status = command_usage_error(&explain_command, "name one rule, class or test");
    else if (!suites_load(&suites, &paths, &error))
        status = command_fail(error);
    else
        status = explain(&suites, operands.items[0]);
    suites_free(&suites);
    strings_free(&paths);
    strings_free(&operands);
    return status;
}
