/* What a check works with: options, links, scratch memory and a place for its findings.
 *
 * A scope covers the nodes now in memory and belongs to one thread. When a check asks for an
 * object that is not among them, it is told LINK_PENDING and should just return: all that it
 * reported in this call is dropped, and it is called again in a later pass that has the object. */
#ifndef GMLCONF_GML_SCOPE_H
#define GMLCONF_GML_SCOPE_H

#include "xml/node.h"

typedef struct CheckOptions {
    double tolerance, planarity; /* in metres */
    bool locating;               /* `gmlconf locate` wants records of linear positions */
} CheckOptions;

typedef struct Scope Scope;

const CheckOptions *scope_options(const Scope *scope);
const SchemaModel *scope_model(const Scope *scope);
/* The root of the nodes in memory, on which to remember what concerns them all. */
const Node *scope_root(const Scope *scope);

/* Lasts until the check returns. */
Arena *scope_scratch(Scope *scope);
/* Lasts as long as the nodes do. */
Arena *scope_arena(Scope *scope);

/* Notes a value about a node, such as its evaluated geometry, for as long as the nodes last.
 * `key` is the address of any static object of the caller's. What was worked out while
 * scope_is_pending() is incomplete: do not note it, or call scope_defer() on recalling it. */
void scope_remember(Scope *scope, const Node *node, const void *key, void *value);
void *scope_recall(const Node *node, const void *key);

typedef enum LinkStatus {
    LINK_FOUND,
    LINK_EMPTY,   /* neither link nor content */
    LINK_OUTSIDE, /* it leads out of the document */
    LINK_BROKEN,  /* dangling, or to a wrong kind of object: the link rules report that */
    LINK_PENDING
} LinkStatus;

/* The value of a property: the target of its xlink:href, else its first child (7.2.3.4). Where
 * the link leads outside and there is content too, the content. `*value` is NULL unless found.
 * A target comes with its descendants and its ancestors. */
LinkStatus scope_value(Scope *scope, const Node *property, const Node **value);
/* Likewise, where the reason does not matter: NULL unless found. `property` may be NULL. */
const Node *scope_follow(Scope *scope, const Node *property);
/* The element that a reference names: "#id", an XPointer by id, or a bare id. */
LinkStatus scope_resolve(Scope *scope, const char *text, const Node **target);
/* The reference system whose gml:identifier is `text`; LINK_OUTSIDE if there is none. In a large
 * file, one that stands far after its first use is not found. */
LinkStatus scope_resolve_identifier(Scope *scope, const char *text, const Node **target);
/* Puts this call off, as LINK_PENDING does. */
void scope_defer(Scope *scope);
/* Likewise, unless this is a later pass already or the whole document is in memory. */
void scope_join_later_pass(Scope *scope);
/* Has this call of the check met LINK_PENDING? */
bool scope_is_pending(const Scope *scope);

/* Reports a finding at a node. The result is for setting further members (position, crs, hint,
 * sketch, once, owner, waived_by_default), and is valid until the next report. */
NEVER_NULL Finding *scope_report(Scope *scope, RuleId rule, const Node *node, const char *pattern,
                                 ...) PRINTF_LIKE(4, 5);
/* The findings so far, for adding those that are not of a built-in rule. */
Findings *scope_findings(Scope *scope);
/* Says that the rule had something to look at: a test of such rules is then not `inapplicable`. */
void scope_exercise(Scope *scope, RuleId rule);

/* Hands a result other than a finding to the caller of the run, in document order. `record` is
 * one block from malloc(), and the scope takes it. */
void scope_emit(Scope *scope, const Node *node, void *record);

#endif
