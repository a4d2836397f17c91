/* Findings for a cause that would repeat on every feature, or on every part of a geometry. */
#ifndef GMLCONF_RULES_ONCE_H
#define GMLCONF_RULES_ONCE_H

#include "gml/scope.h"

/* Finding.once has the last word; asking this first spares the making of findings that it would
 * drop. False if this rule and `cause`, which must last as long as the nodes, were asked about
 * before among the nodes in memory. Ask after all links have been followed. */
bool once_is_new(Scope *scope, const Node *node, RuleId rule, const char *cause);
/* Sets Finding.once, and returns the finding. */
Finding *once_for(Finding *finding, const char *cause);

/* True the first time that it is asked about this rule and node. */
bool once_per_node(Scope *scope, const Node *node, RuleId rule);

#endif
