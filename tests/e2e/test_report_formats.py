"""The reports for programs and browsers, each read by a parser that is not ours."""

import json
import os
import re
import subprocess
import xml.etree.ElementTree as ElementTree
from html.parser import HTMLParser
from urllib.parse import unquote_to_bytes

from report_samples import A3, FORMATS, GML32, INVALID, SVRL, ReportCase, polygon, rule, schema
from support import ROOT, collection

EARL = "http://www.w3.org/ns/earl#"
DOCUMENT_TEST = "urn:x-gmlconf:test:document"

# Debian's python3-jsonschema serves Debian's own interpreter. The published schema allows members
# that it does not know; here it is closed, so that it must name all that we write.
VALIDATE = """
import json, sys, jsonschema
def closed(part):
    return {**part, "additionalProperties": False} if "properties" in part else part
schema = json.load(open(sys.argv[1]), object_hook=closed)
jsonschema.validate(json.load(sys.stdin), schema)
"""


def schema_faults(text):
    command = ["/usr/bin/python3", "-c", VALIDATE, ROOT / "docs/report.schema.json"]
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8").stderr


def earl_assertions(text):
    """(path, test) -> (outcome, description), as rapper reads them."""
    command = ["rapper", "-q", "-i", "rdfxml", "-o", "ntriples", "-", "urn:x-base"]
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True)
    nodes = {}
    for line in done.stdout.splitlines():
        subject, predicate, value = line.removesuffix(" .").split(" ", 2)
        name = re.split("[#/]", predicate.strip("<>"))[-1]
        nodes.setdefault(subject, {})[name] = value.strip('<>"')
    return {
        (nodes[node["subject"]]["title"], node["test"]): (
            nodes[node["result"]]["outcome"].removeprefix(EARL),
            nodes[node["result"]].get("description"),
        )
        for node in nodes.values()
        if node["type"] == EARL + "Assertion"
    }


class Page(HTMLParser):
    """The start tags and the text of a page whose elements must all be closed in order."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.text, self.open = [], "", []
        self.feed(html)
        assert not self.open, self.open

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))
        if tag not in ("meta", "input"):
            self.open.append(tag)

    def handle_endtag(self, tag):
        assert self.open.pop() == tag, tag

    def handle_data(self, data):
        if self.open and self.open[-1] not in ("style", "script"):
            self.text += data

    def all(self, wanted):
        return [attributes for tag, attributes in self.tags if tag == wanted]


def formats_that_fail(reports):
    """The formats in which a program or a reader would see a failure."""
    junit, svrl = (ElementTree.fromstring(reports[name]) for name in ("junit", "svrl"))
    results = json.loads(reports["sarif"])["runs"][0]["results"]
    features = json.loads(reports["geojson"])["features"]
    fails = {
        "text": re.search(": (fails|unreadable)", reports["text"].splitlines()[-1]),
        "json": json.loads(reports["json"])["result"] in ("fails", "unreadable"),
        "junit": junit.findall(".//failure") or junit.findall(".//error"),
        "sarif": any(result["level"] == "error" for result in results),
        "earl": "failed" in dict(earl_assertions(reports["earl"]).values()),
        "html": re.search("<h1>(Fails|Unreadable)</h1>", reports["html"]),
        "geojson": any(feature["properties"]["severity"] == "error" for feature in features),
        "svrl": svrl.findall(SVRL + "failed-assert"),
    }
    return [name for name in FORMATS if fails[name]]


class EveryFormat(ReportCase):
    def test_a_right_file_fails_in_none(self):
        status, reports = self.all_formats("check", "right.gml")
        self.assertEqual((status, formats_that_fail(reports)), (0, []))

    def test_a_failure_shows_in_all(self):
        attested = ["--class=definitions", "--attest"]
        attested.append("http://www.opengis.net/spec/GML/3.3/conf/definitions/codetype=failed")
        for expected, arguments in (
            (1, ["invalid.gml"]),
            (1, ["--schematron=rules.sch", "right.gml"]),  # an error toward no test
            (1, [*attested, "right.gml"]),  # a failed test without an error
            (2, ["absent.gml"]),
        ):
            with self.subTest(arguments):
                status, reports = self.all_formats("check", *arguments)
                self.assertEqual((status, formats_that_fail(reports)), (expected, FORMATS))

    def test_the_same_input_gives_the_same_bytes(self):
        def without_run(*arguments, **options):
            reports = self.all_formats("check", *self.MIXED, *arguments, **options)[1]
            return {**reports, "json": re.sub('"run": .*', "", reports["json"])}

        elsewhere = {"LC_ALL": "de_DE.UTF-8", "TZ": "Asia/Tokyo"}
        self.assertEqual(without_run("-j1"), without_run("-j4", env=elsewhere))

    def test_hostile_text_stays_text(self):
        markup = "]]></script><img src=x onerror=alert(1)>\"'&{0}[a](b)"
        value = markup.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
        name = b"\033[2J\n\xff\xc2\x9b<img src=x>\"&'%s.gml"
        content = collection(f"<app:count>\x9b\u202e\x7f{value}</app:count>")
        self.write(os.fsdecode(name), content)
        _, reports = self.all_formats("check", "--certify", "-v", os.fsdecode(name), "right.gml")

        for format_name, text in reports.items():
            self.assertNotRegex(text, "[\0-\t\v-\x1f\x7f-\x9f\u202e]", format_name)
        self.assertEqual(formats_that_fail(reports), FORMATS)
        shown = "\\x1b[2J\\n\\xff\\u009b<img src=x>\"&'%s.gml"
        self.assertIn(f"\n{shown}: fails", reports["text"])
        self.assertIn("\\u009b\\u202e\\x7f", reports["text"])
        self.assertEqual(ElementTree.fromstring(reports["junit"])[0].get("name"), shown)

        page = Page(reports["html"])
        self.assertEqual((page.all("img"), len(page.all("script"))), ([], 1))
        self.assertIn(shown, page.text)
        self.assertIn("</script><img", page.text)

        document = json.loads(reports["json"])["documents"][0]
        self.assertEqual(unquote_to_bytes(document["path_bytes"]), name)
        self.assertIn("\x9b\u202e", document["findings"][0]["message"])
        self.assertEqual(schema_faults(reports["json"]), "")
        run = json.loads(reports["sarif"])["runs"][0]
        self.assertEqual(unquote_to_bytes(run["artifacts"][0]["location"]["uri"]), name)

        os.rename(self.folder / "out.json", self.folder / "saved.json")
        self.assertEqual(self.all_formats("merge", "-v", "saved.json")[1], reports)


class Json(ReportCase):
    def test_real_reports_fit_the_published_schema(self):
        fixtures = sorted(ROOT.glob("fixtures/*/fail.*"))
        for arguments in (
            ["--class=all", *fixtures],
            ["--certify", "--shard=1/2", *self.MIXED],
            ["--schematron=rules.sch", "--report=svrl=out.svrl", "--warn=xsd-invalid", *self.MIXED],
        ):
            text = self.gmlconf("check", "--format=json", *arguments).stdout
            self.assertEqual(schema_faults(text), "")
        self.assertIn("'fine' is not one of", schema_faults(text.replace('"passed"', '"fine"')))


class Junit(ReportCase):
    def suites(self, *arguments):
        return ElementTree.fromstring(self.gmlconf("check", "--format=junit", *arguments).stdout)

    def test_a_suite_per_file_and_a_case_per_test(self):
        root = self.suites(*self.MIXED)
        self.assertEqual([suite.get("name") for suite in root], self.MIXED)
        cases = root[1].findall("testcase")
        self.assertEqual([case.get("name") for case in cases], [f"{A3}{n}" for n in range(1, 6)])
        failure = cases[3].find("failure")
        self.assertEqual(failure.get("type"), "xsd-invalid")
        self.assertRegex(failure.text, r"^invalid\.gml:2:\d+: error: ")
        self.assertRegex(root[3].find("testcase/skipped").get("message"), "^undecided: .")
        parts = dict(tests="testcase", failures="failure", errors="error", skipped="skipped")
        for element in (root, *root):
            for attribute, tag in parts.items():
                self.assertEqual(int(element.get(attribute)), len(list(element.iter(tag))))

    def test_an_error_toward_no_test_has_a_case_of_its_own(self):
        root = self.suites("--schematron=rules.sch", "right.gml")
        (case,) = root.findall("testsuite/testcase[failure]")
        self.assertEqual(case.get("name"), DOCUMENT_TEST)
        self.assertIn("odd count", case.find("failure").text)

    def test_a_waiver_shows(self):
        root = self.suites("--warn=xsd-invalid", "invalid.gml")
        skipped = root.find(f"testsuite/testcase[@name='{A3}4']/skipped")
        self.assertEqual(skipped.get("message"), "waived: 1 error waived by --warn")
        self.assertIn("(waived) [xsd-invalid]", root.find("testsuite/system-out").text)


class Sarif(ReportCase):
    def run_of(self, *arguments):
        log = json.loads(self.gmlconf("check", "--format=sarif", *arguments).stdout)
        self.assertEqual(log["version"], "2.1.0")
        return log["runs"][0]

    def test_results_name_their_rule_and_place(self):
        self.write("a b#c.gml", INVALID)
        finding = self.report("invalid.gml")["documents"][0]["findings"][0]
        run = self.run_of("a b#c.gml", "bow-tie.gml", "no-schema.gml")
        rules = run["tool"]["driver"]["rules"]
        self.assertEqual(
            [(result["ruleId"], result["level"]) for result in run["results"]],
            [
                ("xsd-invalid", "error"),
                ("ring-self-intersection", "error"),
                ("schema-unavailable", "warning"),
                ("document-incomplete", "warning"),
            ],
        )
        for result in run["results"][:3]:
            self.assertEqual(rules[result["ruleIndex"]]["id"], result["ruleId"])
        self.assertEqual(
            run["results"][0]["locations"][0]["physicalLocation"],
            {
                "artifactLocation": {"uri": "a%20b%23c.gml"},
                "region": {"startLine": 2, "startColumn": finding["column"]},
            },
        )

    def test_a_waiver_is_a_suppression(self):
        (result,) = self.run_of("--warn=xsd-invalid", "invalid.gml")["results"]
        suppression = {"kind": "external", "justification": "by --warn"}
        self.assertEqual(result["suppressions"], [suppression])

    def test_a_message_holds_no_link_or_placeholder(self):
        self.write("link.gml", collection("<app:count>[a](b){0}</app:count>"))
        self.assertIn(r"\[a\](b){{0}}", self.run_of("link.gml")["results"][0]["message"]["text"])


class Earl(ReportCase):
    def test_an_assertion_per_document_and_test(self):
        arguments = ["--warn=xsd-invalid", "invalid.gml", "no-schema.gml", "bow-tie.gml"]
        _, reports = self.all_formats("check", *arguments)
        assertions = earl_assertions(reports["earl"])
        words = {"waived": "failed", "undecided": "cantTell"}
        self.assertEqual(
            {key: outcome for key, (outcome, _) in assertions.items()},
            {
                (document["path"], uri): words.get(test["outcome"], test["outcome"])
                for document in json.loads(reports["json"])["documents"]
                for uri, test in document["classes"][GML32]["tests"].items()
            },
        )
        self.assertEqual(
            assertions["invalid.gml", A3 + "4"], ("failed", "waived: 1 error waived by --warn")
        )
        self.assertEqual(assertions["no-schema.gml", A3 + "4"][0], "cantTell")


class GeoJson(ReportCase):
    def test_findings_are_at_their_longitude_and_latitude(self):
        ring = "51.9 8.9 52.1 9.1 51.9 9.1 52.1 8.9 51.9 8.9"
        self.write("degrees.gml", collection(polygon(ring, "urn:ogc:def:crs:EPSG::4326")))
        _, reports = self.all_formats("check", "bow-tie.gml", "degrees.gml", "invalid.gml")
        features = json.loads(reports["geojson"])["features"]
        for feature in features[:2]:
            longitude, latitude = feature["geometry"]["coordinates"]
            self.assertAlmostEqual(longitude, 9, delta=1e-5)
            self.assertAlmostEqual(latitude, 52, delta=1e-5)
        self.assertIsNone(features[2]["geometry"])
        for feature, document in zip(features, json.loads(reports["json"])["documents"]):
            finding = {"path": document["path"], **document["findings"][0]}
            finding.pop("sketch", None)
            self.assertEqual(feature["properties"], finding)

        command = ["ogrinfo", "-ro", "-al", self.folder / "out.geojson"]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
        self.assertEqual(done.stderr, "")
        self.assertIn("Feature Count: 3", done.stdout)
        self.assertIn("POINT (9 52)", done.stdout)


class Svrl(ReportCase):
    def test_the_users_output_and_our_findings_stand_once_each(self):
        arguments = ["--format=svrl", "--schematron=rules.sch", "right.gml", "bow-tie.gml"]
        root = ElementTree.fromstring(self.gmlconf("check", *arguments).stdout)
        self.assertEqual(
            [
                (child.tag.removeprefix(SVRL), child.get("documents") or child.get("test"))
                for child in root
                if child.tag != SVRL + "fired-rule"
            ],
            [
                ("ns-prefix-in-attribute-values", None),
                ("active-pattern", "right.gml"),
                ("failed-assert", ". mod 2 = 0"),
                ("active-pattern", "right.gml"),
                ("active-pattern", "bow-tie.gml"),
                ("active-pattern", "bow-tie.gml"),
                ("failed-assert", "ring-self-intersection"),
            ],
        )
        xpath = f"local-name({root[-1].get('location')})"
        command = ["xmllint", "--xpath", xpath, self.folder / "bow-tie.gml"]
        self.assertEqual(subprocess.check_output(command).strip(), b"Polygon")

    def test_what_rules_take_from_a_document_comes_out_as_it_went_in(self):
        self.write("a.xml", "<a><!-- <!ENTITY --><b\u061c>&lt;svrl:text/&gt;</b\u061c></a>")
        content = (
            '<xsl:copy-of select="a"/><xsl:value-of select="a" disable-output-escaping="yes"/>'
        )
        self.write("rules.sch", schema(rule(f'<report test="1">{content}</report>')))
        done = self.gmlconf("check", "--format=svrl", "--schematron=rules.sch", "a.xml")
        (copy,) = ElementTree.fromstring(done.stdout.replace("\u061c", "_")).find(f"*/{SVRL}text")
        self.assertEqual((copy.findtext("b_"), copy.tail), ("<svrl:text/>", "<svrl:text/>"))
        subprocess.run(["xmllint", "--noout", "-"], input=done.stdout.encode(), check=True)


class Html(ReportCase):
    def page(self, *arguments):
        return Page(self.gmlconf("check", "--format=html", *arguments).stdout)

    def test_it_loads_nothing_and_starts_with_the_verdict(self):
        page = self.page(*self.MIXED)
        for tag, attributes in page.tags:
            self.assertNotIn("src", attributes, tag)
            self.assertTrue(attributes.get("href", "#").startswith("#"), tag)
        self.assertEqual([tag for tag, _ in page.tags if tag in ("h1", "h2")][0], "h1")
        self.assertEqual(
            [row["data-kind"] for row in page.all("tr") if "data-file" in row],
            ["unreadable", "fails", "fails", "incomplete", "conforms"],
        )
        self.assertIn("<app:count>many</app:count>", page.text)
        self.assertIn("is not what the schemas allow", page.text)

    def test_a_geometry_fault_is_drawn_with_its_spot(self):
        page = self.page("bow-tie.gml")
        self.assertEqual(page.all("path")[0]["d"], "M350 1050L1250 150L1250 1050L350 150L350 1050")
        (spot,) = page.all("circle")
        self.assertEqual((spot["cx"], spot["cy"]), ("800", "600"))

    def test_a_small_fault_gets_a_close_up(self):
        ring = "500000 5761000 500020 5761000 500020 5761020 500000 5761020 500000 5761000.02"
        self.write("gap.gml", collection(polygon(ring)))
        page = self.page("gap.gml")
        self.assertEqual(len(page.all("svg")), 2)
        self.assertIn("200×", page.text)

    def test_a_certification_has_its_hashes_and_date(self):
        _, reports = self.all_formats("check", "--certify", "right.gml")
        report, text = json.loads(reports["json"]), Page(reports["html"]).text
        self.assertIn(report["documents"][0]["sha256"], text)
        self.assertIn(report["run"]["started"], text)

    def test_a_flood_of_findings_is_cut_and_says_so(self):
        self.write("flood.gml", collection(*["<app:count>x</app:count>"] * 20050))
        html = self.gmlconf("check", "--format=html", "--max-findings=0", "flood.gml").stdout
        self.assertEqual(html.count('data-kind="error"'), 20000)
        self.assertIn("Counted but not listed: 50 more.", html)
