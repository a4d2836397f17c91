/* A check looks at the elements that it selects, and reports breaches of one or more rules.
 * Define one as `const Check NAME = {...};` at the start of a line in this folder: the build
 * puts it in the table. Checks run on several threads at once, so keep state in the scope. */
#ifndef GMLCONF_RULES_CHECK_H
#define GMLCONF_RULES_CHECK_H

#include "gml/scope.h"

/* What is known of a document before it is read. */
typedef struct CheckPlan {
    const CheckOptions *options;
    const SchemaModel *model;
    bool wanted[RULE_COUNT]; /* false for a CLASS_ONLY rule whose classes cannot run */
} CheckPlan;

typedef struct Check {
    /* Asked once per class of element and document, so it may be slow. */
    bool (*selects)(const ElementClass *class, const CheckPlan *plan);
    /* Called once per selected element, outer ones first, valid or not: see NODE_HOLDS_INVALID. */
    void (*run)(Scope *scope, const Node *node);
    /* It reads the element's descendants, which must then be in memory together. Never set this
     * for a feature that may be a collection, or for its properties. */
    bool needs_descendants;
} Check;

#endif
