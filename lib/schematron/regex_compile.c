#include "base/text.h"
#include "schematron/character.h"
#include "schematron/regex_program.h"

enum {
    MOST_STEPS = 10000,
    MOST_CLASSES = 500,
    MOST_NESTING = 50,
    UNBOUNDED = -1
};

typedef struct Compiler {
    Regex *regex;
    const char *at;
    bool skips_blanks;
    int groups, depth;
    const char *why;
} Compiler;

static void fail(Compiler *compiler, const char *why)
{
    if (!compiler->why)
        compiler->why = why;
    compiler->at = "";
}

static bool take(Compiler *compiler, const char *text)
{
    while (compiler->skips_blanks && is_blank(*compiler->at))
        compiler->at++;
    bool there = text_starts_with(compiler->at, text);
    compiler->at += there ? strlen(text) : 0;
    return there;
}

static int here(const Compiler *compiler)
{
    return (int)compiler->regex->steps.count;
}

static void add(Compiler *compiler, Step step)
{
    vec_push(&compiler->regex->steps, step);
    if (here(compiler) > MOST_STEPS)
        fail(compiler, "is too large");
}

static const char faulty_class[] = "has a faulty escape or class of characters";

/* Returns the character that the escape stands for, or else 0 and adds it to `categories`. */
static int parse_escape(Compiler *compiler, Buffer *categories)
{
    const char *start = compiler->at;
    char letter = start[1];
    compiler->at += letter ? 2 : 1;
    if (letter && strchr("\\|.?*+(){}-[]^$", letter))
        return letter;
    if (letter == 'n' || letter == 'r' || letter == 't')
        return letter == 'n' ? '\n' : letter == 'r' ? '\r' : '\t';
    const char *brace = letter == 'p' || letter == 'P' ? strchr(start, '}') : NULL;
    if (brace)
        compiler->at = brace + 1;
    if (brace || (letter && strchr("sSiIcCdDwW", letter)))
        buffer_format(categories, "%s%.*s", categories->length ? "|" : "",
                      (int)(compiler->at - start), start);
    else
        fail(compiler,
             is_digit(letter) ? "has a back-reference, which is not supported" : faulty_class);
    return 0;
}

static void class_release(CharacterClass *class)
{
    vec_free(&class->ranges);
    xmlRegFreeRegexp(class->categories);
}

/* Takes the class and the categories, and returns the index of the class. */
static int add_class(Compiler *compiler, CharacterClass class, Buffer *categories)
{
    Regex *regex = compiler->regex;
    if (regex->classes.count >= MOST_CLASSES)
        fail(compiler, "is too large");
    if (categories->length && !compiler->why)
        class.categories = xmlRegexpCompile(BAD_CAST categories->text);
    if (categories->length ? !class.categories : !class.ranges.count)
        fail(compiler, faulty_class);
    buffer_free(categories);
    if (compiler->why) {
        class_release(&class);
        return -1;
    }
    int index = (int)regex->classes.count;
    vec_push(&regex->classes, class);
    for (int character = 1; character < (int)COUNT_OF(class.ascii); character++)
        vec_last(&regex->classes).ascii[character] = regex_class_holds(regex, index, character);
    return index;
}

/* As parse_escape(), for anything between brackets. */
static int parse_member(Compiler *compiler, Buffer *categories)
{
    if (*compiler->at == '\\')
        return parse_escape(compiler, categories);
    if (*compiler->at != '[')
        return character_next(&compiler->at);
    fail(compiler, faulty_class);
    return 0;
}

static void parse_range(Compiler *compiler, CharacterClass *class, Buffer *categories)
{
    int first = parse_member(compiler, categories), last = first;
    if (!first)
        return;
    if (compiler->at[0] == '-' && compiler->at[1] && !strchr("[]", compiler->at[1])) {
        compiler->at++;
        last = parse_member(compiler, categories);
    }
    if (last < first)
        fail(compiler, faulty_class);
    vec_push(&class->ranges, (CharacterRange){first, last});
}

/* After the opening bracket. */
static int parse_class(Compiler *compiler)
{
    CharacterClass class = {.negated = *compiler->at == '^', .minus = -1};
    Buffer categories = {0};
    compiler->at += class.negated;
    while (*compiler->at && *compiler->at != ']' && !text_starts_with(compiler->at, "-["))
        parse_range(compiler, &class, &categories);
    if (++compiler->depth > MOST_NESTING)
        fail(compiler, "is nested too deeply");
    if (take(compiler, "-["))
        class.minus = parse_class(compiler);
    compiler->depth--;
    if (!take(compiler, "]"))
        fail(compiler, "lacks a ]");
    return add_class(compiler, class, &categories);
}

static Step parse_lone_escape(Compiler *compiler)
{
    Buffer categories = {0};
    int character = parse_escape(compiler, &categories);
    if (character)
        return (Step){STEP_CHARACTER, character, 0};
    return (Step){STEP_CLASS, add_class(compiler, (CharacterClass){.minus = -1}, &categories), 0};
}

static void parse_alternatives(Compiler *compiler);

static void parse_group(Compiler *compiler)
{
    int bound = take(compiler, "?:") ? REGEX_BOUNDS : 2 * ++compiler->groups;
    if (++compiler->depth > MOST_NESTING)
        fail(compiler, "is nested too deeply");
    if (bound < REGEX_BOUNDS)
        add(compiler, (Step){STEP_BOUND, bound, 0});
    parse_alternatives(compiler);
    if (bound < REGEX_BOUNDS)
        add(compiler, (Step){STEP_BOUND, bound + 1, 0});
    compiler->depth--;
    if (!take(compiler, ")"))
        fail(compiler, "lacks a )");
}

static void parse_atom(Compiler *compiler)
{
    if (take(compiler, "("))
        parse_group(compiler);
    else if (take(compiler, "["))
        add(compiler, (Step){STEP_CLASS, parse_class(compiler), 0});
    else if (take(compiler, "."))
        add(compiler, (Step){STEP_DOT, 0, 0});
    else if (take(compiler, "^"))
        add(compiler, (Step){STEP_START, 0, 0});
    else if (take(compiler, "$"))
        add(compiler, (Step){STEP_END, 0, 0});
    else if (*compiler->at == '\\')
        add(compiler, parse_lone_escape(compiler));
    else if (strchr("?*+{", *compiler->at))
        fail(compiler, "has a quantifier with nothing before it");
    else
        add(compiler, (Step){STEP_CHARACTER, character_next(&compiler->at), 0});
}

static int parse_count(Compiler *compiler)
{
    if (!is_digit(*compiler->at))
        fail(compiler, "lacks a number in braces");
    int count = 0;
    while (is_digit(*compiler->at) && count <= MOST_STEPS)
        count = count * 10 + (*compiler->at++ - '0');
    if (count > MOST_STEPS)
        fail(compiler, "is too large");
    return count;
}

/* False if there is none. */
static bool parse_quantifier(Compiler *compiler, int *least, int *most)
{
    *least = take(compiler, "+");
    *most = UNBOUNDED;
    if (*least || take(compiler, "*"))
        return true;
    *most = 1;
    if (take(compiler, "?"))
        return true;
    if (!take(compiler, "{"))
        return false;
    *least = *most = parse_count(compiler);
    if (take(compiler, ","))
        *most = *compiler->at == '}' ? UNBOUNDED : parse_count(compiler);
    if (!take(compiler, "}") || (*most != UNBOUNDED && *most < *least))
        fail(compiler, "has a faulty count in braces");
    return true;
}

/* Repeats the steps from `start` on. All jumps are relative, so a copy works anywhere. */
static void repeat(Compiler *compiler, int start, int least, int most, bool reluctant)
{
    Regex *regex = compiler->regex;
    int length = here(compiler) - start, copies = most == UNBOUNDED ? least + 1 : most;
    Step *body = xcalloc((size_t)length + 1, sizeof *body);
    for (int i = 0; i < length; i++)
        body[i] = regex->steps.items[start + i];
    regex->steps.count = (size_t)start;
    for (int copy = 0; copy < copies && !compiler->why; copy++) {
        int past = most == UNBOUNDED ? length + 2 : (copies - copy) * (length + 1);
        if (copy >= least)
            add(compiler, reluctant ? (Step){STEP_FORK, past, 1} : (Step){STEP_FORK, 1, past});
        for (int i = 0; i < length; i++)
            add(compiler, body[i]);
    }
    if (most == UNBOUNDED)
        add(compiler, (Step){STEP_JUMP, -length - 1, 0});
    free(body);
}

static void parse_branch(Compiler *compiler)
{
    while (take(compiler, "") && *compiler->at && !strchr("|)", *compiler->at)) {
        int start = here(compiler), least, most;
        parse_atom(compiler);
        if (parse_quantifier(compiler, &least, &most))
            repeat(compiler, start, least, most, take(compiler, "?"));
    }
}

static void parse_alternatives(Compiler *compiler)
{
    VEC(int) exits = {0};
    for (bool more = true; more;) {
        int fork = here(compiler);
        add(compiler, (Step){STEP_JUMP, 1, 0});
        parse_branch(compiler);
        if ((more = take(compiler, "|"))) {
            vec_push(&exits, here(compiler));
            add(compiler, (Step){STEP_JUMP, 0, 0});
            compiler->regex->steps.items[fork] = (Step){STEP_FORK, 1, here(compiler) - fork};
        }
    }
    for (size_t i = 0; i < exits.count; i++)
        compiler->regex->steps.items[exits.items[i]].value = here(compiler) - exits.items[i];
    vec_free(&exits);
}

Regex *regex_compile(const char *pattern, const char *flags, const char **why)
{
    Regex *regex = xcalloc(1, sizeof *regex);
    regex->any_case = strchr(flags, 'i');
    regex->dot_takes_all = strchr(flags, 's');
    regex->by_lines = strchr(flags, 'm');
    Compiler compiler = {.regex = regex, .at = pattern, .skips_blanks = strchr(flags, 'x')};
    if (flags[strspn(flags, "imsx")])
        fail(&compiler, "has other flags than i, m, s and x");
    add(&compiler, (Step){STEP_BOUND, 0, 0});
    parse_alternatives(&compiler);
    add(&compiler, (Step){STEP_BOUND, 1, 0});
    add(&compiler, (Step){STEP_MATCH, 0, 0});
    if (*compiler.at)
        fail(&compiler, "lacks a (");
    if (!compiler.why)
        return regex;
    *why = compiler.why;
    regex_free(regex);
    return NULL;
}

void regex_free(Regex *regex)
{
    if (!regex)
        return;
    for (size_t i = 0; i < regex->classes.count; i++)
        class_release(&regex->classes.items[i]);
    vec_free(&regex->classes);
    vec_free(&regex->steps);
    free(regex);
}
