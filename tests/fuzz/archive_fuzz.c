/* A zip or tar archive, or a gzip file. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    input_save(data, size, "input.zip");
    require_sound_check("input.zip", true);
    return 0;
}
