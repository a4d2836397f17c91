/* A compiled regular expression: steps for threads that move through the text together. */
#ifndef GMLCONF_SCHEMATRON_REGEX_PROGRAM_H
#define GMLCONF_SCHEMATRON_REGEX_PROGRAM_H

#include "base/vec.h"
#include "schematron/regex.h"

#include <libxml/xmlregexp.h>

typedef enum StepKind {
    STEP_CHARACTER, /* takes the character `value` */
    STEP_CLASS,     /* takes a character of the class with the index `value` */
    STEP_DOT,
    STEP_START,
    STEP_END,
    STEP_BOUND, /* notes the position as the bound `value` */
    STEP_JUMP,  /* goes `value` steps on */
    STEP_FORK,  /* goes `value` steps on or, failing that, `other` */
    STEP_MATCH
} StepKind;

typedef struct Step {
    StepKind kind;
    int value, other;
} Step;

/* The characters of `members` or, if negated, all others; less those of the class `minus`. */
typedef struct CharacterClass {
    xmlRegexp *members;
    bool negated;
    int minus; /* an index, or -1 */
    bool ascii[128];
} CharacterClass;

struct Regex {
    VEC(Step) steps;
    VEC(CharacterClass) classes;
    bool any_case, dot_takes_all, by_lines;
};

/* Does the class hold the character? It does not use `ascii`. */
bool regex_class_holds(const Regex *regex, int class, int character);

#endif
