/* Options as tables. One table serves the command line, --help, a config file and the library.
 * A function that returns false sets `*error`, for the caller to free. */
#ifndef GMLCONF_BASE_OPTIONS_H
#define GMLCONF_BASE_OPTIONS_H

#include "base/vec.h"

#include <stdio.h>

/* Stores `value` in `field`. The error need not name the option. */
typedef bool OptionTaker(void *field, const char *value, char **error);

OptionTaker take_flag;   /* bool */
OptionTaker take_text;   /* char *, owned; the last one given counts */
OptionTaker take_texts;  /* Strings */
OptionTaker take_words;  /* Strings, split at commas and blanks */
OptionTaker take_count;  /* unsigned */
OptionTaker take_metres; /* double, not negative */

enum {
    OPTION_PATH = 1,        /* in a config file, it is relative to that file */
    OPTION_SETS_VERDICT = 2 /* runs that differ in it are not shards of one run */
};

typedef struct Option {
    const char *name;       /* without dashes; the entry after a table's last has none */
    char letter;            /* or 0 */
    const char *value_name; /* NULL for a flag, whose taker gets "true" */
    const char *help;       /* whole sentences */
    OptionTaker *take;
    size_t offset; /* of its field in the group's struct */
    unsigned long flags;
} Option;

typedef struct OptionGroup {
    const char *title; /* the entry after the last group has none */
    const Option *options;
    size_t offset; /* of the group's struct in the values */
} OptionGroup;

/* An option with its value, not yet stored. */
typedef struct Choice {
    const Option *option;
    size_t offset; /* of its field in the values */
    char *value;
    char *origin; /* how to name it in an error: "--jobs", "FILE:3: jobs" */
} Choice;

typedef VEC(Choice) Choices;

/* Splits a command line into choices and operands, which may come in any order up to "--". */
bool choices_from_arguments(Choices *choices, const OptionGroup *groups, char *const *arguments,
                            Strings *operands, char **error);
/* Reads a config file of `name = value` lines. */
bool choices_from_file(Choices *choices, const OptionGroup *groups, const char *path, char **error);
/* One option by its long name. `value` may be NULL for a flag. */
bool choices_add(Choices *choices, const OptionGroup *groups, const char *name, const char *value,
                 char **error);
/* The last value chosen for that option, or NULL. */
const char *choices_value(const Choices *choices, const char *name);
bool choices_store(const Choices *choices, void *values, char **error);
void choices_free(Choices *choices);

void options_print_help(FILE *out, const OptionGroup *groups);

#endif
