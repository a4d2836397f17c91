/* What all geometry is read from: members, points and the space that they lie in. Curves and
 * surfaces are in gml/figure.h. Nothing here reports a finding.
 *
 * Points are in the CRS's own axes and units. Results last until the check returns, and are set
 * only with READ_FINE unless a comment says more. */
#ifndef GMLCONF_GML_GEOMETRY_H
#define GMLCONF_GML_GEOMETRY_H

#include "gml/kind.h"
#include "gml/positions.h"

/* The worst status of its parts is that of the whole. */
typedef enum ReadStatus {
    READ_FINE,
    /* A part is outside the run, empty, in another CRS than the rest, in a linear SRS, or of a
     * kind that we do not evaluate. */
    READ_UNEVALUATED,
    READ_BROKEN, /* it has a fault that is reported where it stands */
    READ_PENDING /* see LINK_PENDING: just return */
} ReadStatus;

static inline ReadStatus read_worst(ReadStatus a, ReadStatus b)
{
    return a > b ? a : b;
}

/* What the points of a geometry refer to. */
typedef struct Space {
    Frame frame;   /* frame.crs is the reading that fits, for a name used with both axis orders */
    int dimension; /* 1, 2 or 3: the least of its parts; ordinates past the third are dropped */
    bool guessed;  /* see Positions.guessed */
} Space;

/* Can points of the two be compared? */
bool space_same(const Space *a, const Space *b);
/* Widens `space` to cover `other` too; false if they are not the same. A zeroed one is empty. */
bool space_merge(Space *space, const Space *other);

/* For showing a computed value: never -0, and unchanged where a double has no such digits. */
double rounded_to_steps(double value, double steps_per_unit);
/* As ordinates_text(), but rounded to about a micrometre, as the point may be computed. */
PointText point_text(const Space *space, Point point);

/* How many different points it has, counting no further than three. */
size_t path_distinct_up_to_three(Path path);

/* scope_value() as a ReadStatus. */
ReadStatus read_value(Scope *scope, const Node *property, const Node **value);

/* Walks the members of a composite, ring, shell or aggregate, the segments of a curve, the patches
 * of a surface, or the base of an orientable:
 *     for (Member member = {0}; member_next(scope, node, &member);) */
typedef struct Member {
    const Node *property;
    const Node *value; /* NULL unless `status` is READ_FINE */
    ReadStatus status;
} Member;

bool member_next(Scope *scope, const Node *node, Member *member);

/* A gml:Point, or an element that holds one position, such as gml:pos. */
ReadStatus read_point(Scope *scope, const Node *node, Point *point, Space *space);
/* False unless `node`, which may be NULL, holds from one to three finite numbers. */
bool read_vector(Scope *scope, const Node *node, Point *vector, size_t *size);
/* The positions that the children of `node` give: pos, posList, coordinates, coord, pointProperty
 * and pointRep. They are as written: any number of them, repeats included. */
ReadStatus read_control_points(Scope *scope, const Node *node, Path *points, Space *space);

#endif
