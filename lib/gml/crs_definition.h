/* CRSs and linear SRSs that a document defines itself. */
#ifndef GMLCONF_GML_CRS_DEFINITION_H
#define GMLCONF_GML_CRS_DEFINITION_H

#include "gml/frame.h"

/* Each sets the frame's kind, and its definition, CRS and axes as far as they can be told. */

/* Looks for what `frame->name`, which crs_find() does not know, names in the document. */
void frame_from_document(Scope *scope, Frame *frame);
void frame_from_definition(Scope *scope, const Node *definition, Frame *frame);

/* The abbreviations of the axes of a CRS definition, in the scope's scratch memory; NULL where
 * one is not stated. Returns their number, or 0 if the document does not hold them all. */
int crs_definition_axes(Scope *scope, const Node *definition, const char *const **abbreviations);

#endif
