#include "unit.h"

#include "rules/infra_elements.h"

static const char *shown_by(Vocabulary vocabulary, const char *local, const SchemaType *type)
{
    return infra_table_element(&(ElementClass){{NULL, local, vocabulary}, .type = type});
}

START_TEST(knows_elements_by_name_and_by_type)
{
    SchemaType feature = {.name = {NS_INFRA, "FeatureType", VOC_INFRA}};
    SchemaType anonymous = {.name = {NS_INFRA, NULL, VOC_INFRA}, .base = &feature};
    SchemaType side = {.name = {NS_INFRA, "SideType", VOC_INFRA}};
    SchemaType property = {.name = {NS_INFRA, "PropertyPropertyType", VOC_INFRA}};
    ck_assert_pstr_eq(shown_by(VOC_INFRA, "Document", &feature), "Document");
    ck_assert_pstr_eq(shown_by(VOC_INFRA, "indexedPointList", NULL), "IndexedPointList");
    ck_assert_pstr_eq(shown_by(VOC_OTHER, "Quay", &anonymous), "Feature");
    ck_assert_pstr_eq(shown_by(VOC_INFRA_PART, "side", &side), "SideType");
    ck_assert_ptr_null(shown_by(VOC_INFRA, "property", &property));
    ck_assert_ptr_null(shown_by(VOC_OTHER, "Document", NULL));
}
END_TEST

UNIT_SUITE("infra_elements", knows_elements_by_name_and_by_type)
