/* The facts of one CRS of an authority: from PROJ's database, or from the table that the build
 * makes of it (tools/crs_table.c), which spares most runs the loading of PROJ. */
#ifndef GMLCONF_GEOM_CRS_FACTS_H
#define GMLCONF_GEOM_CRS_FACTS_H

#include "geom/crs/crs.h"

/* False if PROJ has no such CRS. */
bool crs_facts_ask(const char *authority, const char *code, CrsFacts *facts);

/* Makes `facts` those of a compound CRS that continues with the axes of `part`. */
void crs_facts_append(CrsFacts *facts, const CrsFacts *part);

typedef struct CrsTableEntry {
    char name[16]; /* "EPSG:25832" */
    CrsFacts facts;
} CrsTableEntry;

/* Sorted by name. */
extern const CrsTableEntry crs_table[];
extern const size_t crs_table_size;

#endif
