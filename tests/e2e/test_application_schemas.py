"""Schemas as inputs and behind documents: which classes run, and which tests a fault fails."""

import subprocess
from pathlib import Path

from support import FIXTURES, GML, Case, findings, outcome

IMPORT = (
    f'<import namespace="{GML}" schemaLocation="http://schemas.opengis.net/gml/3.2.1/gml.xsd"/>'
)
BUOY = (
    '<element name="Buoy" type="gml:DynamicFeatureType" substitutionGroup="gml:AbstractFeature"/>'
)
LOOSE = '<element name="{}" type="gml:DynamicFeatureType"/>'
SPEC = "http://www.opengis.net/spec/GML/3.3/conf/"


def schema(*lines, target="urn:h", attributes=""):
    """A schema with the given lines from line 2 on."""
    return "\n".join(
        [
            f'<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:gml="{GML}" xmlns:h="urn:h"'
            f' targetNamespace="{target}" elementFormDefault="qualified"{attributes}>',
            *lines,
            "</schema>",
        ]
    )


def encoding_rule(url, namespace="exr"):
    return (
        f'<annotation><appinfo><extendedEncodingRule xmlns="http://www.opengis.net/gml/3.3/'
        f'{namespace}">{url}</extendedEncodingRule></appinfo></annotation>'
    )


def tests_with(document, wanted):
    """The tests that have this outcome, by the end of their URI."""
    tests = (test for entry in document["classes"].values() for test in entry["tests"].items())
    endings = (uri.split("#clause-")[-1] for uri, test in tests if test["outcome"] == wanted)
    return {ending.split("/conf/")[-1].split(":iso19148:")[-1] for ending in endings}


def classes(document):
    return {entry["name"] for entry in document["classes"].values()}


def places(document):
    return [(f["rule"], Path(f.get("file", "")).name, f["line"]) for f in document["findings"]]


class SchemaCase(Case):
    def check_schema(self, content, *options):
        return self.check(content, *options, name="h.xsd")

    def fixture(self, name, *options):
        return self.report(*options, FIXTURES / f"{name}.xsd")["documents"][0]


class SchemaAsInput(SchemaCase):
    def test_a_fault_fails_the_tests_that_speak_of_it_and_no_others(self):
        expected = {
            "app-namespace/fail": "A.1.1.1",
            "app-namespace/fail-gml": "A.1.1.1",
            "app-no-objects/fail": "A.1.1.2",
            "app-gml-import/fail": "A.1.1.3",
            "app-gml-import/fail-absent": "A.1.1.3",
            "app-object-in-object/fail": "A.1.1.5 A.1.1.7",
            "app-object-in-object/fail-object-type": "A.1.1.5",
            "app-substitution-group/fail": "A.1.1.6 A.1.1.15 A.1.4",
            "app-substitution-group/fail-restriction": "A.1.5",
            "app-substitution-group/fail-kinds": "A.1.1.15 A.1.4 A.1.5 A.1.6 A.1.7 A.1.8 A.1.9 "
            "A.1.10 A.1.11",
            "app-property-pattern/fail": "A.1.1.8 A.1.1.10",
            "app-collection/fail": "A.1.1.16 A.1.4",
            "app-collection/fail-text": "A.1.1.14",
            "infra-header/fail": "core/header",
        }
        for name, tests in expected.items():
            with self.subTest(name):
                self.assertEqual(tests_with(self.fixture(name), "failed"), set(tests.split()))

    def test_a_faulty_property_fails_the_test_for_its_kind(self):
        link = '<attributeGroup ref="gml:AssociationAttributeGroup"/>'
        kinds = [
            ("AbstractMetadataPropertyType", "AbstractFeature", link, "", "A.1.1.9"),
            ("DictionaryEntryType", "Point", "", "", "A.1.1.14"),
            ("ReferenceType", "Edge", "", "", "A.1.1.11"),
            ("ReferenceType", "TimeInstant", "", "", "A.1.1.12"),
            ("ReferenceType", "Definition", "", "locationReference", "A.1.1.13"),
        ]
        for base, value, attributes, head, tests in kinds:
            with self.subTest(tests):
                group = f' substitutionGroup="gml:{head}"' if head else ""
                role = (
                    f'<element name="role"{group}><complexType><complexContent>'
                    f'<extension base="gml:{base}"><sequence><element ref="gml:{value}"/></sequence>'
                    f"{attributes}</extension></complexContent></complexType></element>"
                )
                document = self.check_schema(schema(IMPORT, BUOY, role))
                self.assertEqual(findings(document), ["app-property-pattern@4"])
                self.assertEqual(tests_with(document, "failed"), {"A.1.1.8", *tests.split()})

    def test_a_class_runs_for_each_kind_of_object_that_is_defined(self):
        self.assertEqual(
            classes(self.fixture("app-namespace/pass")), {"gml32-schema", "gml32-features"}
        )
        self.assertEqual(
            classes(self.fixture("app-no-objects/pass-value-type")),
            {"gml32-schema", "gml32-values"},
        )
        document = self.fixture("app-substitution-group/pass-kinds")
        self.assertLessEqual({f"A.1.{n}" for n in range(4, 12)}, tests_with(document, "passed"))

    def test_a_test_of_meaning_says_that_structure_alone_was_checked(self):
        classes = self.fixture("app-namespace/pass")["classes"].values()
        tests = {uri.split("-")[-1]: test for c in classes for uri, test in c["tests"].items()}
        for number in ("A.1.1.9", "A.1.1.13"):
            self.assertIn("structure alone", tests[number]["reason"])

    def test_every_offender_is_listed_with_its_file_and_line(self):
        self.write("part.xsd", schema(IMPORT, LOOSE.format("Pier"), LOOSE.format("Quay")))
        self.write("other.xsd", schema(IMPORT, LOOSE.format("Tug"), target="urn:other"))
        document = self.check_schema(
            schema(
                IMPORT + '<import namespace="urn:other" schemaLocation="other.xsd"/>',
                '<include schemaLocation="part.xsd"/>',
                "",
                LOOSE.format("Buoy"),
            )
        )
        rule = "app-substitution-group"
        self.assertCountEqual(
            places(document), [(rule, "", 5), (rule, "part.xsd", 3), (rule, "part.xsd", 4)]
        )

    def test_nothing_passes_when_the_schema_does_not_compile(self):
        for content, rule in (
            (schema(IMPORT, '<element name="Buoy" type="h:Missing"/>'), "schema-invalid@3"),
            (schema(IMPORT, "<element>"), "xml-malformed@4"),
        ):
            with self.subTest(rule):
                document = self.check_schema(content)
                self.assertEqual(findings(document), [rule])
                self.assertEqual(tests_with(document, "failed"), {"A.1.1.4"})
                self.assertEqual(tests_with(document, "passed"), set())

    def test_an_extension_of_an_unknown_type_is_only_invalid(self):
        extension = '<extension base="h:Missing"><sequence/></extension>'
        broken = f'<complexType name="T"><complexContent>{extension}</complexContent></complexType>'
        self.assertEqual(findings(self.check_schema(schema(IMPORT, broken))), ["schema-invalid@3"])

    def test_a_schema_whose_import_is_missing_is_undecided(self):
        document = self.check_schema(
            schema(
                IMPORT + '<import namespace="urn:other" schemaLocation="other.xsd"/>',
                '<element name="Buoy" xmlns:o="urn:other" substitutionGroup="o:Mark"/>',
            )
        )
        self.assertEqual(document["result"], "incomplete")
        self.assertEqual(tests_with(document, "passed"), set())

    def test_a_schema_for_an_earlier_gml_gets_no_class_unless_claimed(self):
        content = schema(
            '<import namespace="http://www.opengis.net/gml" schemaLocation="http://dp.schemas.'
            'opengis.net/05-029r4/gml/3.1.1/profiles/point/0.4.0/gml311PointProfile.xsd"/>',
            '<element name="log" type="string"/>',
        )
        document = self.check_schema(content)
        self.assertEqual((findings(document), classes(document)), ([], set()))
        claimed = self.check_schema(content, "--class", "gml32-schema")
        self.assertEqual(findings(claimed), ["app-gml-import@1"])

    def test_a_part_of_gml_is_no_application_schema(self):
        document = self.fixture("app-gml-import/subset")
        self.assertEqual((findings(document), tests_with(document, "passed")), ([], {"A.1.1.4"}))

    def test_a_schema_from_ogr2ogr_conforms(self):
        self.write("wells.csv", 'WKT,WELL_DEPTH\n"POINT (7 51)",12\n')
        command = ["ogr2ogr", "-f", "GML", "-dsco", "FORMAT=GML3.2", "wells.gml", "wells.csv"]
        subprocess.run(command, cwd=self.folder, check=True, capture_output=True)
        document = self.report("wells.xsd")["documents"][0]
        self.assertEqual([finding["rule"] for finding in document["findings"]], ["app-naming"])
        self.assertEqual(outcome(document, "clause-A.1.1"), "passed")


class ClaimedClasses(SchemaCase):
    def test_what_needs_the_uml_model_is_undecided_until_attested(self):
        content = schema(IMPORT, BUOY)
        document = self.check_schema(content, "--class", "assocClass")
        open_tests = tests_with(document, "undecided")
        self.assertEqual(
            open_tests,
            {f"uml2gml/{name}" for name in ("1", "2", "type", "property")}
            | {"assocClass/stereotype", "assocClass/transform"},
        )
        attested = [f"--attest={SPEC}{test}=passed" for test in open_tests]
        document = self.check_schema(content, "--class", "assocClass", *attested)
        self.assertEqual(document["result"], "conforms")
        self.assertEqual(outcome(document, "conf/assocClass"), "passed")

    def test_what_the_schema_shows_fails_even_an_attested_test(self):
        for name, claim, test in (
            ("app-codelist/fail", "uml2gml", "uml2gml/property"),
            ("app-codelist/fail-pattern", "uml2gml", "uml2gml/type"),
            ("app-encoding-rule/fail", "exr", "exr/1"),
        ):
            with self.subTest(name):
                document = self.fixture(name, "--class", claim, f"--attest={SPEC}{test}=passed")
                self.assertEqual(tests_with(document, "failed"), {test})

    def test_the_conversions_of_gml_3_2(self):
        document = self.fixture("app-uml-mapping/fail", "--class", "gml32-from-uml,gml32-to-uml")
        self.assertEqual(tests_with(document, "failed"), {"A.1.3.1"})
        self.assertEqual(tests_with(document, "undecided"), {"A.1.2.1", "A.1.2.2", "A.1.3.2"})

    def test_an_encoding_rule_that_occurs_is_compared_between_documents(self):
        top = schema(
            encoding_rule("urn:rule"), IMPORT, '<include schemaLocation="part.xsd"/>', BUOY
        )
        for annotation, expected in (
            (encoding_rule(" urn:rule ", "xer"), []),
            (encoding_rule("urn:other"), [("app-encoding-rule", "part.xsd", 2)]),
            ("", [("app-encoding-rule", "part.xsd", 1)]),
        ):
            with self.subTest(annotation):
                self.write("part.xsd", schema(annotation))
                document = self.check_schema(top)
                self.assertEqual(places(document), expected)
                self.assertEqual(document["result"], "fails" if expected else "conforms")

    def test_iso_19148_passes_for_the_packages_in_use(self):
        def passed(document):
            prefix = "urn:x-gmlconf:conf:iso19148:"
            entries = document["classes"].items()
            names = {uri for uri, entry in entries if entry["outcome"] == "passed"}
            return {uri.removeprefix(prefix) for uri in names if uri.startswith(prefix)}

        for part, file, type_name, expected in (
            ("lr", "linearRef", "PositionExpressionPropertyType", {"A.1.1"}),
            (
                "lrtr",
                "linearRefTowardsReferent",
                "DualAlongReferentPropertyType",
                {"A.1.1", "A.1.2"},
            ),
            ("lro", "linearRefOffset", "LRMWithOffsetPropertyType", {"A.1.1", "A.1.3"}),
            (
                "lrov",
                "linearRefOffsetVector",
                "VectorOffsetLinearSRSPropertyType",
                {"A.1.1", "A.1.3", "A.1.4"},
            ),
            ("lr", "linearRef", "", set()),
        ):
            with self.subTest(part + type_name):
                uri = f"http://www.opengis.net/gml/3.3/{part}"
                address = f"http://schemas.opengis.net/gml/3.3/{file}.xsd"
                content = schema(
                    IMPORT + f'<import namespace="{uri}" schemaLocation="{address}"/>',
                    BUOY,
                    f'<element name="at" xmlns:l="{uri}" type="l:{type_name}"/>'
                    if type_name
                    else "",
                )
                document = self.check_schema(content, "--class", "iso19148")
                self.assertEqual(passed(document), expected)
                self.assertEqual(
                    tests_with(document, "undecided"), {"A.1.6", *(f"A.2.{n}" for n in range(1, 7))}
                )
        document = self.fixture("infra-header/pass", "--class", "iso19148")
        self.assertEqual(passed(document), {"A.1.1", "A.1.5"})


class SchemaOfDocument(Case):
    INSTANCE = (
        '<Buoy xmlns="{0}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
        ' xsi:schemaLocation="{0} h.xsd"/>'
    )

    def faulty(self, *options, target="urn:h"):
        self.write("other.xsd", schema(IMPORT, LOOSE.format("Tug"), target="urn:other"))
        imports = IMPORT + '<import namespace="urn:other" schemaLocation="other.xsd"/>'
        loose = LOOSE.format("Pier"), LOOSE.format("old_quay")
        self.write("h.xsd", schema(imports, BUOY, *loose, target=target))
        return self.check(self.INSTANCE.format(target), *options)

    def test_its_faults_are_waived_and_summarised(self):
        document = self.faulty()
        self.assertEqual(places(document), [("app-substitution-group", "h.xsd", 4)])
        self.assertIn("and 2 more", document["findings"][0]["message"])
        self.assertTrue(document["findings"][0]["waived"])
        self.assertEqual((document["result"], outcome(document, "A.3.3")), ("conforms", "waived"))

    def test_certify_lets_them_stand(self):
        self.assertEqual(tests_with(self.faulty("--certify"), "failed"), {"A.3.3"})

    def test_ogcs_schemas_are_not_examined(self):
        document = self.faulty(target="http://www.opengis.net/harbour/1.0")
        self.assertEqual(places(document), [("app-substitution-group", "other.xsd", 3)])

    def test_an_infragml_header_is_not_waived(self):
        self.write("h.xsd", (FIXTURES / "infra-header/fail.xsd").read_text())
        document = self.check(self.INSTANCE.format("urn:x-gmlconf:harbour").replace("Buoy", "Quay"))
        self.assertEqual(places(document), [("infra-header", "h.xsd", 1)])
        self.assertEqual(tests_with(document, "failed"), {"core/header"})
