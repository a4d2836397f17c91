/* Where a linearly referenced position lands: what checks emit for `gmlconf locate`. */
#ifndef GMLCONF_GML_LOCATED_H
#define GMLCONF_GML_LOCATED_H

#include "gml/linear.h"

typedef enum LocatedKind {
    LOCATED_EXPRESSION,
    LOCATED_GEOMETRY, /* a position in a linear SRS */
    LOCATED_REFERENT  /* the point of a referent, projected on its element */
} LocatedKind;

typedef enum LocatedStatus {
    LOCATED_PLACED,   /* it has coordinates */
    LOCATED_MEASURED, /* it lies on its element, but has none */
    LOCATED_OFF,
    LOCATED_UNRESOLVED
} LocatedStatus;

/* One block with its texts. A text that does not apply is NULL, and such a number is NAN. */
typedef struct Located {
    LocatedKind kind;
    LocatedStatus status;
    uint32_t line;
    size_t index; /* from 1, in a list of several positions; else 0 */
    const char *id, *feature;
    const char *element, *method, *method_id;
    const char *from, *towards; /* the names of its referents */
    double along;               /* as written */
    const char *unit;
    double distance, fraction; /* from the start of the element */
    const char *distance_unit;
    double position[3];
    int dimension;   /* how many of `position` are set */
    const char *crs; /* as the curve names it */
    const Crs *system;
    const char *reason; /* why it has no coordinates, or what limits them */
    char texts[];
} Located;

void emit_position(Scope *scope, const Node *node, size_t index, const LinearPosition *position,
                   const Station *station, const Offsets *offsets);
void emit_referent(Scope *scope, const Node *node, const LinearElement *element,
                   const ReferentPoint *point);

typedef struct StationText {
    char text[160];
} StationText;

/* "12.5 m", in the unit of the element. */
StationText distance_text(const LinearElement *element, double distance);
/* "340 m past the end (at 350 m of 10 m)". `excess` is that of station_excess(). */
StationText excess_text(const LinearElement *element, const Station *station, double excess);

#endif
