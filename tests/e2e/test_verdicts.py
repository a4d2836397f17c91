"""From findings to outcomes: claims, severities, waivers, baselines, --certify and --attest."""

from support import Case, collection, findings, outcome

BAD = "<app:count>one</app:count>"
GOOD = "<app:count>1</app:count>"
RIGHT, INVALID = collection(GOOD), collection(BAD)
BARE_LINK = collection('<app:related xlink:href="f1"/>')
NO_SCHEMA = RIGHT.replace("app.xsd", "absent.xsd")
NO_HINT = RIGHT.replace(' xsi:schemaLocation="urn:x-gmlconf:app app.xsd"', "")
OLD_GML = (
    '<Place xmlns="urn:old" xmlns:gml="http://www.opengis.net/gml"'
    ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
    ' xsi:schemaLocation="urn:old absent.xsd">'
    '<gml:Point srsName="EPSG:4326"><gml:pos>1 2</gml:pos></gml:Point></Place>'
)
OLD_SCHEMA = (
    '<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:gml="http://www.opengis.net/gml"'
    ' targetNamespace="urn:old"><import namespace="http://www.opengis.net/gml" schemaLocation='
    '"http://dp.schemas.opengis.net/05-029r4/gml/3.1.1/profiles/point/0.4.0/gml311PointProfile.xsd"'
    '/><element name="Place"><complexType><sequence><element ref="gml:Point"/></sequence>'
    "</complexType></element></schema>"
)
CODETYPE = "http://www.opengis.net/spec/GML/3.3/conf/definitions/codetype"


def names(document):
    return [entry["name"] for entry in document["classes"].values()]


def verdict(document, ending):
    return document["result"], outcome(document, ending)


def reported_test(document, ending):
    tests = [test for entry in document["classes"].values() for test in entry["tests"].items()]
    return next(entry for uri, entry in tests if uri.endswith(ending))


class Claims(Case):
    def test_an_unused_namespace_claims_nothing(self):
        text = collection(GOOD, attributes=' xmlns:ce="http://www.opengis.net/gml/3.3/ce"')
        self.assertEqual(names(self.check(text)), ["gml32"])

    def test_a_claim_brings_its_dependencies_and_passes_no_test_that_had_nothing_to_see(self):
        document = self.check(RIGHT, "--class=http://www.opengis.net/spec/GML/3.3/conf/rgrid,tin")
        self.assertEqual(names(document), ["gml32", "grids", "rgrid", "tin"])
        self.assertEqual(outcome(document, "tin/valid"), "inapplicable")
        self.assertEqual(outcome(document, "grids/srs"), "inapplicable")

    def test_all_claims_the_classes_of_the_inputs_kind(self):
        claimed = set(names(self.check(RIGHT, "--class=all")))
        self.assertLessEqual({"definitions", "lrov", "point-profile", "infragml-core"}, claimed)
        self.assertNotIn("uml2gml", claimed)

    def test_a_class_of_schemas_is_inapplicable_to_a_document(self):
        document = self.check(RIGHT, "--class=uml2gml")
        self.assertEqual(verdict(document, "conf/uml2gml"), ("conforms", "inapplicable"))

    def test_no_test_passes_after_malformed_xml_even_if_that_is_ignored(self):
        for options, result in (([], "fails"), (["--ignore=xml-malformed"], "incomplete")):
            document = self.check(RIGHT[:-20], *options)
            self.assertEqual(document["result"], result)
            for number in "1235":
                self.assertEqual(outcome(document, f"A.3.{number}"), "undecided")

    def test_what_is_not_gml_fails_gml32_and_passes_none_of_its_tests(self):
        document = self.check("<note/>")
        self.assertEqual(verdict(document, "A.3.1"), ("fails", "failed"))
        tests = next(iter(document["classes"].values()))["tests"].values()
        self.assertNotIn("passed", [test["outcome"] for test in tests])

    def test_a_missing_schema_is_incomplete_with_or_without_a_class(self):
        document = self.check(NO_SCHEMA, "--ignore=schema-unavailable")
        self.assertEqual(verdict(document, "A.3.4"), ("incomplete", "undecided"))
        self.assertIn("absent.xsd", reported_test(document, "A.3.4")["reason"])
        document = self.check(OLD_GML)
        self.assertEqual((document["result"], names(document)), ("incomplete", []))
        self.assertIn("schema is unavailable", document["error"])

    def test_gml32_claimed_for_an_earlier_version_is_no_pass(self):
        self.write("old.xsd", OLD_SCHEMA)
        text = OLD_GML.replace("absent.xsd", "old.xsd")
        self.assertEqual(self.check(text)["result"], "conforms")
        document = self.check(text, "--class=gml32")
        self.assertEqual(verdict(document, "clause/2.4"), ("incomplete", "undecided"))
        self.assertIn("another version", reported_test(document, "A.3.4")["reason"])

    def test_nor_is_a_class_of_the_users_that_rests_on_gml32(self):
        self.write("old.xsd", OLD_SCHEMA)
        text = OLD_GML.replace("absent.xsd", "old.xsd")
        own = "format = 1\n[class]\nname = own\nuri = urn:own\n"
        for keys, expected in {
            "depends = gml32": ("incomplete", "undecided"),
            "depends = ce": ("incomplete", "undecided"),
            "depends-where-used = gml32": ("conforms", "inapplicable"),
            "depends = gml32\nclaim-only = true": ("conforms", None),
        }.items():
            self.write("own.suite", own + keys)
            self.assertEqual(verdict(self.check(text, "--suite=own.suite"), "urn:own"), expected)


class Severities(Case):
    def test_a_lowered_error_is_listed_as_waived(self):
        document = self.check(INVALID, "--warn=xsd-invalid")
        self.assertEqual(verdict(document, "clause/2.4"), ("conforms", "waived"))
        (finding,) = document["findings"]
        self.assertEqual((finding["severity"], finding["waived"]), ("warning", True))

    def test_an_ignored_error_is_not_listed_but_its_waiver_shows(self):
        document = self.check(INVALID, "--ignore=xsd-invalid")
        self.assertEqual((document["findings"], document["counts"]), ([], {"xsd-invalid": 1}))
        self.assertEqual(reported_test(document, "A.3.4")["outcome"], "waived")
        text = self.gmlconf("check", "--ignore=xsd-invalid", "document.gml").stdout
        self.assertIn("1 error waived by --ignore", text)

    def test_an_ignored_warning_leaves_no_trace(self):
        document = self.check(BARE_LINK, "--ignore=xlink-bare-id", "--strict")
        self.assertEqual((document["counts"], outcome(document, "clause/2.4")), ({}, "passed"))

    def test_a_raised_warning_fails_the_document_but_not_the_standards_class(self):
        for option in ("--strict", "--error=xlink-bare-id"):
            document = self.check(BARE_LINK, option)
            self.assertEqual(verdict(document, "clause/2.4"), ("fails", "passed"))
        document = self.check(BARE_LINK, "--warn=xlink-bare-id", "--strict")
        self.assertEqual(document["result"], "conforms")

    def test_the_last_option_for_a_rule_counts(self):
        options = ["--ignore=xsd-invalid", "--error=xsd-invalid"]
        self.assertEqual(self.check(INVALID, *options)["result"], "fails")
        self.assertEqual(self.check(INVALID, *reversed(options))["result"], "conforms")

    def test_a_default_waiver_is_lifted_by_error_and_certify_only(self):
        for option, expected in {
            "--strict": ("conforms", "waived"),
            "--error=schema-location-missing": ("fails", "failed"),
            "--certify": ("fails", "failed"),
        }.items():
            document = self.check(NO_HINT, "--schema=app.xsd", option)
            self.assertEqual(verdict(document, "A.3.1"), expected, option)

    def test_max_findings_cuts_the_list_and_not_the_count(self):
        many = collection(*[BAD] * 250)
        for options, listed in (([], 100), (["--max-findings=2"], 2), (["--max-findings=0"], 250)):
            document = self.check(many, *options)
            self.assertEqual(findings(document), [f"xsd-invalid@{n + 2}" for n in range(listed)])
            self.assertEqual(document["counts"], {"xsd-invalid": 250})


class Baselines(Case):
    def baseline(self, text, *options):
        self.write("document.gml", text)
        self.gmlconf("check", "--format=json", "-o", "known.json", *options, "document.gml")

    def standing(self, text, **options):
        document = self.check(text, "--baseline=known.json", **options)
        return [f["line"] for f in document["findings"] if f["severity"] == "error"]

    def test_known_findings_are_waived_wherever_their_lines_moved(self):
        self.baseline(INVALID)
        document = self.check("\n\n" + INVALID, "--baseline=known.json", name="./document.gml")
        self.assertEqual(verdict(document, "A.3.4"), ("conforms", "waived"))
        self.assertEqual(document["findings"][0]["waiver"], "by the baseline")

    def test_another_feature_file_or_a_second_occurrence_still_fails(self):
        self.baseline(collection(BAD, GOOD))
        self.assertEqual(self.standing(collection(GOOD, BAD)), [3])
        self.assertEqual(self.standing(collection(BAD, GOOD), name="other.gml"), [2])
        self.assertEqual(self.standing(collection(f"{BAD}\n{BAD}", GOOD)), [3])

    def test_a_new_error_is_listed_however_many_are_known(self):
        self.baseline(collection(*[BAD] * 150, GOOD), "--max-findings=0")
        self.assertEqual(self.standing(collection(*[BAD] * 151)), [152])

    def test_a_baseline_that_was_cut_short_waives_by_number_and_says_so(self):
        self.baseline(collection(*[BAD] * 5, GOOD), "--max-findings=2")
        done = self.gmlconf("check", "--baseline=known.json", "document.gml")
        self.assertEqual(done.returncode, 0)
        self.assertIn("counts 3 findings that it does not list", done.stderr)
        self.assertEqual(self.standing(collection(*[BAD] * 6)), [7])

    def test_what_a_baseline_ignored_is_not_known_to_it(self):
        self.baseline(INVALID, "--ignore=xsd-invalid")
        self.assertEqual(self.standing(INVALID), [2])

    def test_a_baseline_can_be_renewed_in_place(self):
        self.baseline(collection(BAD, BAD))
        self.baseline(collection(BAD, GOOD), "--baseline=known.json")
        self.assertEqual(self.standing(collection(BAD, BAD)), [3])


class Certifying(Case):
    def test_no_option_waives_an_error(self):
        self.write("document.gml", INVALID)
        self.gmlconf("check", "--format=json", "-o", "known.json", "document.gml")
        for option in ("--ignore=xsd-invalid", "--warn=xsd-invalid", "--baseline=known.json"):
            document = self.check(INVALID, "--certify", option)
            self.assertEqual(verdict(document, "A.3.4"), ("fails", "failed"))
            self.assertEqual(findings(document), ["xsd-invalid@2"])

    def test_an_error_without_a_test_does_not_set_the_result(self):
        self.assertEqual(self.check(BARE_LINK, "--strict", "--certify")["result"], "conforms")

    def test_a_document_without_a_class_is_incomplete(self):
        self.write(
            "any.sch",
            '<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="/">'
            '<assert test="note">no note</assert></rule></pattern></schema>',
        )
        self.assertEqual(self.check("<note/>", "--schematron=any.sch")["result"], "conforms")
        document = self.check("<note/>", "--schematron=any.sch", "--certify")
        self.assertEqual(document["result"], "incomplete")
        self.assertIn("nothing to certify", document["error"])

    def coded(self, *options):
        schema = (self.folder / "app.xsd").read_text()
        self.write("app.xsd", schema.replace('type="string"', 'type="gml:CodeType"'))
        return self.check(collection("<app:label>a</app:label>"), "--class=definitions", *options)

    def test_a_person_decides_what_the_program_cannot(self):
        self.assertEqual(verdict(self.coded(), "codetype"), ("incomplete", "undecided"))
        for word, result in (("passed", "conforms"), ("failed", "fails")):
            document = self.coded(f"--attest={CODETYPE}={word}")
            self.assertEqual(verdict(document, "codetype"), (result, word))
            self.assertTrue(reported_test(document, "codetype")["attested"])

    def test_an_attestation_does_not_stand_in_for_a_schema(self):
        document = self.check(NO_SCHEMA, "--class=definitions", f"--attest={CODETYPE}=passed")
        self.assertEqual(outcome(document, "codetype"), "undecided")

    def test_only_a_persons_test_can_be_attested(self):
        self.write("a.gml", INVALID)
        for value, saying in {
            "http://www.opengis.net/doc/IS/GML/3.2#clause-A.3.4=passed": "decided by the program",
            f"{CODETYPE}s=passed": f"did you mean '{CODETYPE}'?",
            f"{CODETYPE}=yes": "is not URI=passed or URI=failed",
            CODETYPE: "is not URI=passed or URI=failed",
        }.items():
            done = self.gmlconf("check", "--attest", value, "a.gml")
            self.assertEqual(done.returncode, 2)
            self.assertIn(saying, done.stderr)
