/* A config file. Its options are stored, and never acted on. */
#include "fuzz.h"

#include "run/request.h"

#include <math.h>

#define CONFIG "./input.conf"

static const OptionGroup groups[] = {
    {"Classes", class_options, 0},     {"Schemas", schema_options, 0},
    {"Severities", gating_options, 0}, {"Geometry", tolerance_options, 0},
    {"Large runs", work_options, 0},   {0},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Choices choices = {0};
    Request request;
    char *error = NULL;
    request_init(&request);
    input_save(data, size, CONFIG);
    if (choices_from_file(&choices, groups, CONFIG, &error) &&
        choices_store(&choices, &request, &error)) {
        const Settings *settings = &request.settings;
        require(!error && settings->shard <= settings->shard_count);
        require(isfinite(settings->options.tolerance) && settings->options.tolerance >= 0);
        require(isfinite(settings->options.planarity) && settings->options.planarity >= 0);
    } else {
        require(text_starts_with(error, CONFIG ":"));
    }
    free(error);
    choices_free(&choices);
    request_release(&request);
    return 0;
}
