/* Expanded names, and the namespaces that the rules know. */
#ifndef GMLCONF_XML_NAME_H
#define GMLCONF_XML_NAME_H

#include "base/text.h"

#define NS_XSD "http://www.w3.org/2001/XMLSchema"
#define NS_XSI "http://www.w3.org/2001/XMLSchema-instance"
#define NS_XML "http://www.w3.org/XML/1998/namespace"
#define NS_XLINK "http://www.w3.org/1999/xlink"
#define NS_CATALOG "urn:oasis:names:tc:entity:xmlns:xml:catalog"
#define NS_GML32 "http://www.opengis.net/gml/3.2"
#define NS_GML31 "http://www.opengis.net/gml"      /* GML 2 too */
#define NS_GML33 "http://www.opengis.net/gml/3.3/" /* followed by the part's name */
#define NS_INFRA "http://www.opengis.net/infragml/core/1.0"

typedef enum Vocabulary {
    VOC_NONE,  /* no namespace */
    VOC_OTHER, /* an application's */
    VOC_XSD,
    VOC_XSI,
    VOC_XML,
    VOC_XLINK,
    VOC_GML, /* 3.2 and the versions before it */
    VOC_XBT,
    VOC_CE,
    VOC_TIN,
    VOC_LR,
    VOC_LRTR,
    VOC_LRO,
    VOC_LROV,
    VOC_RGRID,
    VOC_EXR,
    VOC_INFRA,     /* InfraGML core */
    VOC_INFRA_PART /* its Parts 1 to 7 */
} Vocabulary;

typedef struct QName {
    const char *uri; /* NULL for no namespace */
    const char *local;
    Vocabulary vocabulary;
} QName;

Vocabulary vocabulary_of(const char *uri);

/* Is it of GML, in any version, or of InfraGML? */
static inline bool vocabulary_is_standard(Vocabulary vocabulary)
{
    return vocabulary >= VOC_GML;
}

static inline bool vocabulary_is_infra(Vocabulary vocabulary)
{
    return vocabulary >= VOC_INFRA;
}

static inline bool name_is(const QName *name, Vocabulary vocabulary, const char *local)
{
    return name->vocabulary == vocabulary && text_equal(name->local, local);
}

static inline bool name_equal(const QName *a, const QName *b)
{
    return text_equal(a->local, b->local) && text_equal(a->uri, b->uri);
}

#endif
