#include "xml/name.h"

Vocabulary vocabulary_of(const char *uri)
{
    static const struct {
        const char *uri;
        Vocabulary vocabulary;
    } known[] = {
        {NS_XSD, VOC_XSD},           {NS_XSI, VOC_XSI},
        {NS_XML, VOC_XML},           {NS_XLINK, VOC_XLINK},
        {NS_GML32, VOC_GML},         {NS_GML31, VOC_GML},
        {NS_GML33 "xbt", VOC_XBT},   {NS_GML33 "ce", VOC_CE},
        {NS_GML33 "tin", VOC_TIN},   {NS_GML33 "lr", VOC_LR},
        {NS_GML33 "lrtr", VOC_LRTR}, {NS_GML33 "lro", VOC_LRO},
        {NS_GML33 "lrov", VOC_LROV}, {NS_GML33 "rgrid", VOC_RGRID},
        {NS_GML33 "exr", VOC_EXR},   {NS_INFRA, VOC_INFRA},
    };
    if (!uri || !*uri)
        return VOC_NONE;
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (strcmp(uri, known[i].uri) == 0)
            return known[i].vocabulary;
    return text_starts_with(uri, "http://www.opengis.net/infragml/") ? VOC_INFRA_PART : VOC_OTHER;
}
