/* The spellings of CRS names. PROJ is never given a name from a document: it would search for it
 * by title, slowly, and answer with something else. */
#ifndef GMLCONF_GEOM_CRS_NAME_H
#define GMLCONF_GEOM_CRS_NAME_H

#include <stdbool.h>

enum {
    CRS_MOST_PARTS = 6
};

typedef struct CrsCode {
    char authority[12]; /* in its proper case */
    char code[32];
} CrsCode;

typedef enum CrsForm {
    CRS_FORM_SHORT,
    CRS_FORM_EPSG_XML,
    CRS_FORM_URN,
    CRS_FORM_HTTP,
    CRS_FORM_ADV
} CrsForm;

typedef enum CrsOrder {
    CRS_ORDER_OFFICIAL,
    CRS_ORDER_EITHER,
    CRS_ORDER_EAST_FIRST
} CrsOrder;

typedef struct CrsName {
    CrsCode parts[CRS_MOST_PARTS]; /* more than one in a compound name */
    int part_count;
    CrsForm form;
    CrsOrder order;
    bool misspelt;
} CrsName;

/* False if it has none of the forms that we know. Whether its codes exist is not asked. */
bool crs_name_parse(const char *text, CrsName *name);
/* The proper spelling of `text`, which was parsed into `name`. The caller frees it. */
char *crs_name_respell(const char *text, const CrsName *name);

/* The authority of AdV's heights that have no EPSG code; all are in metres. */
#define CRS_AUTHORITY_ADV "AdV"

#endif
