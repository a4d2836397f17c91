/* Findings for a cause that would repeat on every feature, or on every part of a geometry.
 *
 * once_for() and once_for_node() make only the first such finding of a document count. Asking
 * once_is_new() or once_is_new_node() beforehand spares the making of most of the others. Those
 * two know only the nodes in memory; ask them after all links have been followed. */
#ifndef GMLCONF_RULES_ONCE_H
#define GMLCONF_RULES_ONCE_H

#include "gml/scope.h"

/* Each sets Finding.once, and returns the finding. */
Finding *once_for(Finding *finding, const char *cause);
Finding *once_for_node(Finding *finding, const Node *node);

bool once_is_new(Scope *scope, RuleId rule, const char *cause);
bool once_is_new_node(Scope *scope, RuleId rule, const Node *node);

#endif
