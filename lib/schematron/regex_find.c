/* Runs all threads of a regular expression side by side (Thompson's method, with Pike's groups). */
#include "schematron/character.h"
#include "schematron/regex_program.h"

#include <libxml/parserInternals.h>
#include <string.h>

static bool is_in_ranges(const CharacterClass *class, int character)
{
    for (size_t i = 0; i < class->ranges.count; i++)
        if (character >= class->ranges.items[i].first && character <= class->ranges.items[i].last)
            return true;
    return false;
}

static bool is_in_categories(const CharacterClass *class, int character)
{
    xmlChar bytes[5] = {0};
    xmlCopyCharMultiByte(bytes, character);
    return class->categories && xmlIsCharQ(character) &&
           xmlRegexpExec(class->categories, bytes) == 1;
}

/* The flag i leaves categories such as \p{Lu} as they are. */
bool regex_class_holds(const Regex *regex, int class, int character)
{
    const CharacterClass *own = &regex->classes.items[class];
    bool member = is_in_ranges(own, character) || is_in_categories(own, character) ||
                  (regex->any_case && (is_in_ranges(own, character_in_case(character, true)) ||
                                       is_in_ranges(own, character_in_case(character, false))));
    return member != own->negated &&
           (own->minus < 0 || !regex_class_holds(regex, own->minus, character));
}

static bool takes(const Regex *regex, const Step *step, int character)
{
    if (step->kind == STEP_DOT)
        return regex->dot_takes_all || (character != '\n' && character != '\r');
    if (step->kind == STEP_CLASS)
        return character < 128 ? regex->classes.items[step->value].ascii[character]
                               : regex_class_holds(regex, step->value, character);
    return character == step->value ||
           (regex->any_case &&
            character_in_case(character, false) == character_in_case(step->value, false));
}

typedef struct Thread {
    int step;
    size_t bounds[REGEX_BOUNDS];
} Thread;

/* The most preferred first. */
typedef VEC(Thread) Threads;

typedef struct Machine {
    const Regex *regex;
    const char *text;
    Threads waiting, forks;
    size_t *visited; /* for each step, 1 more than the position at which a thread last took it */
} Machine;

static bool is_at_anchor(const Machine *machine, StepKind kind, size_t position)
{
    const char *at = machine->text + position;
    if (kind == STEP_START)
        return position == 0 || (machine->regex->by_lines && at[-1] == '\n');
    return !*at || (machine->regex->by_lines && *at == '\n');
}

/* Follows a thread, and those that fork off it, until each waits for a character or has matched. */
static void settle(Machine *machine, Thread thread, size_t position)
{
    for (;;) {
        const Step *step = &machine->regex->steps.items[thread.step];
        bool lives = machine->visited[thread.step] != position + 1;
        machine->visited[thread.step] = position + 1;
        if (lives && step->kind == STEP_FORK) {
            vec_push(&machine->forks, thread);
            vec_last(&machine->forks).step += step->other;
            thread.step += step->value;
        } else if (lives && step->kind == STEP_JUMP) {
            thread.step += step->value;
        } else if (lives && step->kind == STEP_BOUND) {
            thread.bounds[step->value] = position;
            thread.step++;
        } else if (lives && (step->kind == STEP_START || step->kind == STEP_END)) {
            lives = is_at_anchor(machine, step->kind, position);
            thread.step++;
        } else if (lives) {
            vec_push(&machine->waiting, thread);
            lives = false;
        }
        if (!lives && machine->forks.count == 0)
            return;
        if (!lives)
            thread = machine->forks.items[--machine->forks.count];
    }
}

bool regex_find(RegexSearch *search, const char *text, size_t from)
{
    const Regex *regex = search->regex;
    Machine machine = {regex, text, .visited = xcalloc(regex->steps.count, sizeof(size_t))};
    Threads moving = {0};
    bool found = false;
    for (const char *at = text + from; !(search->give_up && search->give_up(search->context));) {
        if (!found)
            settle(&machine, (Thread){0}, (size_t)(at - text));
        Threads spare = moving;
        moving = machine.waiting;
        machine.waiting = spare;
        machine.waiting.count = 0;
        int character = *at ? character_next(&at) : 0;
        for (size_t i = 0; i < moving.count; i++) {
            Thread *thread = &moving.items[i];
            const Step *step = &regex->steps.items[thread->step++];
            if (step->kind == STEP_MATCH) {
                memcpy(search->bounds, thread->bounds, sizeof search->bounds);
                found = true;
                break;
            }
            if (character && takes(regex, step, character))
                settle(&machine, *thread, (size_t)(at - text));
        }
        if (!character || (found && machine.waiting.count == 0))
            break;
    }
    vec_free(&moving);
    vec_free(&machine.waiting);
    vec_free(&machine.forks);
    free(machine.visited);
    return found;
}
