/* Writing what `gmlconf locate` found. */
#ifndef GMLCONF_REPORT_LOCATIONS_H
#define GMLCONF_REPORT_LOCATIONS_H

#include "gml/located.h"

#include <stdio.h>

/* Borrows all that it points to. */
typedef struct Locations {
    const char *path;
    void *const *records; /* each a Located, in document order */
    size_t count;
} Locations;

typedef struct LocationsFormat {
    const char *name;
    /* The caller checks the stream for errors. */
    void (*write)(FILE *out, const Locations *locations);
} LocationsFormat;

/* The default comes first; the entry after the last has no name. */
extern const LocationsFormat locations_formats[];

void locations_write_text(FILE *out, const Locations *locations);
void locations_write_json(FILE *out, const Locations *locations);
void locations_write_geojson(FILE *out, const Locations *locations);

#endif
