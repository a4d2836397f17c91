#include "catalogue.h"
#include "command.h"

#include "base/prose.h"
#include "report/escape.h"
#include "report/json_writer.h"

typedef struct Values {
    Strings suites;
    bool json;
} Values;

static bool take_format(void *field, const char *value, char **error)
{
    *(bool *)field = text_equal(value, "json");
    return *(bool *)field || text_equal(value, "text") ||
           error_set(error, "'%s' is neither text nor json", value);
}

static const Option options[] = {
    {"suite", 0, "FILE", "Also list the classes and tests of your own suite file. Repeatable.",
     take_texts, offsetof(Values, suites), OPTION_PATH},
    {"format", 0, "FORMAT", "The list's format: text (the default) or json.", take_format,
     offsetof(Values, json), 0},
    {0},
};

static const OptionGroup groups[] = {{"Options", options, 0}, {0}};

static int run(char *const *arguments);

const Command list_command = {
    .name = "list",
    .operands = "[OPTION...] [classes|tests|rules]",
    .summary = "list the classes, tests or rules that can be checked",
    .description =
        "Lists the conformance classes (the default), their tests with who decides each, "
        "or the rules with their severities.",
    .options = groups,
    .run = run,
};

static int widest(int width, const char *text)
{
    return (int)strlen(text) > width ? (int)strlen(text) : width;
}

/* Classes of documents come first. */
static size_t *listing_order(const Suites *suites)
{
    size_t *order = xcalloc(suites->classes.count, sizeof *order), count = 0;
    for (int schemas = 0; schemas <= 1; schemas++)
        for (size_t i = 0; i < suites->classes.count; i++)
            if ((suites->classes.items[i]->heading.targets == TARGET_SCHEMA) == schemas)
                order[count++] = i;
    return order;
}

static void print_classes(const Suites *suites, const size_t *order)
{
    int width = 0;
    for (size_t i = 0; i < suites->classes.count; i++)
        width = widest(width, suites->classes.items[i]->name);
    printf("%-*s  %-8s  %-8s  %s\n", width, "CLASS", "TARGET", "RUNS", "URI");
    for (size_t i = 0; i < suites->classes.count; i++) {
        const SuiteClass *class = suites->classes.items[order[i]];
        put_plain_format(stdout, "%-*s  %-8s  %-8s  %s", width, class->name,
                         targets_name(class->heading.targets), class_occasion(class),
                         class->heading.uri);
        putchar('\n');
    }
}

static void print_field(const char *label, const char *text)
{
    if (!text)
        return;
    put_plain_format(stdout, "    %-13s%s", label, text);
    putchar('\n');
}

static void print_tests(const Suites *suites, const size_t *order)
{
    for (size_t i = 0; i < suites->classes.count; i++) {
        const SuiteClass *class = suites->classes.items[order[i]];
        for (size_t t = 0; t < class->tests.count; t++) {
            const SuiteTest *test = &class->tests.items[t];
            const Strings *requirements = &test->heading.requirements;
            put_plain(stdout, test->heading.uri);
            putchar('\n');
            print_field("title", test->heading.title);
            print_field("class", class->name);
            for (size_t r = 0; r < requirements->count; r++)
                print_field("requirement", requirements->items[r]);
            if (!requirements->count)
                print_field("requirement", test->heading.clause);
            print_field("decided by", decider_name(test_decider(test)));
        }
    }
}

static void print_rules(const Suites *suites, const size_t *order)
{
    (void)suites, (void)order;
    int width = 0;
    for (size_t i = 0; i < RULE_COUNT; i++)
        width = widest(width, rules[i].id);
    printf("%-*s  %-8s  %s\n", width, "RULE", "SEVERITY", "FIRES WHEN");
    for (size_t i = 0; i < RULE_COUNT; i++)
        printf("%-*s  %-8s  %.*s\n", width, rules[i].id, level_name(rules[i].level),
               SPAN_ARGS(rule_first_sentence(&rules[i])));
}

static void write_heading(JsonWriter *json, const Heading *heading)
{
    json_put_text(json, "uri", heading->uri);
    json_put_text(json, "title", heading->title);
    json_put_text(json, "clause", heading->clause);
    json_put_text(json, "target", targets_name(heading->targets));
    json_open_array(json, "requirements", JSON_ONE_LINE);
    for (size_t i = 0; i < heading->requirements.count; i++)
        json_put_text(json, NULL, heading->requirements.items[i]);
    json_close(json);
}

static void write_dependencies(JsonWriter *json, const char *key, const SuiteClass *class,
                               bool where_used)
{
    json_open_array(json, key, JSON_ONE_LINE);
    for (size_t i = 0; i < class->dependencies.count; i++)
        if (class->dependencies.items[i].where_used == where_used)
            json_put_text(json, NULL, class->dependencies.items[i].class->name);
    json_close(json);
}

static void write_classes(JsonWriter *json, const Suites *suites, const size_t *order)
{
    for (size_t i = 0; i < suites->classes.count; i++) {
        const SuiteClass *class = suites->classes.items[order[i]];
        json_open_object(json, NULL, JSON_LINES);
        json_put_text(json, "name", class->name);
        json_put_text(json, "group", class->group);
        write_heading(json, &class->heading);
        json_put_text(json, "runs", class_occasion(class));
        write_dependencies(json, "depends", class, false);
        write_dependencies(json, "depends_where_used", class, true);
        json_close(json);
    }
}

static void write_rule_ids(JsonWriter *json, const char *key, const SuiteTest *test, bool failing)
{
    json_open_array(json, key, JSON_ONE_LINE);
    for (size_t i = 0; i < RULE_COUNT; i++)
        if (test_lists_rule(test, &rules[i], failing))
            json_put_text(json, NULL, rules[i].id);
    json_close(json);
}

static void write_tests(JsonWriter *json, const Suites *suites, const size_t *order)
{
    for (size_t i = 0; i < suites->classes.count; i++) {
        const SuiteClass *class = suites->classes.items[order[i]];
        for (size_t t = 0; t < class->tests.count; t++) {
            const SuiteTest *test = &class->tests.items[t];
            json_open_object(json, NULL, JSON_LINES);
            write_heading(json, &test->heading);
            json_put_text(json, "class", class->name);
            json_put_text(json, "decided_by", decider_name(test_decider(test)));
            json_put_text(json, "person", test->person);
            json_put_text(json, "note", test->note);
            write_rule_ids(json, "rules", test, true);
            write_rule_ids(json, "left_open_by", test, false);
            json_close(json);
        }
    }
}

static void write_rules(JsonWriter *json, const Suites *suites, const size_t *order)
{
    (void)suites, (void)order;
    for (const Rule *rule = rules; rule < rules + RULE_COUNT; rule++) {
        json_open_object(json, NULL, JSON_LINES);
        json_put_text(json, "id", rule->id);
        json_put_text(json, "severity", level_name(rule->level));
        json_put_flag(json, "class_only", rule->flags & CLASS_ONLY);
        json_put_text(json, "clause", rule->clause);
        json_put_text(json, "reason", rule->reason);
        json_put_text(json, "hint", rule->hint);
        json_close(json);
    }
}

typedef struct Listing {
    const char *name;
    void (*print)(const Suites *suites, const size_t *order);
    void (*write)(JsonWriter *json, const Suites *suites, const size_t *order);
} Listing;

static const Listing listings[] = {
    {"classes", print_classes, write_classes},
    {"tests", print_tests, write_tests},
    {"rules", print_rules, write_rules},
};

static void show(const Listing *listing, const Suites *suites, bool as_json)
{
    size_t *order = listing_order(suites);
    if (as_json) {
        JsonWriter json = {.out = stdout};
        json_open_array(&json, NULL, JSON_LINES);
        listing->write(&json, suites, order);
        json_close(&json);
    } else {
        listing->print(suites, order);
    }
    free(order);
}

static int list(const Values *values, const Strings *operands)
{
    const Listing *listing = operands->count ? NULL : listings;
    for (size_t i = 0; operands->count == 1 && i < COUNT_OF(listings); i++)
        if (text_equal(operands->items[0], listings[i].name))
            listing = &listings[i];
    if (!listing)
        return command_usage_error(&list_command, "list one of: classes, tests, rules");
    Suites suites = {0};
    char *error = NULL;
    bool loaded = suites_load(&suites, &values->suites, &error);
    if (loaded)
        show(listing, &suites, values->json);
    suites_free(&suites);
    return loaded ? EXIT_SUCCESS : command_fail(error);
}

static int run(char *const *arguments)
{
    Values values = {0};
    Strings operands = {0};
    int status = command_parse(&list_command, arguments, &values, &operands)
                     ? list(&values, &operands)
                     : STATUS_UNREADABLE;
    strings_free(&operands);
    strings_free(&values.suites);
    return status;
}
