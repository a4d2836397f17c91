/* The table of checks, and calling each on the nodes that it selects. */
#ifndef GMLCONF_RULES_DISPATCH_H
#define GMLCONF_RULES_DISPATCH_H

#include "gml/scope_control.h"
#include "rules/check.h"

/* A call that was put off to a later pass. */
typedef struct Deferral {
    uint64_t offset;      /* of its node */
    uint64_t first, last; /* the offsets that the object around that node spans */
    uint64_t checks;      /* as in ElementClass */
} Deferral;

typedef VEC(Deferral) Deferrals;

/* Sets the members that say what rules make of the class. Without a plan, no check selects it. */
void dispatch_classify(ElementClass *class, const CheckPlan *plan);

/* Calls the checks on all that is new in the tree, and appends the calls put off, in order. */
void dispatch_all(Scope *scope, const Node *root, Deferrals *deferred);
/* Makes these calls again, and keeps those that are put off once more. */
void dispatch_deferred(Scope *scope, const Node *root, Deferrals *deferred);

#endif
