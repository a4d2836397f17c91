/* The members that several of the JSON formats have. Each goes into the open object. */
#ifndef GMLCONF_REPORT_JSON_PARTS_H
#define GMLCONF_REPORT_JSON_PARTS_H

#include "base/results.h"
#include "geom/crs/crs.h"
#include "report/json_writer.h"

/* As json_put_text(); a name that is not UTF-8 also goes, percent-encoded, under KEY_bytes. */
void json_put_path(JsonWriter *writer, const char *key, const char *path);
/* All but its sketch. */
void json_put_finding_members(JsonWriter *writer, const Finding *finding);
/* "counts": for each rule, all its findings. */
void json_put_rule_counts(JsonWriter *writer, const DocumentResult *document, JsonLayout layout);
/* GeoJSON's "geometry": a point in WGS 84, or null if `crs` is NULL or does not place it. */
void json_put_geometry(JsonWriter *writer, const Crs *crs, const double position[3]);

#endif
