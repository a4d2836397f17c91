/* Writes C source for crs_table: the facts of every CRS that PROJ has from EPSG and OGC. */
#include "base/vec.h"
#include "geom/crs/facts.h"
#include "geom/crs/proj_library.h"

#include <stdio.h>
#include <string.h>

static int compare_codes(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static Strings codes_of(const char *authority)
{
    const ProjLibrary *proj = proj_library();
    PROJ_STRING_LIST list =
        proj->proj_get_codes_from_database(proj_library_lock(), authority, PJ_TYPE_CRS, 1);
    proj_library_unlock();
    Strings codes = {0};
    for (size_t i = 0; list && list[i]; i++)
        if (strlen(authority) + 1 + strlen(list[i]) < sizeof crs_table[0].name)
            strings_add(&codes, list[i]);
    proj->proj_string_list_destroy(list);
    vec_sort(&codes, compare_codes);
    return codes;
}

static void write_entry(const char *authority, const char *code, const CrsFacts *facts)
{
    printf("{\"%s:%s\",{%d,%d,%d,%d,%d,%d,", authority, code, (int)facts->kind, facts->dimension,
           facts->north_first, facts->left_handed, facts->downward, facts->has_area);
    printf("{%a,%a,%a},%a,%a,%a,", facts->metres_per_unit[0], facts->metres_per_unit[1],
           facts->metres_per_unit[2], facts->degrees_per_unit, facts->semi_major,
           facts->flattening);
    printf("{%a,%a},{%a,%a}}},\n", facts->area_low[0], facts->area_low[1], facts->area_high[0],
           facts->area_high[1]);
}

static size_t write_authority(const char *authority)
{
    Strings codes = codes_of(authority);
    size_t written = 0;
    for (size_t i = 0; i < codes.count; i++) {
        CrsFacts facts;
        if (crs_facts_ask(authority, codes.items[i], &facts)) {
            write_entry(authority, codes.items[i], &facts);
            written++;
        }
    }
    strings_free(&codes);
    return written;
}

int main(void)
{
    puts("#include \"geom/crs/facts.h\"\nconst CrsTableEntry crs_table[] = {");
    size_t size = write_authority("EPSG");
    if (size == 0) {
        fputs("crs_table: PROJ finds no EPSG codes; is its proj.db installed?\n", stderr);
        return 1;
    }
    size += write_authority("OGC");
    printf("};\nconst size_t crs_table_size = %zu;\n", size);
    return fflush(stdout) != 0 || ferror(stdout);
}
