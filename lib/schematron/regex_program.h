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

typedef struct CharacterRange {
    int first, last;
} CharacterRange;

/* The characters of `ranges` and `categories` or, if negated, all others; less those of the class
 * `minus`. libxml2 has Unicode's tables, so it judges the categories. It gets nothing else: it
 * misreads negation, subtraction, \P in brackets, and a range that starts with an escape. */
typedef struct CharacterClass {
    VEC(CharacterRange) ranges;
    xmlRegexp *categories; /* such as \d|\P{L}; NULL if there are none */
    bool negated;
    int minus;       /* an index, or -1 */
    bool ascii[128]; /* the answers for ASCII, worked out once */
} CharacterClass;

struct Regex {
    VEC(Step) steps;
    VEC(CharacterClass) classes;
    bool any_case, dot_takes_all, by_lines;
};

/* Does the class hold the character? It does not use `ascii`. */
bool regex_class_holds(const Regex *regex, int class, int character);

#endif
