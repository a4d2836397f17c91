/* What compile.c makes and run.c runs. */
#ifndef GMLCONF_SCHEMATRON_COMPILED_H
#define GMLCONF_SCHEMATRON_COMPILED_H

#include "schematron/schematron.h"

#include <libxslt/xsltInternals.h>

struct Schematron {
    xsltStylesheet *stylesheet;
    char *path;
    bool untrusted, svrl, has_phase;
    Strings ids;
};

#endif
