/* Conformance classes and their tests, as suite files declare them: see docs/suites.md.
 * A function that returns false sets `*error` to "FILE:LINE: why", for the caller to free. */
#ifndef GMLCONF_BASE_SUITE_H
#define GMLCONF_BASE_SUITE_H

#include "base/keyfile.h"
#include "base/rule.h"

typedef VEC(RuleId) RuleIds;

enum {
    TARGET_DOCUMENT = 1,
    TARGET_SCHEMA = 2
};

typedef struct Conditions {
    Strings used, loaded, defines, unless_used; /* patterns */
    RuleIds exercised, found;
} Conditions;

/* What classes and tests have in common. */
typedef struct Heading {
    char *uri, *title, *clause;
    Strings requirements;
    unsigned targets;
    Conditions when;
    unsigned line;
} Heading;

/* What a finding does to a test. */
typedef enum Effect {
    EFFECT_FAILS, /* if it is an error */
    EFFECT_UNDECIDED,
    EFFECT_PERSON,
    EFFECT_PERSON_IF_CERTIFYING
} Effect;

typedef struct Selector {
    Effect effect;
    RuleIds rules;
    Strings owners; /* patterns; empty for any owner */
} Selector;

typedef struct SchematronFile {
    char *path, *phase;
    unsigned line;
} SchematronFile;

typedef struct SuiteClass SuiteClass;

typedef struct SuiteTest {
    Heading heading;
    VEC(Selector) selectors;
    VEC(SchematronFile) schematron;
    char *person, *note;
    const SuiteClass *class;
    size_t index; /* among all tests */
} SuiteTest;

typedef struct Dependency {
    char *name;
    bool where_used;
    unsigned line;
    const SuiteClass *class;
} Dependency;

struct SuiteClass {
    Heading heading;
    char *name, *group, *file;
    bool built_in, claim_only;
    VEC(Dependency) dependencies;
    RuleIds raised;
    VEC(SuiteTest) tests;
    size_t index;
};

typedef struct Suites {
    VEC(SuiteClass *) classes; /* each after those that it depends on */
    VEC(const SuiteTest *) tests;
} Suites;

/* Loads the built-in suites and those at `paths` into a zeroed `suites`, which the caller frees
 * even on failure. */
bool suites_load(Suites *suites, const Strings *paths, char **error);
/* The step of suites_load() that adds one file's classes, not yet tied to the others. */
bool suites_read(Suites *suites, const char *file, const KeyLines *lines, bool built_in,
                 char **error);
void suites_free(Suites *suites);

/* NULL if there is none. */
const SuiteTest *suites_find_test(const Suites *suites, const char *uri);
/* The error for a name that is no class, which the caller frees. */
NEVER_NULL char *suites_unknown_class(const Suites *suites, const char *name);

typedef enum Decider {
    DECIDER_PROGRAM,
    DECIDER_PROGRAM_OR_PERSON, /* a person only after certain findings */
    DECIDER_BOTH,              /* a person, once the program has found no error */
    DECIDER_PERSON
} Decider;

Decider test_decider(const SuiteTest *test);
bool selector_has_rule(const Selector *selector, RuleId rule);
bool selector_accepts_owner(const Selector *selector, const char *owner);
bool conditions_are_empty(const Conditions *conditions);
/* Does one of the patterns match one of the texts? */
bool patterns_match(const Strings *patterns, const Strings *texts);

#endif
