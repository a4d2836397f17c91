/* A command of the program. Define one as `const Command NAME = {...};` at the start of a line
 * in this folder: the build puts it in the table, and `make docs` in the manual. */
#ifndef GMLCONF_CMD_COMMAND_H
#define GMLCONF_CMD_COMMAND_H

#include "base/options.h"

enum {
    STATUS_UNREADABLE = 2 /* wrong usage too */
};

typedef struct Command {
    const char *name;
    const char *operands;       /* for the usage line, such as "[OPTION...] INPUT..." */
    const char *summary;        /* one line, in lower case, without a full stop */
    const char *description;    /* whole sentences; a newline starts a paragraph */
    const OptionGroup *options; /* or NULL */
    /* Returns the exit status. `arguments` follow the command's name and end with NULL.
     * --help never gets here, and main() looks whether standard output could be written. */
    int (*run)(char *const *arguments);
} Command;

/* Stores the options in `values` and adds the operands. False after it has printed an error. */
bool command_parse(const Command *command, char *const *arguments, void *values, Strings *operands);
/* As command_parse(), after the options of the config file: --config, else .gmlconf if there is
 * one. `choices` gets all options taken, and "config" for the file that was read. */
bool command_parse_with_config(const Command *command, char *const *arguments, void *values,
                               Strings *operands, Choices *choices);
void command_print_help(const Command *command);

/* These print to standard error, safely for a terminal. The first two return STATUS_UNREADABLE. */
int command_usage_error(const Command *command, const char *pattern, ...) PRINTF_LIKE(2, 3);
/* Frees `error`. */
int command_fail(char *error);
void command_note(const char *pattern, ...) PRINTF_LIKE(1, 2);

#endif
