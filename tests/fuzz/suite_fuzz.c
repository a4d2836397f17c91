/* A user's suite file, loaded beside the built-in ones. */
#include "fuzz.h"

#include "base/suite.h"

static void check_class(const Suites *suites, const SuiteClass *class)
{
    for (size_t i = 0; i < suites->classes.count; i++) {
        const SuiteClass *other = suites->classes.items[i];
        require(other == class || (!text_equal(other->name, class->name) &&
                                   !text_equal(other->heading.uri, class->heading.uri)));
    }
    for (size_t i = 0; i < class->dependencies.count; i++)
        require(class->dependencies.items[i].class->index < class->index);
    for (size_t i = 0; i < class->tests.count; i++) {
        const SuiteTest *test = &class->tests.items[i];
        require(test->class == class && suites->tests.items[test->index] == test);
        require(suites_find_test(suites, test->heading.uri) == test);
    }
}

/* Most inputs fail here, which spares reading the built-in suites. */
static bool reads_alone(const char *path, const uint8_t *data, size_t size, char **error)
{
    KeyLines lines = {0};
    Suites suites = {0};
    bool read = keyfile_parse(path, (const char *)data, size, &lines, error) &&
                suites_read(&suites, path, &lines, false, error);
    require(read || text_starts_with(*error, path));
    suites_free(&suites);
    keyfile_free(&lines);
    return read;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char path[] = "input.suite", *error = NULL;
    Suites suites = {0};
    if (reads_alone(path, data, size, &error)) {
        input_save(data, size, path);
        bool loaded =
            suites_load(&suites, &(Strings){.items = &(char *){path}, .count = 1}, &error);
        require(loaded == !error);
        for (size_t i = 0; loaded && i < suites.classes.count; i++)
            if (!suites.classes.items[i]->built_in)
                check_class(&suites, suites.classes.items[i]);
    }
    suites_free(&suites);
    free(error);
    return 0;
}
