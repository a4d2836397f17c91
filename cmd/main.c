#include "command.h"

#include "base/io/atomic_file.h"
#include "base/prose.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#define COMMAND(symbol) extern const Command symbol;
#include "commands.def"
#undef COMMAND

static const Command *const commands[] = {
#define COMMAND(symbol) &symbol,
#include "commands.def"
#undef COMMAND
};

static void print_overview(FILE *out)
{
    fputs("Usage: gmlconf COMMAND [ARGUMENT...]\n\n"
          "Tests GML documents and application schemas for conformance to GML 3.2, GML 3.3\n"
          "and InfraGML. To start: gmlconf check FILE\n\nCommands:\n",
          out);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fprintf(out, "  %-10s%s\n", commands[i]->name, commands[i]->summary);
    fputs("\nOptions:\n"
          "  -h, --help     Print this help, or after a command that command's.\n"
          "      --version  Print the version.\n\n"
          "Exit status: 0 conforms, 1 fails, 2 unreadable or wrong usage, 3 incomplete.\n",
          out);
}

static bool is_help(const char *word)
{
    return text_equal(word, "--help") || text_equal(word, "-h");
}

static bool asks_for_help(char *const *arguments)
{
    for (; *arguments && !text_equal(*arguments, "--"); arguments++)
        if (is_help(*arguments))
            return true;
    return false;
}

/* NULL after it has printed an error. */
static const Command *find_command(const char *name)
{
    Nearest nearest = {.wanted = name};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (text_equal(commands[i]->name, name))
            return commands[i];
        nearest_consider(&nearest, commands[i]->name);
    }
    command_fail(unknown_name("command", &nearest,
                              "try 'gmlconf check FILE', or 'gmlconf --help' for the others"));
    return NULL;
}

static int dispatch(char *const *arguments)
{
    if (!*arguments) {
        print_overview(stderr);
        return STATUS_UNREADABLE;
    }
    if (text_equal(*arguments, "--version")) {
        puts("gmlconf " GMLCONF_VERSION);
        return EXIT_SUCCESS;
    }
    bool help = is_help(*arguments) || text_equal(*arguments, "help");
    if (help && !*++arguments) {
        print_overview(stdout);
        return EXIT_SUCCESS;
    }
    const Command *command = find_command(*arguments++);
    if (!command)
        return STATUS_UNREADABLE;
    if (!help && !asks_for_help(arguments))
        return command->run(arguments);
    command_print_help(command);
    return EXIT_SUCCESS;
}

static void end_quietly(int signal_number)
{
    (void)signal_number;
    atomic_files_abandon(); /* NOLINT(bugprone-signal-handler): its header says that it is safe */
    _exit(STATUS_UNREADABLE);
}

/* Every way in which a write can fail ends in status 2. */
static void guard_output(void)
{
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGPIPE, end_quietly);
    /* A closed standard stream would become the next file opened. Make it one that refuses. */
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0 &&
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0)
            _exit(STATUS_UNREADABLE);
}

int main(int argc, char **argv)
{
    memory_tune_process();
    guard_output();
    int status = dispatch(argv + (argc > 0));
    errno = 0;
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    command_note("cannot write to standard output: %s", strerror(errno ? errno : EIO));
    return STATUS_UNREADABLE;
}
