/* What the checks of linear referencing share. */
#ifndef GMLCONF_RULES_LINEAR_REPORT_H
#define GMLCONF_RULES_LINEAR_REPORT_H

#include "gml/located.h"

typedef struct Label {
    char text[100];
} Label;

/* For messages: `the method "chainage"`, `the element run`, `the referent "post 4"`. */
Label method_label(const LinearMethod *method);
Label element_label(const LinearElement *element);
Label referent_label(const Referent *referent);

/* Reports lr-needs-curve at `node` if the method (or NULL) needs what the element is not. */
void check_method_on_element(Scope *scope, const Node *node, const LinearMethod *method,
                             const LinearElement *element);
/* Likewise for a position or SRS, unless the method is its element's default and reported there. */
void check_needs_curve(Scope *scope, const Node *node, const LinearPosition *position);
/* Reports lr-distance-range. `others` is how many more of the same list fall off. */
void report_off_element(Scope *scope, const Node *node, const LinearPosition *position,
                        const Station *station, size_t others);

#endif
