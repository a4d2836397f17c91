/* Which CRS is in force at an element. Nothing here reports a finding. */
#ifndef GMLCONF_GML_FRAME_H
#define GMLCONF_GML_FRAME_H

#include "geom/crs/crs.h"
#include "gml/scope.h"

typedef enum FrameKind {
    FRAME_MISSING, /* nothing names a CRS */
    FRAME_UNKNOWN, /* a name that we do not know, or a definition that we cannot evaluate */
    FRAME_CRS,
    FRAME_LINEAR, /* a linear SRS of this document: the ordinates are distances and offsets */
    FRAME_PENDING /* the definition is not in memory: see LINK_PENDING */
} FrameKind;

/* What the coordinates at an element refer to. It lasts as long as the nodes do. */
typedef struct Frame {
    FrameKind kind;
    int axes;               /* of the CRS; 0 if not known */
    int declared;           /* the srsDimension in force; 0 if there is none */
    int suggested;          /* else one from afar, which need not hold here; or 0 */
    const Crs *crs;         /* NULL unless FRAME_CRS */
    const char *name;       /* as written, or NULL */
    const Node *named_at;   /* the element that names it, or NULL */
    const Node *definition; /* the CRS or linear SRS in this document, or NULL */
} Frame;

/* The ordinates that a position should have; 0 if nothing says. */
static inline int frame_dimension(const Frame *frame)
{
    return frame->declared ? frame->declared : frame->axes;
}

/* As written on one element; NULL where absent. */
typedef struct SrsAttributes {
    const char *name, *dimension, *axis_labels, *uom_labels, *count;
} SrsAttributes;

SrsAttributes srs_attributes_of(const Node *node);

/* Looks at the element, the geometries around it, and then, outward, at the boundedBy and
 * InfraGML's crs and defaultCRS of the features around it (GML 3.2, 9.10 and 10.1.3.2). */
Frame frame_at(Scope *scope, const Node *node);
/* What a reference such as an srsName means in this document. */
Frame frame_named(Scope *scope, const Node *node, const char *name);

/* What an InfraGML crs or another property whose value is a CRS gives. */
Frame frame_of_property(Scope *scope, const Node *property);

/* The envelope in the boundedBy of `owner`, or NULL. */
const Node *bounding_envelope(Scope *scope, const Node *owner);
/* Is it gml:Envelope, GML 2's gml:Box, or derived from one of them? */
bool is_envelope(const ElementClass *class);
/* Are the geometries in it in coordinates of their own, such as those of a CityGML prototype? */
bool starts_local_frame(const ElementClass *class);

/* Do later siblings need an element of this class to find their CRS? */
bool gives_crs_context(const ElementClass *class);

/* Sets a finding's position, dimension and CRS. */
void finding_set_position(Finding *finding, const Frame *frame, const double *position,
                          int dimension);

#endif
