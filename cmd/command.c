#include "command.h"

#include "base/prose.h"
#include "report/escape.h"

#include <unistd.h>

#define DEFAULT_CONFIG ".gmlconf"

static void print_message(const char *pattern, va_list arguments) PRINTF_LIKE(1, 0);

static void print_message(const char *pattern, va_list arguments)
{
    char *message = xvformat(pattern, arguments);
    put_plain_format(stderr, "gmlconf: %s", message);
    fputc('\n', stderr);
    free(message);
}

void command_note(const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    print_message(pattern, arguments);
    va_end(arguments);
}

int command_fail(char *error)
{
    command_note("%s", error);
    free(error);
    return STATUS_UNREADABLE;
}

int command_usage_error(const Command *command, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    print_message(pattern, arguments);
    va_end(arguments);
    fprintf(stderr, "Try 'gmlconf %s --help'.\n", command->name);
    return STATUS_UNREADABLE;
}

/* Frees `error`. */
static bool refuse(const Command *command, char *error)
{
    command_usage_error(command, "%s", error);
    free(error);
    return false;
}

bool command_parse(const Command *command, char *const *arguments, void *values, Strings *operands)
{
    Choices choices = {0};
    char *error = NULL;
    bool ok = choices_from_arguments(&choices, command->options, arguments, operands, &error) &&
              choices_store(&choices, values, &error);
    choices_free(&choices);
    return ok || refuse(command, error);
}

static bool read_config(const Command *command, const char *path, Choices *choices, char **error)
{
    if (!path && access(DEFAULT_CONFIG, F_OK) != 0)
        return true;
    path = path ? path : DEFAULT_CONFIG;
    if (!choices_from_file(choices, command->options, path, error))
        return false;
    if (choices_value(choices, "config"))
        return error_set(error, "%s: a config file cannot name another one", path);
    return choices_add(choices, command->options, "config", path, error);
}

bool command_parse_with_config(const Command *command, char *const *arguments, void *values,
                               Strings *operands, Choices *choices)
{
    Choices given = {0};
    char *error = NULL;
    bool ok = choices_from_arguments(&given, command->options, arguments, operands, &error) &&
              read_config(command, choices_value(&given, "config"), choices, &error);
    for (size_t i = 0; i < given.count; i++)
        vec_push(choices, given.items[i]);
    vec_free(&given);
    return (ok && choices_store(choices, values, &error)) || refuse(command, error);
}

void command_print_help(const Command *command)
{
    printf("Usage: gmlconf %s %s\n", command->name, command->operands);
    for (const char *text = command->description; text && *text;) {
        size_t length = strcspn(text, "\n");
        char *paragraph = xstrndup(text, length);
        putchar('\n');
        print_wrapped(stdout, paragraph, 0);
        free(paragraph);
        text += length + (text[length] != '\0');
    }
    options_print_help(stdout, command->options);
}
