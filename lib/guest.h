/* A run replaces hooks of libxml2 and libxslt that hold for the whole process. Inside another
 * program, which may use those libraries too, they are given back whenever no run is going on. */
#ifndef GMLCONF_GUEST_H
#define GMLCONF_GUEST_H

#include <libxml/xmlerror.h>
#include <locale.h>

/* What the calling thread had set for itself. */
typedef struct HostHandlers {
    xmlGenericErrorFunc generic;
    xmlStructuredErrorFunc structured;
    void *generic_context, *structured_context;
    locale_t locale;
} HostHandlers;

/* Call the two in pairs, on one thread. */
HostHandlers guest_arrive(void);
void guest_leave(HostHandlers handlers);

#endif
