/* From the lines of a suite file to classes and tests. */
#include "base/options.h"
#include "base/prose.h"
#include "base/suite.h"

#define FORMAT_VERSION "1"

enum {
    MOST_CLASSES = 1000
};

typedef struct Reader {
    Suites *suites;
    const char *file;
    bool built_in;
    SuiteClass *class;
    SuiteTest *test; /* NULL in a [class] section */
    const KeyLine *line;
    const char *previous_key;
    unsigned fault_line;
    char **error;
} Reader;

static bool read_text(Reader *reader, void *field)
{
    char **text = field;
    if (*text)
        return error_set(reader->error, "%s is given twice", reader->line->key);
    *text = xstrdup(reader->line->value);
    return true;
}

static bool read_name(Reader *reader, void *field)
{
    const char *name = reader->line->value;
    for (const char *at = name; *at; at++)
        if (!is_letter(*at) && !is_digit(*at) && !strchr("-_.", *at))
            return error_set(reader->error, "a name is made of letters, digits, '-', '_' and '.'");
    if (text_equal(name, "all"))
        return error_set(reader->error, "the name 'all' is reserved");
    return read_text(reader, field);
}

static bool read_uri(Reader *reader, void *field)
{
    const char *uri = reader->line->value;
    if (!is_letter(*uri) || uri[strcspn(uri, ":/#?")] != ':' || strpbrk(uri, " \t<>\""))
        return error_set(reader->error, "'%s' is not an absolute URI", uri);
    return read_text(reader, field);
}

static bool read_flag(Reader *reader, void *field)
{
    return take_flag(field, reader->line->value, reader->error);
}

static bool read_words(Reader *reader, void *field)
{
    const char *cursor = reader->line->value;
    for (Span word; text_next_word(&cursor, &word);)
        vec_push((Strings *)field, xstrndup(word.start, word.length));
    return true;
}

static bool read_targets(Reader *reader, void *field)
{
    unsigned targets = 0;
    const char *cursor = reader->line->value;
    for (Span word; text_next_word(&cursor, &word);) {
        if (!span_is(word, "document") && !span_is(word, "schema"))
            return error_set(reader->error, "a target is 'document' or 'schema', not '%.*s'",
                             SPAN_ARGS(word));
        targets |= span_is(word, "schema") ? TARGET_SCHEMA : TARGET_DOCUMENT;
    }
    *(unsigned *)field = targets;
    return true;
}

static bool add_rule(Reader *reader, RuleIds *ids, const char *id)
{
    Nearest nearest = {.wanted = id};
    const Rule *rule = rule_find(id);
    if (rule) {
        vec_push(ids, (RuleId)(rule - rules));
        return true;
    }
    for (size_t i = 0; i < RULE_COUNT; i++)
        nearest_consider(&nearest, rules[i].id);
    *reader->error = unknown_name("rule", &nearest, "'gmlconf list rules' names them all");
    return false;
}

static bool read_rules(Reader *reader, void *field)
{
    Strings ids = {0};
    bool ok = read_words(reader, &ids);
    for (size_t i = 0; ok && i < ids.count; i++)
        ok = add_rule(reader, field, ids.items[i]);
    strings_free(&ids);
    return ok;
}

static bool read_dependencies(Reader *reader, void *field)
{
    (void)field;
    bool where_used = !text_equal(reader->line->key, "depends");
    const char *cursor = reader->line->value;
    for (Span word; text_next_word(&cursor, &word);)
        vec_push(&reader->class->dependencies,
                 (Dependency){.name = xstrndup(word.start, word.length),
                              .where_used = where_used,
                              .line = reader->line->number});
    return true;
}

/* The keys that list a test's rules, in the order of Effect. */
static const char *const selector_keys[] = {"rules", "undecided-by", "person-if",
                                            "person-if-certifying"};

static size_t selector_key_index(const char *key)
{
    size_t index = 0;
    while (index < COUNT_OF(selector_keys) && !text_equal(selector_keys[index], key))
        index++;
    return index;
}

static bool read_selector(Reader *reader, void *field)
{
    (void)field;
    Effect effect = (Effect)selector_key_index(reader->line->key);
    vec_push(&reader->test->selectors, (Selector){.effect = effect});
    return read_rules(reader, &vec_last(&reader->test->selectors).rules);
}

static bool read_owners(Reader *reader, void *field)
{
    (void)field;
    if (!text_equal(reader->previous_key, "owners") &&
        selector_key_index(reader->previous_key) == COUNT_OF(selector_keys))
        return error_set(reader->error, "owners must follow a list of rules");
    return read_words(reader, &vec_last(&reader->test->selectors).owners);
}

static bool read_schematron(Reader *reader, void *field)
{
    (void)field;
    vec_push(&reader->test->schematron,
             (SchematronFile){.path = keyfile_resolve(reader->file, reader->line->value),
                              .line = reader->line->number});
    return true;
}

static bool read_phase(Reader *reader, void *field)
{
    (void)field;
    if (!text_equal(reader->previous_key, "schematron"))
        return error_set(reader->error, "phase must follow a schematron line");
    return read_text(reader, &vec_last(&reader->test->schematron).phase);
}

typedef struct Key {
    const char *name;
    bool (*read)(Reader *reader, void *field);
    size_t offset;
} Key;

static const Key heading_keys[] = {
    {"uri", read_uri, offsetof(Heading, uri)},
    {"title", read_text, offsetof(Heading, title)},
    {"clause", read_text, offsetof(Heading, clause)},
    {"requirement", read_words, offsetof(Heading, requirements)},
    {"target", read_targets, offsetof(Heading, targets)},
    {"when-used", read_words, offsetof(Heading, when.used)},
    {"when-loaded", read_words, offsetof(Heading, when.loaded)},
    {"when-defines", read_words, offsetof(Heading, when.defines)},
    {"when-exercised", read_rules, offsetof(Heading, when.exercised)},
    {"when-found", read_rules, offsetof(Heading, when.found)},
    {"unless-used", read_words, offsetof(Heading, when.unless_used)},
    {0},
};

static const Key class_keys[] = {
    {"name", read_name, offsetof(SuiteClass, name)},
    {"group", read_name, offsetof(SuiteClass, group)},
    {"depends", read_dependencies, 0},
    {"depends-where-used", read_dependencies, 0},
    {"claim-only", read_flag, offsetof(SuiteClass, claim_only)},
    {"error", read_rules, offsetof(SuiteClass, raised)},
    {0},
};

static const Key test_keys[] = {
    {"rules", read_selector, 0},
    {"undecided-by", read_selector, 0},
    {"person-if", read_selector, 0},
    {"person-if-certifying", read_selector, 0},
    {"owners", read_owners, 0},
    {"schematron", read_schematron, 0},
    {"phase", read_phase, 0},
    {"person", read_text, offsetof(SuiteTest, person)},
    {"note", read_text, offsetof(SuiteTest, note)},
    {0},
};

static const Key *find_key(const Key *keys, const char *name)
{
    while (keys->name && !text_equal(keys->name, name))
        keys++;
    return keys->name ? keys : NULL;
}

static bool refuse_key(Reader *reader, const Key *own_keys)
{
    Nearest nearest = {.wanted = reader->line->key};
    for (const Key *key = heading_keys; key->name; key++)
        nearest_consider(&nearest, key->name);
    for (const Key *key = own_keys; key->name; key++)
        nearest_consider(&nearest, key->name);
    *reader->error = unknown_name(reader->test ? "test key" : "class key", &nearest, NULL);
    return false;
}

static bool read_entry(Reader *reader)
{
    const KeyLine *line = reader->line;
    if (!reader->class)
        return error_set(reader->error, "'%s' stands before the first [class]", line->key);
    const Key *own_keys = reader->test ? test_keys : class_keys;
    char *base = reader->test ? (char *)&reader->test->heading : (char *)&reader->class->heading;
    const Key *key = find_key(heading_keys, line->key);
    if (!key) {
        base = reader->test ? (char *)reader->test : (char *)reader->class;
        key = find_key(own_keys, line->key);
    }
    if (!key)
        return refuse_key(reader, own_keys);
    if (!line->value || !*line->value)
        return error_set(reader->error, "%s needs a value", line->key);
    return key->read(reader, base + key->offset);
}

static bool refuse_section(Reader *reader, const Heading *heading, const char *why)
{
    reader->fault_line = heading->line;
    return error_set(reader->error, "%s", why);
}

static bool end_test(Reader *reader)
{
    const SuiteTest *test = reader->test;
    reader->test = NULL;
    if (!test)
        return true;
    const Heading *heading = &test->heading;
    if (!heading->uri)
        return refuse_section(reader, heading, "this test has no uri");
    if (!test->selectors.count && !test->schematron.count && !test->person)
        return refuse_section(reader, heading,
                              "this test checks nothing: give it rules, schematron or person");
    if (test_decider(test) == DECIDER_PROGRAM_OR_PERSON && !test->person)
        return refuse_section(reader, heading, "this test needs person: what to look at");
    if (heading->targets & ~reader->class->heading.targets)
        return refuse_section(reader, heading, "this test has a target that its class lacks");
    return true;
}

static bool end_class(Reader *reader)
{
    const SuiteClass *class = reader->class;
    if (!class)
        return true;
    const Heading *heading = &class->heading;
    if (!class->name || !heading->uri)
        return refuse_section(reader, heading, "this class needs a name and a uri");
    if (!class->tests.count && !class->dependencies.count)
        return refuse_section(reader, heading, "this class has no test and no dependency");
    bool conditional = !conditions_are_empty(&heading->when);
    if (conditional && class->claim_only)
        return refuse_section(reader, heading, "a class with a condition cannot be claim-only");
    /* Severities are settled before a document shows which classes it needs. */
    if (class->raised.count && (conditional || class->claim_only))
        return refuse_section(reader, heading, "error is only for a class that always runs");
    return true;
}

static bool begin_class(Reader *reader)
{
    if (!end_test(reader) || !end_class(reader))
        return false;
    if (reader->suites->classes.count == MOST_CLASSES)
        return error_set(reader->error, "more than %d classes, which is the limit", MOST_CLASSES);
    reader->class = xmalloc(sizeof *reader->class);
    *reader->class = (SuiteClass){
        .heading = {.targets = TARGET_DOCUMENT, .line = reader->line->number},
        .file = xstrdup(reader->file),
        .built_in = reader->built_in,
    };
    vec_push(&reader->suites->classes, reader->class);
    return true;
}

static bool begin_test(Reader *reader)
{
    if (!reader->class)
        return error_set(reader->error, "[test] stands before the first [class]");
    if (!end_test(reader))
        return false;
    Heading heading = {.targets = reader->class->heading.targets, .line = reader->line->number};
    vec_push(&reader->class->tests, (SuiteTest){.heading = heading});
    reader->test = &vec_last(&reader->class->tests);
    return true;
}

static bool read_line(Reader *reader)
{
    const KeyLine *line = reader->line;
    if (line->key[0] != '[')
        return read_entry(reader);
    if (text_equal(line->key, "[class]") && !line->value)
        return begin_class(reader);
    if (text_equal(line->key, "[test]") && !line->value)
        return begin_test(reader);
    return error_set(reader->error, "a section is [class] or [test], on a line of its own");
}

static bool read_lines(Reader *reader, const KeyLines *lines)
{
    if (!lines->count || !text_equal(lines->items[0].key, "format") || !lines->items[0].value)
        return error_set(reader->error, "a suite starts with 'format = " FORMAT_VERSION "'");
    reader->fault_line = lines->items[0].number;
    if (!text_equal(lines->items[0].value, FORMAT_VERSION))
        return error_set(reader->error, "this gmlconf reads suites of format %s, not %s",
                         FORMAT_VERSION, lines->items[0].value);
    for (size_t i = 1; i < lines->count; i++) {
        reader->line = &lines->items[i];
        reader->previous_key = lines->items[i - 1].key;
        reader->fault_line = reader->line->number;
        if (!read_line(reader))
            return false;
    }
    if (!reader->class)
        return error_set(reader->error, "the suite has no [class]");
    return end_test(reader) && end_class(reader);
}

bool suites_read(Suites *suites, const char *file, const KeyLines *lines, bool built_in,
                 char **error)
{
    Reader reader = {
        .suites = suites, .file = file, .built_in = built_in, .fault_line = 1, .error = error};
    return read_lines(&reader, lines) || error_in_line(error, file, reader.fault_line);
}
