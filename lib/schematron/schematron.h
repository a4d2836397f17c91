/* Compiling ISO Schematron and running it. Every `*error` reads "FILE:LINE: why", and the caller
 * frees it. Rules never write a file or open a socket. */
#ifndef GMLCONF_SCHEMATRON_SCHEMATRON_H
#define GMLCONF_SCHEMATRON_SCHEMATRON_H

#include "base/vec.h"

#include <libxml/tree.h>

#define NS_SCHEMATRON "http://purl.oclc.org/dsdl/schematron"
#define NS_SVRL "http://purl.oclc.org/dsdl/svrl"
#define NS_GMLCONF "urn:x-gmlconf:schematron"

/* Ends each message that says what untrusted rules may not do. */
#define IF_TRUSTED "; give them with --schematron if you trust them"

/* Immutable once compiled, so threads share it. */
typedef struct Schematron Schematron;

typedef struct SchematronOptions {
    const char *phase;   /* NULL for the file's default phase */
    bool phase_optional; /* a file that lacks the phase runs in its default one */
    bool svrl;
    /* A document named the file, and not the user: it gets no XSLT of its own, reads only below
     * the document's folder, and is stopped if it takes too much time or memory. */
    bool untrusted;
} SchematronOptions;

/* NULL on failure. */
Schematron *schematron_compile(const char *path, const SchematronOptions *options, char **error);
/* Takes a stylesheet that the build compiled. Its queries may ask the schema model. */
Schematron *schematron_adopt(xmlDoc *stylesheet, char **error);
void schematron_free(Schematron *schematron);

/* Does it have the phase that the options asked for? */
bool schematron_has_phase(const Schematron *schematron);
/* Of the assertions that have one; borrowed. */
const Strings *schematron_assertion_ids(const Schematron *schematron);

/* A failed assert or a successful report. Texts that it does not have are NULL. */
typedef struct Breach {
    const xmlNode *node; /* in the document, or in a subordinate one */
    const char *id, *role, *flag;
    const char *message; /* never NULL */
    const char *diagnostics;
} Breach;

typedef struct SchematronRun {
    xmlDoc *document;                                    /* its URL is its path */
    void (*report)(const Breach *breach, void *context); /* the breach lasts for the call */
    void *context;
} SchematronRun;

/* False if a rule stopped with an error; nothing is reported then. If it was compiled for SVRL,
 * sets `*svrl` to a tree that the caller frees. */
bool schematron_run(const Schematron *schematron, const SchematronRun *run, xmlDoc **svrl,
                    char **error);

#endif
