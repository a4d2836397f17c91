/* One line: a CRS name. The spelling that we advise must be proper, and name the same CRS. */
#include "fuzz.h"

#include "geom/crs/name.h"

static void check_respelling(const char *text, const CrsName *name)
{
    char *advised = crs_name_respell(text, name);
    CrsName proper;
    require(crs_name_parse(advised, &proper));
    require(!proper.misspelt);
    require(proper.part_count == name->part_count);
    for (int i = 0; i < name->part_count; i++) {
        require(text_equal(proper.parts[i].authority, name->parts[i].authority));
        require(text_equal(proper.parts[i].code, name->parts[i].code));
    }
    free(advised);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Strings lines = {0};
    CrsName name;
    input_lines(data, size, 1, &lines);
    if (crs_name_parse(lines.items[0], &name)) {
        require(name.part_count >= 1 && name.part_count <= CRS_MOST_PARTS);
        check_respelling(lines.items[0], &name);
    }
    strings_free(&lines);
    return 0;
}
