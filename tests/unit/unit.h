/* Each file of unit tests ends with UNIT_SUITE("name", first_test, second_test, ...). */
#ifndef GMLCONF_TESTS_UNIT_H
#define GMLCONF_TESTS_UNIT_H

#include <check.h>
#include <stdint.h>

void unit_register(const char *name, const TTest *const *tests, size_t count);

#define UNIT_SUITE(name, ...)                                                                      \
    __attribute__((constructor)) static void register_suite(void)                                  \
    {                                                                                              \
        const TTest *tests[] = {__VA_ARGS__};                                                      \
        unit_register(name, tests, sizeof tests / sizeof tests[0]);                                \
    }

/* A seeded generator that gives the same numbers everywhere. */
uint64_t unit_random(uint64_t *seed);
/* In [low, high). */
double unit_uniform(uint64_t *seed, double low, double high);

#endif
