"""A user's own suite."""

from support import Case, collection, findings, outcome

CLASS = "format = 1\n[class]\nname = agency\nuri = urn:agency\n"
TEST = "[test]\nuri = urn:agency:one\n"
VALID = TEST + "rules = xsd-invalid\n"
RIGHT = collection("<app:count>1</app:count>")
ZERO = collection("<app:count>0</app:count>")
RULES = """<schema xmlns="http://purl.oclc.org/dsdl/schematron">
  <phase id="lenient"><active pattern="low"/></phase>
  <pattern id="low"><rule context="*[local-name() = 'count']">
    <assert id="count-negative" test=". >= 0">negative</assert></rule></pattern>
  <pattern><rule context="*[local-name() = 'count']">
    <assert id="count-zero" test=". != 0">zero</assert></rule></pattern>
</schema>"""


class Suites(Case):
    def run_suite(self, suite, text, *options):
        self.write("profile/counts.sch", RULES)
        self.write("profile/agency.suite", suite)
        return self.check(text, "--suite=profile/agency.suite", *options)

    def test_each_schematron_file_decides_its_own_test(self):
        suite = (
            f"{CLASS}depends = gml32\n{TEST}schematron = counts.sch\n"
            "[test]\nuri = urn:agency:two\nschematron = counts.sch\nphase = lenient\n"
        )
        document = self.run_suite(suite, ZERO)
        self.assertEqual(findings(document), ["count-zero@2"])
        self.assertEqual(document["findings"][0]["test"], "urn:agency:one")
        outcomes = [outcome(document, end) for end in (":one", ":two", "urn:agency", "clause/2.4")]
        self.assertEqual(outcomes, ["failed", "passed", "failed", "passed"])
        self.assertEqual(self.run_suite(suite, ZERO, "--certify")["result"], "fails")
        lowered = self.run_suite(suite, ZERO, "--warn=count-zero")
        self.assertEqual(outcome(lowered, ":one"), "waived")

    def test_the_findings_of_a_class_that_does_not_run_are_dropped(self):
        suite = f"{CLASS}claim-only = true\ngroup = ours\n{TEST}schematron = counts.sch\n"
        document = self.run_suite(suite, ZERO)
        self.assertEqual((findings(document), outcome(document, "urn:agency")), ([], None))
        self.assertEqual(findings(self.run_suite(suite, ZERO, "--class=ours")), ["count-zero@2"])

    def test_a_class_is_detected_by_a_pattern(self):
        for pattern, expected in (("urn:*:app", "passed"), ("urn:*:ap", None)):
            document = self.run_suite(f"{CLASS}when-used = {pattern}\n{VALID}", RIGHT)
            self.assertEqual(outcome(document, "urn:agency"), expected)

    def test_a_suite_raises_our_warning_for_its_own_test(self):
        bare = collection('<app:related xlink:href="f1"/>')
        test = f"{TEST}rules = xlink-bare-id\n"
        self.assertEqual(outcome(self.run_suite(CLASS + test, bare), ":one"), "passed")
        document = self.run_suite(f"{CLASS}error = xlink-bare-id\n{test}", bare)
        self.assertEqual(outcome(document, ":one"), "failed")
        self.assertEqual(outcome(document, "clause/2.4"), "passed")

    def test_xml_need_not_be_gml_unless_the_suite_says_so_or_does_not_run(self):
        test = f"{TEST}schematron = counts.sch\n"
        document = self.run_suite(CLASS + test, "<count>1</count>")
        self.assertEqual((document["result"], findings(document)), ("conforms", []))
        for line in ("depends = gml32\n", "when-used = urn:other\n"):
            document = self.run_suite(CLASS + line + test, "<count>1</count>")
            self.assertIn("not-gml@1", findings(document))

    def test_a_suite_for_gml_passes_over_other_xml_in_a_folder(self):
        self.write("profile/counts.sch", RULES)
        self.write("profile/a.suite", f"{CLASS}depends = gml32\n{TEST}schematron = counts.sch\n")
        self.write("a.gml", RIGHT)
        self.write("metadata.xml", "<count>0</count>")
        report = self.report("--suite=profile/a.suite", ".")
        self.assertEqual((report["result"], len(report["documents"])), ("conforms", 1))

    def test_a_person_cannot_overrule_an_error(self):
        suite = f"{CLASS}{TEST}schematron = counts.sch\nperson = Look at the seal.\n"
        self.assertEqual(outcome(self.run_suite(suite, RIGHT), ":one"), "undecided")
        for text, expected in ((RIGHT, "passed"), (ZERO, "failed")):
            document = self.run_suite(suite, text, "--attest=urn:agency:one=passed")
            self.assertEqual(outcome(document, ":one"), expected)

    def test_list_and_explain_know_the_suite_and_keep_its_text_harmless(self):
        self.write("a.suite", f"{CLASS}{VALID}title = \x1b[2Jseal\n")
        for command in (["list", "tests"], ["explain", "urn:agency:one"]):
            text = self.gmlconf(*command, "--suite=a.suite").stdout
            self.assertIn("[2Jseal", text)
            self.assertNotIn("\x1b", text)

    def test_a_broken_suite_is_refused_with_its_line(self):
        self.write("a.gml", RIGHT)
        other = "[class]\nname = b\nuri = urn:b\ndepends = agency\n"
        for text, saying in {
            "": ":1: a suite starts with 'format = 1'",
            "format = 2": ":1: this gmlconf reads suites of format 1, not 2",
            "format = 1": ":1: the suite has no [class]",
            "format = 1\n[test]": ":2: [test] stands before",
            "format = 1\nname = a": ":2: 'name' stands before",
            "format = 1\n[class]\nname = a": ":2: this class needs a name and a uri",
            "format = 1\n[class]\nuri = agency": ":3: 'agency' is not an absolute URI",
            "format = 1\n[class]\nname = a,b": ":3: a name is made of",
            CLASS: ":2: this class has no test",
            f"{CLASS}[tests]": ":5: a section is [class] or [test]",
            f"{CLASS}uri = urn:b": ":5: uri is given twice",
            f"{CLASS}depend = gml32": ":5: unknown class key 'depend'; did you mean 'depends'?",
            f"{CLASS}depends = gml33": ":5: unknown class 'gml33'; did you mean 'gml32'?",
            f"{CLASS}depends = uml2gml": ":5: uml2gml has another target",
            f"{CLASS}depends = b\n{other}": ":2: the dependencies of agency run in a circle",
            f"{CLASS}target = file": ":5: a target is",
            f"{CLASS}when-used = *\nerror = not-gml\n{VALID}": ":2: error is only for a class",
            f"{CLASS}when-used = *\nclaim-only = true\n{VALID}": ":2: a class with a condition",
            CLASS.replace("agency\n", "tin\n", 1) + VALID: ":2: 'tin' is already declared",
            CLASS + VALID * 2: ":8: 'urn:agency:one' is already declared",
            CLASS + TEST: ":5: this test checks nothing",
            f"{CLASS}[test]\nrules = not-gml": ":5: this test has no uri",
            f"{CLASS}{TEST}rules =": ":7: rules needs a value",
            f"{CLASS}{TEST}rules = not-gm": ":7: unknown rule 'not-gm'; did you mean 'not-gml'?",
            f"{CLASS}{TEST}owners = *": ":7: owners must follow",
            f"{CLASS}{TEST}phase = a": ":7: phase must follow",
            f"{CLASS}{TEST}person-if = not-gml": ":5: this test needs person",
            f"{CLASS}{VALID}target = schema": ":5: this test has a target that its class lacks",
            f"{CLASS}{TEST}schematron = absent.sch": ":7: absent.sch",
        }.items():
            with self.subTest(saying):
                self.write("a.suite", text)
                done = self.gmlconf("check", "--suite=a.suite", "a.gml")
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(f"a.suite{saying}", done.stderr)
