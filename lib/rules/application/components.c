#include "rules/application/components.h"

const ObjectKindFacts object_kinds[OBJECT_NONE] = {
    [OBJECT_COVERAGE] = {"coverage", "a coverage", "AbstractCoverageType",
                         "AbstractDiscreteCoverage", "AbstractContinuousCoverage", "21.8.3"},
    [OBJECT_OBSERVATION] = {"observation", "an observation", "ObservationType", "Observation", NULL,
                            "21.9.3"},
    [OBJECT_FEATURE] = {"feature", "a feature", "AbstractFeatureType", "AbstractFeature", NULL,
                        NULL},
    [OBJECT_GEOMETRY] = {"geometry", "a geometry", "AbstractGeometryType", "AbstractGeometry", NULL,
                         "21.4.2.1"},
    [OBJECT_TOPOLOGY] = {"topology", "a topology object", "AbstractTopologyType",
                         "AbstractTopology", NULL, "21.5.2.1"},
    [OBJECT_TIME] = {"time", "a time object", "AbstractTimeObjectType", "AbstractTimeObject", NULL,
                     "21.6.2.1"},
    [OBJECT_CRS] = {"crs", "a CRS", "AbstractCRSType", "AbstractCRS", NULL, NULL},
    [OBJECT_CRS_PART] = {"crs", "a definition", "IdentifiedObjectType", "Definition", NULL, NULL},
    [OBJECT_DICTIONARY] = {"definition", "a dictionary", "DictionaryType", "Dictionary", NULL,
                           NULL},
    [OBJECT_DEFINITION] = {"definition", "a definition", "DefinitionType", "Definition", NULL,
                           NULL},
    [OBJECT_VALUE] = {"value", "a value object", "CompositeValueType", "AbstractValue", NULL, NULL},
    [OBJECT_OTHER] = {"object", "an object", "AbstractGMLType", "AbstractGML", NULL, NULL},
};

const char *object_kind_key(ObjectKind kind)
{
    return object_kinds[kind == OBJECT_NONE ? OBJECT_OTHER : kind].key;
}

ObjectKind type_kind(const SchemaType *type)
{
    for (; type; type = type->base)
        for (int kind = 0; type->name.vocabulary == VOC_GML && kind < OBJECT_NONE; kind++)
            if (text_equal(type->name.local, object_kinds[kind].type))
                return (ObjectKind)kind;
    return OBJECT_NONE;
}

bool type_is_feature(const SchemaType *type)
{
    return type_kind(type) <= OBJECT_FEATURE;
}

bool type_is_value(const SchemaType *type)
{
    static const char *const roots[] = {"MeasureType", "MeasureOrNilReasonListType", "CodeType",
                                        "CodeOrNilReasonListType"};
    for (size_t i = 0; type->name.local && i < COUNT_OF(roots); i++)
        if (type_derives_from(type, VOC_GML, roots[i]))
            return true;
    return false;
}

bool element_is_object(const SchemaElement *element)
{
    /* GML puts this one property of its own in the group of objects. */
    if (element_substitutes(element, VOC_GML, "coverageFunction"))
        return false;
    return element_substitutes(element, VOC_GML, "AbstractObject") ||
           element_substitutes(element, VOC_GML, "AbstractSurfacePatch") ||
           type_kind(element->type) != OBJECT_NONE;
}

static bool element_is_no_object(const SchemaElement *element)
{
    return !element_is_object(element);
}

bool element_is_misplaced_property(const SchemaElement *element)
{
    const SchemaType *type = element->type;
    char first = element->name.local[0];
    if (first < 'a' || first > 'z' || !element_is_object(element) || type_kind(type) != OBJECT_NONE)
        return false;
    return type_has_property_attributes(type) ||
           (content_find(type->content, element_is_object) &&
            !content_find(type->content, element_is_no_object));
}

bool namespace_is_gml(const char *uri)
{
    Vocabulary vocabulary = vocabulary_of(uri);
    return vocabulary_is_standard(vocabulary) && !vocabulary_is_infra(vocabulary);
}

bool type_has_link(const SchemaType *type)
{
    return type_attribute(type, &(QName){NS_XLINK, "href", VOC_XLINK}) != NULL;
}

bool type_has_property_attributes(const SchemaType *type)
{
    return type_has_link(type) || type_attribute(type, &(QName){NULL, "owns", VOC_NONE});
}

const Particle *type_own_content(const SchemaType *type)
{
    const Particle *content = type->content;
    if (!content || (type->extends && content == type->base->content))
        return NULL;
    /* The model joins inherited and own content in a sequence that stands for the extension. */
    return xsd_is(content->definition.node, "extension") ? content->first->next : content;
}

typedef struct ElementTest {
    bool (*holds)(const SchemaElement *);
} ElementTest;

static bool passes(const Particle *particle, void *context)
{
    const ElementTest *test = context;
    return particle->element && test->holds(particle->element);
}

const SchemaElement *content_find(const Particle *content, bool (*test)(const SchemaElement *))
{
    const Particle *found = particle_find(content, passes, &(ElementTest){test});
    return found ? found->element : NULL;
}

const xmlNode *type_facet(const SchemaType *type, const char *facet)
{
    const xmlNode *node = type->definition.node;
    const xmlNode *restriction = node ? xsd_child(node, "restriction") : NULL;
    return restriction ? xsd_child(restriction, facet) : NULL;
}
