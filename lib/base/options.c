#include "base/options.h"

#include "base/keyfile.h"
#include "base/number.h"
#include "base/prose.h"

#include <limits.h>
#include <math.h>

enum {
    HELP_COLUMN = 28
};

bool take_flag(void *field, const char *value, char **error)
{
    bool on = text_equal(value, "true") || text_equal(value, "yes");
    if (!on && !text_equal(value, "false") && !text_equal(value, "no"))
        return error_set(error, "'%s' is neither true nor false", value);
    *(bool *)field = on;
    return true;
}

bool take_text(void *field, const char *value, char **error)
{
    (void)error;
    free(*(char **)field);
    *(char **)field = xstrdup(value);
    return true;
}

bool take_texts(void *field, const char *value, char **error)
{
    (void)error;
    strings_add(field, value);
    return true;
}

bool take_words(void *field, const char *value, char **error)
{
    static const char separators[] = ", \t";
    Strings *words = field;
    const char *word = value + strspn(value, separators);
    if (!*word)
        return error_set(error, "'%s' names nothing", value);
    while (*word) {
        size_t length = strcspn(word, separators);
        vec_push(words, xstrndup(word, length));
        word += length + strspn(word + length, separators);
    }
    return true;
}

bool take_count(void *field, const char *value, char **error)
{
    long long count;
    if (!integer_parse(value, &count) || count < 0 || count > UINT_MAX)
        return error_set(error, "'%s' is not a whole number from 0 to %u", value, UINT_MAX);
    *(unsigned *)field = (unsigned)count;
    return true;
}

bool take_metres(void *field, const char *value, char **error)
{
    double metres;
    if (!number_parse(value, &metres) || !isfinite(metres) || metres < 0)
        return error_set(error, "'%s' is not a distance in metres, such as 0.005", value);
    *(double *)field = metres;
    return true;
}

/* By `name` if that is given, else by `letter`. */
static bool find_option(const OptionGroup *groups, const char *name, char letter, Choice *choice,
                        char **error)
{
    char spelt[] = {'-', letter, '\0'};
    Nearest nearest = {.wanted = name ? name : spelt};
    for (const OptionGroup *group = groups; group && group->title; group++)
        for (const Option *option = group->options; option->name; option++) {
            if (name ? text_equal(option->name, name) : option->letter == letter) {
                *choice = (Choice){.option = option, .offset = group->offset + option->offset};
                return true;
            }
            if (name)
                nearest_consider(&nearest, option->name);
        }
    *error = unknown_name("option", &nearest, NULL);
    return false;
}

/* Takes `origin`. */
static bool choose(Choices *choices, Choice choice, const char *value, char *origin, char **error)
{
    const char *value_name = choice.option->value_name;
    if (value_name && (!value || !*value)) {
        *error = xformat("%s needs a value: %s", origin, value_name);
        free(origin);
        return false;
    }
    choice.value = xstrdup(value ? value : "true");
    choice.origin = origin;
    vec_push(choices, choice);
    return true;
}

bool choices_add(Choices *choices, const OptionGroup *groups, const char *name, const char *value,
                 char **error)
{
    Choice choice;
    return find_option(groups, name, 0, &choice, error) &&
           choose(choices, choice, value, xstrdup(name), error);
}

/* `*next` is the argument after the option, and moves on if that is the option's value. */
static bool read_long(Choices *choices, const OptionGroup *groups, const char *word,
                      char *const **next, char **error)
{
    size_t length = strcspn(word, "=");
    char *name = xstrndup(word, length);
    Choice choice;
    bool known = find_option(groups, name, 0, &choice, error);
    free(name);
    if (!known)
        return false;
    const char *value = word[length] ? word + length + 1 : NULL;
    if (!value && choice.option->value_name && **next)
        value = *(*next)++;
    return choose(choices, choice, value, xformat("--%s", choice.option->name), error);
}

static bool read_letters(Choices *choices, const OptionGroup *groups, const char *letters,
                         char *const **next, char **error)
{
    for (; *letters; letters++) {
        Choice choice;
        if (!find_option(groups, NULL, *letters, &choice, error))
            return false;
        const char *value = NULL;
        if (choice.option->value_name && letters[1])
            value = letters + 1;
        else if (choice.option->value_name && **next)
            value = *(*next)++;
        if (!choose(choices, choice, value, xformat("-%c", *letters), error))
            return false;
        if (value)
            break;
    }
    return true;
}

bool choices_from_arguments(Choices *choices, const OptionGroup *groups, char *const *arguments,
                            Strings *operands, char **error)
{
    bool ok = true, only_operands = false;
    while (ok && *arguments) {
        const char *word = *arguments++;
        if (only_operands || word[0] != '-' || !word[1])
            strings_add(operands, word);
        else if (text_equal(word, "--"))
            only_operands = true;
        else if (word[1] == '-')
            ok = read_long(choices, groups, word + 2, &arguments, error);
        else
            ok = read_letters(choices, groups, word + 1, &arguments, error);
    }
    return ok;
}

static bool read_config_line(Choices *choices, const OptionGroup *groups, const char *path,
                             const KeyLine *line, char **error)
{
    Choice choice;
    if (!find_option(groups, line->key, 0, &choice, error))
        return error_in_line(error, path, line->number);
    bool is_path = choice.option->flags & OPTION_PATH && line->value && *line->value;
    char *value = is_path ? keyfile_resolve(path, line->value) : xstrdup(line->value);
    bool ok =
        choose(choices, choice, value, xformat("%s:%u: %s", path, line->number, line->key), error);
    free(value);
    return ok;
}

bool choices_from_file(Choices *choices, const OptionGroup *groups, const char *path, char **error)
{
    KeyLines lines = {0};
    bool ok = keyfile_read(path, &lines, error);
    for (size_t i = 0; ok && i < lines.count; i++)
        ok = read_config_line(choices, groups, path, &lines.items[i], error);
    keyfile_free(&lines);
    return ok;
}

const char *choices_value(const Choices *choices, const char *name)
{
    for (size_t i = choices->count; i-- > 0;)
        if (text_equal(choices->items[i].option->name, name))
            return choices->items[i].value;
    return NULL;
}

bool choices_store(const Choices *choices, void *values, char **error)
{
    for (size_t i = 0; i < choices->count; i++) {
        const Choice *choice = &choices->items[i];
        if (!choice->option->take((char *)values + choice->offset, choice->value, error))
            return error_within(error, choice->origin);
    }
    return true;
}

void choices_free(Choices *choices)
{
    for (size_t i = 0; i < choices->count; i++) {
        free(choices->items[i].value);
        free(choices->items[i].origin);
    }
    vec_free(choices);
}

static void print_option(FILE *out, const Option *option)
{
    int column = option->letter ? fprintf(out, "  -%c, ", option->letter) : fprintf(out, "      ");
    column += fprintf(out, "--%s", option->name);
    if (option->value_name)
        column += fprintf(out, " %s", option->value_name);
    if (column + 2 > HELP_COLUMN)
        fprintf(out, "\n%*s", HELP_COLUMN, "");
    else
        fprintf(out, "%*s", HELP_COLUMN - column, "");
    print_wrapped(out, option->help, HELP_COLUMN);
}

void options_print_help(FILE *out, const OptionGroup *groups)
{
    for (const OptionGroup *group = groups; group && group->title; group++) {
        fprintf(out, "\n%s:\n", group->title);
        for (const Option *option = group->options; option->name; option++)
            print_option(out, option);
    }
}
