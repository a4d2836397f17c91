/* A JSON report, as `gmlconf merge` and --baseline read it. */
#include "fuzz.h"

#include "report/report.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Report report = {0};
    char *error = NULL;
    input_save(data, size, "input.json");
    if (report_read("input.json", &report, &error))
        require_sound_formats(&report);
    else
        require(strstr(error, "input.json") && !report.documents.count);
    report_release(&report);
    free(error);
    return 0;
}
