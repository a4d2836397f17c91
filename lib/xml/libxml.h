/* The process-wide set-up of libxml2, and what differs between its versions. */
#ifndef GMLCONF_XML_LIBXML_H
#define GMLCONF_XML_LIBXML_H

#include <libxml/parser.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError *LibxmlError;
#else
typedef xmlError *LibxmlError;
#endif

/* Call before any other use of libxml2; further calls do nothing. From then on libxml2 cannot
 * open a file or URL by itself, and a failed allocation in it ends the process with status 2. */
void libxml_set_up(void);
/* Keeps libxml2 from printing on this thread. */
void libxml_silence(void);
void libxml_ignore_error(void *context, LibxmlError error);

/* Until it is called with NULL, `serve` answers what libxml2 asks to load on this thread.
 * It returns NULL, or text that lasts until its next call. */
typedef const char *LibxmlServer(void *context, const char *url);
void libxml_serve(LibxmlServer *serve, void *context);

#endif
