/* The xml-model processing instruction (ISO/IEC 19757-11), as far as it names Schematron. */
#ifndef GMLCONF_RUN_XML_MODEL_H
#define GMLCONF_RUN_XML_MODEL_H

#include <stdbool.h>

typedef struct XmlModel {
    char *href;  /* NULL if it has none */
    char *phase; /* or NULL */
} XmlModel;

/* Reads an instruction's data. False, with nothing to release, if it is for another language. */
bool xml_model_read(const char *data, XmlModel *model);
void xml_model_release(XmlModel *model);

#endif
