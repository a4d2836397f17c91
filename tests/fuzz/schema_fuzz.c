/* An application schema and a document for it: each is checked. */
#include "fuzz.h"
#include "xml_mutator.h"

#define TYPES                                                                                      \
    "string token int decimal double boolean date duration anyURI QName ID IDREF IDREFS NMTOKENS " \
    "base64Binary anyType anySimpleType t:Site t:Base t:Wide t:Narrow t:Code t:Codes t:Either "    \
    "t:Length gml:AbstractFeatureType gml:PointPropertyType gml:ReferenceType"
#define GLOBALS "t:Site t:part t:wall t:door t:parts t:marks t:mark gml:AbstractFeature gml:Point"

static const char *const attributes[][2] = {
    {"type", TYPES},
    {"base", TYPES},
    {"itemType", TYPES},
    {"memberTypes", TYPES},
    {"ref", GLOBALS},
    {"substitutionGroup", GLOBALS},
    {"name", "Site Base Wide Code part wall door parts marks mark a b"},
    {"minOccurs", "0 1 2 3 1073741824"},
    {"maxOccurs", "0 1 2 3 unbounded 1073741824"},
    {"value", NUMBERS},
    {"fixed", "1 1.0 a true"},
    {"default", "1 a"},
    {"use", "required optional prohibited"},
    {"form", "qualified unqualified"},
    {"abstract", "true false"},
    {"nillable", "true false"},
    {"mixed", "true false"},
    {"namespace", "##any ##other ##local ##targetNamespace urn:t urn:u"},
    {"processContents", "strict lax skip"},
    {"schemaLocation", "t.xsd ../app.xsd missing.xsd"},
};

static const char *const families[] = {
    "sequence choice all",
    "restriction extension list union",
    "simpleContent complexContent",
    "simpleType complexType",
    "element attribute any anyAttribute",
    "group attributeGroup",
    "include import redefine",
    "key unique keyref",
    "enumeration pattern length maxLength totalDigits fractionDigits minInclusive maxExclusive",
    "part wall door a b c Site",
};

const Language language = {attributes, COUNT_OF(attributes), families, COUNT_OF(families)};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (input_save_pair(data, size, "t.xsd", "input.gml", "")) {
        require_sound_check("t.xsd", false);
        require_sound_check("input.gml", false);
    }
    return 0;
}
