/* Linear referencing on plain values: from a position to its distance from the start of its
 * element (ISO 19148, 6.1.1.4). Every pointer and text here is borrowed. */
#ifndef GMLCONF_GEOM_LINEAR_POSITION_H
#define GMLCONF_GEOM_LINEAR_POSITION_H

#include "geom/linear/place.h"

#include <stdint.h>

typedef struct Referent Referent;

typedef struct LinearPosition {
    const char *unresolved; /* why it could not be read, or NULL */
    const LinearElement *element;
    const LinearMethod *method;
    Amount along;
    Referent *from, *towards; /* or NULL */
    bool faulty;
} LinearPosition;

struct Referent {
    Span name;
    uint64_t order;                 /* any that tells referents apart */
    const char *owner;              /* an element's id, subject or holder; or NULL */
    const LinearPosition *location; /* or NULL */
    bool location_has_offset;
    ReferentPoint point;
    bool has_position; /* one is given, even if it could not be read into `point` */
    StartValues restarts;
    bool faulty;

    /* What has been worked out; zero at first. */
    enum {
        REFERENT_NEW,
        REFERENT_WAITING,
        REFERENT_SETTLED
    } state;
    Referent *dependent;
    Station station;
    const Referent *walked_from;
    size_t cycle_length;
    const LinearElement *projected_on;
    Station projection;
};

/* Resolves each referent that it needs once, without recursion. */
Station position_station(const LinearPosition *position, double tolerance);
/* Where a referent stands on an element: by its location, else its point, else its name. */
Station referent_station(Referent *referent, const LinearElement *element, double tolerance);
/* How many referents are located from each other in a circle, if this is the one of them that is
 * first in order; else 0. */
size_t referent_cycle_length(Referent *referent);

#endif
