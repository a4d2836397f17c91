/* What the files that read linear referencing share. */
#ifndef GMLCONF_GML_LINEAR_PARTS_H
#define GMLCONF_GML_LINEAR_PARTS_H

#include "gml/linear.h"

/* A value that is remembered even if a link was pending, so that a long chain that leaves the
 * nodes in memory is not walked again from each of its members. */
typedef struct Remembered {
    void *value;
    bool incomplete;
} Remembered;

/* Marks it as incomplete if a link is pending. */
Remembered *linear_remember(Scope *scope, const Node *node, const void *key, void *value);
/* Puts the check off if the value is incomplete. */
void *linear_recall(Scope *scope, const Node *node, const void *key);

/* scope_value() that allows a NULL property; NULL unless found. */
const Node *linear_value(Scope *scope, const Node *property);
/* A name for the value of a property, for which that need not be in memory: its id, or a link to
 * another file as it is written. NULL if there is none. */
const char *linear_value_name(Scope *scope, const Node *property);
/* The text of linear_child(), or NULL. */
const char *linear_text(const Node *node, const char *local);

/* In the unit of its `uom`, else in `fallback`. The value is NAN if it is no number. */
Amount read_amount(const Node *node, Unit fallback);
/* The children of that name, which are of gmllr:StartValueType. */
StartValues read_start_values(Scope *scope, const Node *node, const char *local);
/* Sets the element and the method, or `unresolved`. An empty `lrm` is the default method. */
void read_element_and_method(Scope *scope, const Node *element, const Node *lrm,
                             LinearPosition *position);

/* A curve as it is measured along. */
typedef struct Track {
    const Node *curve;
    Route *route; /* or NULL, and `no_route` says why */
    const char *no_route;
    const char *crs_name;
    const Control *controls;
    size_t control_count;
    const char *no_controls;
} Track;

bool is_measurable_curve(const Node *node);
/* A curve, or the only curve of a feature. */
const Track *read_track(Scope *scope, const Node *node);

bool is_alignment(const Node *node);
/* Adds an InfraGML alignment, in plan, and sets the builder's CRS. Returns why not, or NULL. */
const char *read_alignment(Scope *scope, const Node *node, RouteBuilder *builder);
/* Returns why the curve cannot be added, or NULL. */
const char *route_add_curve(RouteBuilder *builder, const Curve *curve);

#endif
