/* Small libxml2 trees made from the streamed nodes, on which the built-in rules run.
 *
 * Those rules can ask what the schema model knows, with QNames that their sch:ns elements bind:
 *   gmlconf:derives-from(element, 'type')  is it of that type, or of one derived from it?
 *   gmlconf:substitutes(element, 'name')   is it that element, or in its substitution group?
 *   gmlconf:is-valid(element)              is it, with all below it, free of XSD errors?
 *   gmlconf:value(property)                the start tag of the object that it holds or links to;
 *                                          empty if the link is broken or leaves the document */
#ifndef GMLCONF_SCHEMATRON_CUTOUT_H
#define GMLCONF_SCHEMATRON_CUTOUT_H

#include "gml/scope.h"

#include <libxml/tree.h>

typedef enum CutoutExtent {
    CUTOUT_TAG,    /* the element and its attributes, without IDs */
    CUTOUT_MARKUP, /* its descendants too, in the same way */
    CUTOUT_ALL     /* IDs and text too */
} CutoutExtent;

/* A document whose root element stands for `node`. The caller frees it. */
NEVER_NULL xmlDoc *cutout_new(Scope *scope, const Node *node, CutoutExtent extent);
/* The node for which an element of a cut-out stands, or that holds another kind of node. */
const Node *cutout_node(const xmlNode *node);
/* Is it certain that the rules cannot tell the cut-outs of the two apart? */
bool cutout_same(const Node *a, const Node *b, CutoutExtent extent);

#endif
