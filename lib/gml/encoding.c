#include "gml/encoding.h"

static Encoding encoding_by_name(const QName *name)
{
    static const struct {
        const char *local;
        Encoding encoding;
    } names[] = {
        {"posList", ENCODING_LIST},         {"pos", ENCODING_POSITION},
        {"lowerCorner", ENCODING_POSITION}, {"upperCorner", ENCODING_POSITION},
        {"coordinates", ENCODING_TUPLES},   {"coord", ENCODING_COORD},
        {"vector", ENCODING_VECTOR},        {"offsetVector", ENCODING_VECTOR},
        {"normal", ENCODING_VECTOR},        {"refDirection", ENCODING_VECTOR},
        {"vectorAtStart", ENCODING_VECTOR}, {"vectorAtEnd", ENCODING_VECTOR},
    };
    if (!vocabulary_is_standard(name->vocabulary))
        return ENCODING_NONE;
    if (name_is(name, VOC_INFRA, "coordinates")) /* of a point of a mesh */
        return ENCODING_POSITION;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (text_equal(name->local, names[i].local))
            return name->vocabulary == VOC_GML || (names[i].encoding == ENCODING_VECTOR &&
                                                   !vocabulary_is_infra(name->vocabulary))
                       ? names[i].encoding
                       : ENCODING_NONE;
    return ENCODING_NONE;
}

Encoding encoding_of(const ElementClass *class)
{
    Encoding encoding = encoding_by_name(&class->name);
    if (encoding != ENCODING_NONE)
        return encoding;
    if (type_derives_from(class->type, VOC_GML, "VectorType"))
        return ENCODING_VECTOR;
    if (type_derives_from(class->type, VOC_GML, "DirectPositionType"))
        return ENCODING_POSITION;
    if (type_derives_from(class->type, VOC_GML, "DirectPositionListType"))
        return ENCODING_LIST;
    return ENCODING_NONE;
}
