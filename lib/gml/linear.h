/* What the linear_ files share. They read linear referencing as plain values from the elements of
 * GML 3.3 clause 9, of InfraGML and of DIGGS, and report no finding. Each object is read once,
 * however many links lead to it, and lasts as long as the nodes do. Results mean nothing while
 * scope_is_pending(). */
#ifndef GMLCONF_GML_LINEAR_H
#define GMLCONF_GML_LINEAR_H

#include "geom/linear/place.h"
#include "geom/linear/position.h"
#include "gml/figure.h"

bool is_linear_method(const ElementClass *class);
bool is_linear_element(const ElementClass *class);
bool is_referent(const ElementClass *class);
bool is_linear_system(const ElementClass *class);

/* The child of this name in a namespace of linear referencing, the most derived if there are two;
 * else an application's own, as InfraGML and DIGGS have. NULL if none, or `node` is NULL. */
const Node *linear_child(const Node *node, const char *local);

/* A name for the value of a property, for which that need not be in memory: its id, or a link to
 * another file as it is written. NULL if there is none. */
const char *linear_value_name(Scope *scope, const Node *property);
/* The text of linear_child(), or NULL. */
const char *linear_text(const Node *node, const char *local);

/* In the unit of its `uom`, else in `fallback`. The value is NAN if it is no number. */
Amount read_amount(const Node *node, Unit fallback);
/* Half a unit of the last digit of the number that `text` starts with. */
double rounding_of(const char *text);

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

#endif
