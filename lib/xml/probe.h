/* A look at the start of a document, which tells what to load before it is read. */
#ifndef GMLCONF_XML_PROBE_H
#define GMLCONF_XML_PROBE_H

#include "xml/parser.h"

/* Owns its strings, any of which may be NULL. */
typedef struct Probe {
    char *root_uri, *root_local;
    Place root_place;
    char *schema_location, *no_namespace_location;
    bool declares_gml;  /* the root binds a prefix to GML or InfraGML */
    char *exception;    /* what a service's exception report says */
    Strings xml_models; /* the data of each xml-model instruction */
} Probe;

/* The result is PARSE_STOPPED or PARSE_COMPLETE if the root's start tag was read. */
ParseResult probe_document(const char *path, Probe *probe);
bool probe_is_schema(const Probe *probe);
void probe_release(Probe *probe);

#endif
